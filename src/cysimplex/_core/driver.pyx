"""One solve from end to end: check, solve, prove, and recover if the proof fails."""

from libc.math cimport NAN

from .attempt cimport POLISH_GOAL, attempt, load
from .base.model cimport Model
from .base.monitor cimport PROOF_STAGE, end_stage, start_monitor
from .base.settings cimport (
    AUTO_METHOD, BLAND, DANTZIG, INFEASIBLE, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY,
    UNBOUNDED, UNFINISHED,
)
from .editing.carry cimport catch_up
from .presolved cimport solve_presolved
from .proof.optimum cimport proves_bound, proves_feasible, proves_optimal
from .proof.rays cimport proves_infeasible, proves_primal_ray
from .proof.state cimport Proof, start_proof
from .remedies cimport apply_remedy
from .session cimport ensure_loaded, unload
from .strategy cimport presolve_pays

# Pivots for each variable, so that no run can wander on rounding for ever.
cdef int FIRST_PATIENCE = 300


cdef Outcome solve(Session* session, const Settings* settings, const Hooks* hooks) noexcept nogil:
    start_monitor(&session.monitor, settings, hooks)
    return solve_under(session, settings, &session.monitor)


cdef Outcome solve_under(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil:
    """As a part of some larger work, whose limits the monitor holds."""
    cdef Settings settings = asked[0]
    cdef Outcome outcome = UNFINISHED
    cdef int remedies = 0
    if not catch_up(session):
        return OUT_OF_MEMORY
    begin(session, asked)
    if session.crossed >= 0:
        return INFEASIBLE
    # A textbook rule may take its exponentially long path.
    settings.patience = 0 if asked.pricing == DANTZIG or asked.pricing == BLAND else FIRST_PATIENCE
    if not session.has_basis and presolve_pays(&session.model, &settings):
        outcome = run_presolved(session, &settings, monitor)
    if outcome == UNFINISHED:
        outcome = run(session, &settings, monitor)
    while outcome == NUMERICAL_ERROR and apply_remedy(session, remedies, asked, &settings):
        remedies += 1
        outcome = run(session, &settings, monitor)
    if outcome == OUT_OF_MEMORY:
        unload(session)
    return outcome


cdef void begin(Session* session, const Settings* settings) noexcept nogil:
    """Forget the last solve, and look for bounds that cross."""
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


cdef Outcome run_presolved(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """UNFINISHED sends the solve on to the caller's own model, from the basis found if there is one.

    That is how every ray is found, and how an optimum that lost accuracy in postsolve gets it back.
    """
    cdef bint gave_up = False
    cdef Outcome claim = solve_presolved(
        &session.model, settings, monitor, &session.answer, session.presolved_size, &gave_up
    )
    if claim == UNFINISHED and gave_up and settings.method == AUTO_METHOD and monitor.stop == UNFINISHED:
        return test_feasibility(session, settings, monitor)
    if claim == OUT_OF_MEMORY or claim == UNFINISHED:
        return claim if monitor.stop == UNFINISHED else monitor.stop
    session.has_basis = True
    if claim == INFEASIBLE or claim == UNBOUNDED:
        return UNFINISHED
    session.proof.primal_tolerance = POLISH_GOAL * settings.primal_tolerance
    session.proof.dual_tolerance = POLISH_GOAL * settings.dual_tolerance
    claim = prove(session, settings, monitor, claim)
    session.proof.primal_tolerance = settings.primal_tolerance
    session.proof.dual_tolerance = settings.dual_tolerance
    return UNFINISHED if claim == NUMERICAL_ERROR else claim


cdef Outcome run(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """Solve the caller's own model. A verdict that cannot be proved is a NUMERICAL_ERROR."""
    cdef bint cold = not session.has_basis
    if not ensure_loaded(session, settings):
        return OUT_OF_MEMORY
    cdef Outcome outcome = attempt(&session.simplex, settings, monitor, cold, &session.answer)
    if outcome == OUT_OF_MEMORY:
        return outcome
    session.has_basis = True
    cdef Outcome verdict = prove(session, settings, monitor, outcome)
    if outcome == UNBOUNDED and verdict == NUMERICAL_ERROR and proves_primal_ray(&session.proof):
        return find_nearer_point(session, settings, monitor)
    return verdict


cdef Outcome find_nearer_point(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """The ray holds, but it starts too far out to check. Any feasible point will do."""
    cdef Outcome outcome = attempt_without_costs(session, settings, monitor)
    if outcome == OUT_OF_MEMORY:
        return outcome
    return prove(session, settings, monitor, UNBOUNDED if outcome == OPTIMAL else outcome)


cdef Outcome test_feasibility(Session* session, const Settings* settings, Monitor* monitor) noexcept nogil:
    """Costs only delay a proof of infeasibility. Without one, the solve goes on from the basis found."""
    cdef Outcome outcome = attempt_without_costs(session, settings, monitor)
    if outcome == OPTIMAL or outcome == OUT_OF_MEMORY:
        return UNFINISHED if outcome == OPTIMAL else outcome
    outcome = prove(session, settings, monitor, outcome)
    return UNFINISHED if outcome == NUMERICAL_ERROR else outcome


cdef Outcome attempt_without_costs(Session* session, const Settings* asked, Monitor* monitor) noexcept nogil:
    """From the logical basis. OPTIMAL says only that the point is feasible."""
    cdef Settings settings = asked[0]
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef int j
    settings.objective_limit = NAN
    unload(session)
    if load(&session.simplex, &session.model, &settings, NULL):
        for j in range(session.model.n):
            session.simplex.cost[j] = session.simplex.true_cost[j] = 0
        outcome = attempt(&session.simplex, &settings, monitor, True, &session.answer)
    unload(session)
    session.has_basis |= outcome != OUT_OF_MEMORY
    return outcome


cdef Outcome prove(
    Session* session, const Settings* settings, Monitor* monitor, Outcome claim
) noexcept nogil:
    cdef Proof* proof = &session.proof
    cdef bint holds = True
    session.has_point = False
    if claim == OPTIMAL:
        holds = session.has_point = proves_optimal(proof)
    elif claim == UNBOUNDED:
        holds = session.has_point = proves_feasible(proof) and proves_primal_ray(proof)
    elif claim == INFEASIBLE:
        holds = proves_infeasible(proof)
    elif claim == OBJECTIVE_LIMIT:
        holds = proves_bound(proof, settings.objective_limit)
    else:
        session.has_point = proves_feasible(proof)
    end_stage(monitor, PROOF_STAGE)
    return claim if holds else NUMERICAL_ERROR
