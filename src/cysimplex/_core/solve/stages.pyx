"""The stages of one solve, in order: presolve, run the method, prove, and recover if the proof fails."""

from libc.math cimport INFINITY, NAN, fabs

from ..base.memory cimport Pool, release
from ..base.monitor cimport stop_reason_or
from ..base.outcome cimport INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, OUT_OF_MEMORY, UNBOUNDED, UNFINISHED
from ..model.answer cimport Answer, copy_answer, empty_answer, resize_answer
from ..model.model cimport Model
from ..model.settings cimport AUTO, BLAND, DANTZIG, DUAL, leaves_choice, leaves_path
from ..proof.rays cimport proves_primal_ray
from ..proof.state cimport start_proof
from ..simplex.method cimport POLISH_GOAL, run_simplex, start_simplex
from ..simplex.state cimport Simplex
from .as_network cimport find_network_basis
from .carry cimport catch_up
from .course cimport steer_simplex
from .detours cimport take_detour
from .far_bounds cimport rests_on_far_bound, run_without_far_bounds
from .reduced_model cimport presolve_pays, solve_reduced_model
from .remedies cimport REMEDY_COUNT, RemedyName, apply_remedy
from .session cimport ensure_loaded, unload
from .verdict cimport is_clearly_infeasible, prove_claim

# In pivots for each variable. These end a run that rounding errors would otherwise keep going for ever.
cdef const int FIRST_PATIENCE = 300
cdef const int PRECISE_PATIENCE = 10
# A network with this many arcs for each node is not presolved, since that would take longer than solving it.
cdef const double DENSE_NETWORK = 3
# An optimum on a far bound is *blurred* if its objective may have this relative rounding error, or more.
cdef const double MOST_BLUR = 1e-8

