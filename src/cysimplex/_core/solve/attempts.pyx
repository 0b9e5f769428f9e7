"""Runs of the simplex method on the caller's own model: the usual one, and those after a failure."""

from libc.math cimport NAN

from ..base.outcome cimport NUMERICAL_ERROR, OPTIMAL, OUT_OF_MEMORY, UNBOUNDED, UNFINISHED
from ..model.settings cimport DUAL
from ..proof.rays cimport proves_primal_ray
from ..simplex.method cimport run_simplex, start_simplex
from ..simplex.state cimport Simplex
from .course cimport steer_simplex
from .far_bounds cimport rests_on_far_bound, run_without_far_bounds
from .remedies cimport REMEDY_COUNT, RemedyName, apply_remedy
from .session cimport ensure_loaded, unload
from .verdict cimport prove_claim


cdef const int PRECISE_PATIENCE = 10  # in pivots for each variable; see Settings.patience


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
