"""Solve an integer program: run the search, decide the status, and leave the answer in the session."""

from libc.math cimport INFINITY, NAN
from libc.stdint cimport INT64_MAX
from libc.string cimport memcpy

from ..base.memory cimport Pool, release, zeroed_doubles
from ..base.monitor cimport SIMPLEX_STAGE, Monitor, end_stage, ran_out_of_memory, start_monitor, stop_solve
from ..base.outcome cimport INFEASIBLE, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY, UNBOUNDED
from ..model.model cimport Model
from ..model.settings cimport OFF
from ..proof.optimum cimport proves_feasible
from ..solve.carry cimport catch_up
from ..solve.stages cimport begin_solve, run_stages
from .audit cimport audit_final_bound
from .incumbent cimport Incumbent, open_incumbent, polish_incumbent
from .parallel.crew cimport Crew
from .parallel.team cimport Helper, end_helpers, start_rivals
from .search cimport search_program
from .start cimport use_start
from .state cimport Mandate

# Threads can pass a node limit by a few nodes, so a search with a lower limit than this runs on one.
cdef const int LEAST_SHARED_NODES = 1000


cdef Outcome solve_integer(
    Session* session, const int8_t* is_integer, const Settings* settings, const Hooks* hooks, Start* start,
    Witness* witness,
) noexcept nogil:
    """start may be NULL. witness is NULL, or a known optimum to check the search against (audit.pxd)."""
    cdef Monitor* monitor = &session.monitor
    cdef double worst = session.model.sense * INFINITY
    start_monitor(monitor, settings.time_limit, settings.iteration_limit, hooks)
    if not catch_up(session):
        return OUT_OF_MEMORY
    begin_solve(session, settings)
    monitor.standing.is_branching, monitor.standing.bound = True, worst
    if session.crossed >= 0:
        return INFEASIBLE
    monitor.standing.nodes = 1  # the root counts once, however often the search restarts
    cdef Outcome outcome = search_model(session, &session.model, is_integer, settings, start, witness)
    if outcome == UNBOUNDED:
        outcome = settle_unbounded(session, is_integer, settings)
    elif outcome == NUMERICAL_ERROR and not session.has_point and settings.presolve != OFF:
        outcome = search_unreduced(session, is_integer, settings)
    if outcome == INFEASIBLE and solve_relaxed(session, settings) != INFEASIBLE:
        session.has_point, session.was_searched = False, True
    if outcome == INFEASIBLE:
        monitor.standing.bound = worst
    end_stage(monitor, SIMPLEX_STAGE)
    return OUT_OF_MEMORY if ran_out_of_memory(monitor) else outcome


cdef Outcome search_model(
    Session* session, const Model* model, const int8_t* is_integer, const Settings* settings, Start* start,
    Witness* witness,
) noexcept nogil:
    """Search the session's model, or a copy with other costs, and put the best point in the session."""
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef Mandate mandate = Mandate(True, 0, settings.node_limit, INT64_MAX, 0)
    cdef Incumbent best
    if open_incumbent(&best, model, is_integer, settings, &session.monitor):
        if start != NULL:
            use_start(&best, start)
        best.witness = witness
        outcome = search_on_threads(&best, mandate)
        if not session.monitor.is_stopped:
            polish_incumbent(&best)
    session.was_searched, session.has_point = True, False
    session.presolved_size = best.presolved_size
    if best.objective < INFINITY:
        memcpy(session.answer.value, best.x, model.n * sizeof(double))
        session.has_point = proves_feasible(&session.proof)
        session.answer.objective = model.sense * best.objective
        if outcome == OPTIMAL and not session.has_point:
            outcome = NUMERICAL_ERROR
    elif outcome == OPTIMAL:
        outcome = OBJECTIVE_LIMIT if best.limit < INFINITY else INFEASIBLE
    if witness != NULL and outcome != OUT_OF_MEMORY:
        audit_final_bound(&best)
    release(&best.pool)
    return outcome


cdef Outcome search_on_threads(Incumbent* best, Mandate mandate) noexcept nogil:
    """Helpers begin as rivals, and join the first thread's tree once that is worth sharing (search.pyx)."""
    cdef Crew crew
    if best.settings.threads == 1 or mandate.node_limit < LEAST_SHARED_NODES:
        return search_program(best, &best.program, NULL, mandate)
    start_rivals(&crew, best, mandate, search_as_rival)
    cdef Outcome outcome = search_program(best, &best.program, NULL, mandate)
    end_helpers(best)
    best.crew = NULL
    if crew.knows_solved and not ran_out_of_memory(best.monitor):
        best.monitor.is_stopped, outcome = False, OPTIMAL
    return outcome


cdef Outcome search_as_rival(Helper* helper) noexcept nogil:
    return search_program(&helper.best, &helper.best.program, NULL, helper.search.mandate)


cdef Outcome solve_relaxed(Session* session, const Settings* asked) noexcept nogil:
    """Solve the LP relaxation of the caller's model, to get a ray that proves it infeasible or unbounded."""
    cdef Settings settings = asked[0]
    settings.objective_limit = NAN
    cdef Outcome outcome = run_stages(session, &settings, &session.monitor)
    if outcome == OUT_OF_MEMORY:
        stop_solve(&session.monitor, outcome)
    return outcome


cdef Outcome search_unreduced(
    Session* session, const int8_t* is_integer, const Settings* asked
) noexcept nogil:
    """Search again without presolve, whose rounding may have made the model unsolvable or seem unbounded."""
    cdef Settings settings = asked[0]
    settings.presolve = OFF
    cdef Outcome outcome = search_model(session, &session.model, is_integer, &settings, NULL, NULL)
    return NUMERICAL_ERROR if outcome == UNBOUNDED else outcome


cdef Outcome settle_unbounded(
    Session* session, const int8_t* is_integer, const Settings* asked
) noexcept nogil:
    """Decide the status after the search has found its relaxation unbounded.

    With rational data, the program is then unbounded if it has any integer point (Meyer 1974). So the ray is
    confirmed on the caller's model, and a search without costs looks for a point.
    """
    cdef Outcome outcome = solve_relaxed(session, asked)
    cdef Settings settings = asked[0]
    cdef Pool pool = Pool(NULL, False)
    cdef Model costless = session.model
    session.has_point, session.was_searched = False, True
    if outcome != UNBOUNDED:
        return outcome if outcome != OPTIMAL else search_unreduced(session, is_integer, asked)
    costless.cost, settings.objective_limit = NULL, NAN
    zeroed_doubles(&pool, &costless.cost, costless.n)
    outcome = OUT_OF_MEMORY
    if not pool.failed:
        outcome = search_model(session, &costless, is_integer, &settings, NULL, NULL)
    release(&pool)
    session.monitor.standing.bound = -session.model.sense * INFINITY
    return UNBOUNDED if session.has_point else outcome