ctypedef Outcome (*Attempt)(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil


cdef Outcome run_stages(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil:
    """The monitor may belong to some larger work, such as branch and bound, whose limits then hold."""
    cdef Settings settings = asked[0]
    cdef Outcome outcome = UNFINISHED
    if not catch_up(session):
        return OUT_OF_MEMORY
    begin_solve(session, asked)
    if session.crossed >= 0:
        return INFEASIBLE
    # Someone who asks for a textbook rule may want to see its exponentially long path.
    settings.patience = 0 if asked.pricing == DANTZIG or asked.pricing == BLAND else FIRST_PATIENCE
    if not session.has_basis:
        outcome = begin_without_basis(session, &settings, monitor)
    if outcome == UNFINISHED:
        outcome = run_and_prove(session, &settings, monitor)
    if (outcome == OPTIMAL or outcome == UNBOUNDED) and session.proof.is_far_out:
        outcome = seek_firmer_answer(session, &settings, monitor, outcome, run_precisely, INFINITY)
    if outcome == NUMERICAL_ERROR:
        outcome = run_precisely(session, &settings, monitor)
    if outcome == NUMERICAL_ERROR:
        outcome = try_remedies(session, asked, monitor)
    if outcome == NUMERICAL_ERROR:
        outcome = settle_between_far_bounds(session, asked, monitor)
    if is_blurred(session, outcome):
        outcome = seek_firmer_answer(session, &settings, monitor, outcome, run_precisely, session.proof.blur)
    if is_blurred(session, outcome):
        outcome = seek_firmer_answer(
            session, &settings, monitor, outcome, settle_between_far_bounds, session.proof.blur
        )
    if outcome == OUT_OF_MEMORY:
        unload(session)
    return outcome


cdef void begin_solve(Session* session, const Settings* settings) noexcept nogil:
    """Forget the last solve, and find the first variable whose lower bound exceeds its upper."""
    cdef const Model* model = &session.model
    cdef int k
    session.settings = settings[0]
    start_proof(&session.proof, model, &session.answer, settings)
    session.has_point = session.was_searched = False
    session.crossed = session.presolved_size[0] = -1
    for k in range(model.m - 1, -1, -1):
        if model.row_lower[k] > model.row_upper[k]:
            session.crossed = model.n + k
    for k in range(model.n - 1, -1, -1):
        if model.col_lower[k] > model.col_upper[k]:
            session.crossed = k


cdef Outcome begin_without_basis(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """Presolve, or take a detour."""
    cdef const Model* model = &session.model
    cdef Outcome outcome = UNFINISHED
    if settings.presolve == AUTO and model.n >= DENSE_NETWORK * model.m and leaves_path(settings):
        outcome = find_network_basis(model, settings, monitor, session.answer.status)
    if outcome == UNFINISHED and presolve_pays(model, settings):
        outcome = run_presolved(session, settings, monitor)
        if outcome != UNFINISHED or session.has_basis:
            return outcome
    if outcome == UNFINISHED:
        outcome = take_detour(model, settings, monitor, session.answer.status, True)
    if outcome == UNFINISHED or outcome == OUT_OF_MEMORY:
        return outcome
    unload(session)
    session.has_basis = True
    return UNFINISHED


cdef Outcome run_presolved(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """UNFINISHED sends the solve on to the caller's own model, from the basis found, if there is one.

    That is how a primal ray is found, and how a dual ray or an optimum is mended if postsolve spoilt it.
    """
    cdef bint gave_up = False
    cdef Outcome claim = solve_reduced_model(
        &session.model, settings, monitor, &session.answer, session.presolved_size, &gave_up
    )
    if claim == INFEASIBLE and is_clearly_infeasible(session, settings, monitor):
        session.has_basis = True
        return claim
    if claim == INFEASIBLE and gave_up:
        claim = UNFINISHED
    if claim == UNFINISHED and gave_up and leaves_choice(settings) and not monitor.is_stopped:
        return test_feasibility(session, settings, monitor)
    if claim == OUT_OF_MEMORY or claim == UNFINISHED:
        return stop_reason_or(monitor, claim)
    session.has_basis = True
    if claim == INFEASIBLE or claim == UNBOUNDED:
        return UNFINISHED
    session.proof.primal_tolerance = POLISH_GOAL * settings.primal_tolerance
    session.proof.dual_tolerance = POLISH_GOAL * settings.dual_tolerance
    claim = prove_claim(session, settings, monitor, claim)
    session.proof.primal_tolerance = settings.primal_tolerance
    session.proof.dual_tolerance = settings.dual_tolerance
    return UNFINISHED if claim == NUMERICAL_ERROR else claim


cdef Outcome run_and_prove(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """Solve the caller's own model. A verdict that cannot be proved is a NUMERICAL_ERROR."""
    if not ensure_loaded(session, settings):
        return OUT_OF_MEMORY
    cdef Outcome claim = steer_simplex(&session.simplex, &session.model, settings, monitor, &session.answer)
    if claim == OUT_OF_MEMORY:
        return claim
    session.has_basis = True
    cdef Outcome verdict = prove_claim(session, settings, monitor, claim)
    if claim == UNBOUNDED and verdict == NUMERICAL_ERROR and proves_primal_ray(&session.proof):
        return find_nearer_point(session, settings, monitor)
    return verdict


cdef inline bint is_blurred(const Session* session, Outcome outcome) noexcept nogil:
    """Whether a nearer optimum, if there is one, would give the objective more digits."""
    if outcome != OPTIMAL or session.proof.blur <= MOST_BLUR * (1 + fabs(session.answer.objective)):
        return False
    return rests_on_far_bound(&session.model, session.answer.status)


cdef Outcome seek_firmer_answer(
    Session* session, const Settings* asked, Monitor* monitor, Outcome proved, Attempt attempt, double leeway
) noexcept nogil:
    """The answer passed its proof, but its huge terms excuse a large violation or blur its objective.

    So make another attempt. The first answer stands unless that one proves another, whose objective is
    worse by no more than the leeway.
    """
    cdef size_t variables = <size_t>session.model.n + session.model.m
    cdef Pool pool = Pool(NULL, False)
    cdef Answer kept = empty_answer()
    cdef Outcome outcome = OUT_OF_MEMORY
    resize_answer(&pool, &kept, variables)
    if not pool.failed:
        copy_answer(&kept, &session.answer, variables)
        outcome = attempt(session, asked, monitor)
    if outcome == OPTIMAL and session.model.sense * (session.answer.objective - kept.objective) > leeway:
        outcome = NUMERICAL_ERROR
    if outcome not in (OPTIMAL, INFEASIBLE, UNBOUNDED, OUT_OF_MEMORY):
        unload(session)
        copy_answer(&session.answer, &kept, variables)
        outcome = prove_claim(session, asked, monitor, proved)
    release(&pool)
    return outcome


cdef Outcome run_precisely(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil:
    """The first answer to rounding errors: new factors, precise sums, and a basis that uses no far bound."""
    cdef Settings settings = asked[0]
    settings.is_precise, settings.objective_limit, settings.method = True, NAN, DUAL
    settings.patience = PRECISE_PATIENCE
    if not rests_on_far_bound(&session.model, session.answer.status):
        unload(session)
    elif run_without_far_bounds(session, &settings, monitor) == OUT_OF_MEMORY:
        return OUT_OF_MEMORY
    return run_and_prove(session, &settings, monitor)


cdef Outcome try_remedies(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil:
    cdef Settings settings = asked[0]
    cdef Outcome outcome = NUMERICAL_ERROR
    cdef int remedy
    for remedy in range(<int>REMEDY_COUNT):
        if outcome == NUMERICAL_ERROR and asked.remedies >> remedy & 1:
            apply_remedy(session, <RemedyName>remedy, asked, &settings)
            outcome = run_and_prove(session, &settings, monitor)
    return outcome


cdef Outcome settle_between_far_bounds(
    Session* session, const Settings* asked, Monitor* monitor
) noexcept nogil:
    """The last resort, for when every optimal vertex is too far out to prove.

    A variable with far bounds may then rest at zero, as if it were free.
    """
    cdef Settings settings = asked[0]
    settings.is_precise, settings.objective_limit, settings.patience = True, NAN, PRECISE_PATIENCE
    cdef Outcome claim = run_without_far_bounds(session, &settings, monitor)
    if claim == UNFINISHED or claim == OUT_OF_MEMORY:
        return NUMERICAL_ERROR if claim == UNFINISHED else claim
    return prove_claim(session, &settings, monitor, claim)


cdef Outcome find_nearer_point(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """The primal ray is proved, but its starting point is too far out to be. Any feasible point will do."""
    cdef Outcome outcome = run_without_costs(session, settings, monitor)
    if outcome == OUT_OF_MEMORY:
        return outcome
    session.answer.holds.primal_ray = outcome == OPTIMAL  # such a run leaves the ray's array alone
    return prove_claim(session, settings, monitor, UNBOUNDED if outcome == OPTIMAL else outcome)


cdef Outcome test_feasibility(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """Presolve suspects that there is no optimum, and a dual ray is found sooner without the costs.

    If there is no such ray, the solve goes on from the basis that was found.
    """
    cdef Outcome outcome = run_without_costs(session, settings, monitor)
    if outcome == OPTIMAL or outcome == OUT_OF_MEMORY:
        return UNFINISHED if outcome == OPTIMAL else outcome
    outcome = prove_claim(session, settings, monitor, outcome)
    return UNFINISHED if outcome == NUMERICAL_ERROR else outcome


cdef Outcome run_without_costs(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil:
    """From the logical basis. OPTIMAL says only that the point is feasible."""
    cdef Simplex* s = &session.simplex
    cdef Settings settings = asked[0]
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef int j
    settings.objective_limit = NAN
    unload(session)
    if start_simplex(s, &session.model, &settings, NULL):
        for j in range(s.lp.n):
            s.lp.cost[j] = s.lp.true_cost[j] = 0
        outcome = run_simplex(s, &settings, monitor, &session.answer)
    unload(session)
    session.has_basis |= outcome != OUT_OF_MEMORY
    return outcome
