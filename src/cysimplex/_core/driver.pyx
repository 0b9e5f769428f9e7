"""One solve from end to end: check, solve, prove, and recover if the proof fails."""

from libc.math cimport INFINITY, NAN

from .attempt cimport FIRST_PATIENCE, POLISH_GOAL, REMEDY_PATIENCE, attempt
from .base.model cimport Model
from .base.monitor cimport PROOF_STAGE, end_stage, start_monitor
from .base.settings cimport (
    DUAL, INFEASIBLE, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OFF, ON, OPTIMAL, OUT_OF_MEMORY, PRIMAL, UNBOUNDED,
    UNFINISHED, Method,
)
from .editing.carry cimport catch_up
from .presolved cimport solve_presolved
from .proof cimport (
    Proof, Residuals, proves_bound, proves_feasible, proves_infeasible, proves_optimal, proves_unbounded,
)
from .session cimport ensure_loaded, unload
from .strategy cimport presolve_pays

# In tolerances. A point so far out that its rounding exceeds this may be hiding an infeasibility,
# so it is accepted only once every remedy has failed to find a firmer answer.
cdef double ROUNDING_CAP = 100.0

# What to try after a failed proof. Each remedy factorises afresh the basis that the last one left,
# unless it restarts from the logical basis.
cdef struct Remedy:
    double tolerance  # as a fraction of the caller's
    double pivot_tolerance
    Method method
    bint other_scaling
    bint restart

cdef Remedy[8] REMEDIES = [
    Remedy(1.0, 1e-9, DUAL, False, False),
    Remedy(1e-2, 1e-11, DUAL, False, False),
    Remedy(1e-4, 1e-14, PRIMAL, False, False),
    Remedy(1.0, 1e-9, DUAL, True, False),
    Remedy(1e-3, 1e-14, PRIMAL, True, False),
    Remedy(1e-2, 1e-11, PRIMAL, False, True),
    Remedy(1e-2, 1e-11, DUAL, True, True),
    Remedy(1e-6, 1e-14, DUAL, False, False),
]


cdef Outcome solve(Session* session, const Settings* asked, const Hooks* hooks) noexcept nogil:
    cdef Settings settings = asked[0]
    cdef Outcome outcome
    cdef Remedy remedy
    session.settings = settings
    start_monitor(&session.monitor, &settings, hooks)
    if not catch_up(session):
        return OUT_OF_MEMORY
    begin(session, &settings)
    if session.crossed >= 0:
        return INFEASIBLE
    outcome = UNFINISHED
    if not session.has_basis and presolve_pays(&session.model, &settings):
        outcome = run_presolved(session, &settings)
    if outcome == UNFINISHED:
        outcome = run(session, &settings, FIRST_PATIENCE)
    for remedy in REMEDIES:
        if outcome != NUMERICAL_ERROR:
            break
        apply_remedy(session, &remedy, asked, &settings)
        outcome = run(session, &settings, REMEDY_PATIENCE)
    if outcome == NUMERICAL_ERROR:
        session.proof.rounding_cap = INFINITY
        apply_remedy(session, &REMEDIES[0], asked, &settings)
        outcome = run(session, &settings, REMEDY_PATIENCE)
    if outcome == OUT_OF_MEMORY:
        unload(session)
    return outcome


cdef void begin(Session* session, const Settings* settings) noexcept nogil:
    cdef const Model* model = &session.model
    cdef int k
    session.proof = Proof(
        model, &session.answer, session.proof.scratch, settings.primal_tolerance, settings.dual_tolerance,
        ROUNDING_CAP * settings.primal_tolerance, Residuals(0, 0, 0, 0, 0),
    )
    session.has_point = False
    session.crossed = session.presolved_size[0] = -1
    for k in range(model.m - 1, -1, -1):
        if model.row_lower[k] > model.row_upper[k]:
            session.crossed = model.n + k
    for k in range(model.n - 1, -1, -1):
        if model.col_lower[k] > model.col_upper[k]:
            session.crossed = k


cdef void apply_remedy(
    Session* session, const Remedy* remedy, const Settings* asked, Settings* settings
) noexcept nogil:
    unload(session)
    session.has_basis &= not remedy.restart
    settings.primal_tolerance = remedy.tolerance * asked.primal_tolerance
    settings.dual_tolerance = remedy.tolerance * asked.dual_tolerance
    settings.pivot_tolerance = remedy.pivot_tolerance
    settings.method = remedy.method
    settings.scale = ON if (asked.scale != OFF) != remedy.other_scaling else OFF
    settings.objective_limit = NAN
    settings.seed += 1


cdef Outcome run_presolved(Session* session, const Settings* settings) noexcept nogil:
    """UNFINISHED sends the solve on to the caller's own model, from the basis found if there is one.

    That is how every ray is found, and how an optimum that lost accuracy in postsolve gets it back.
    """
    cdef Outcome claim = solve_presolved(
        &session.model, settings, &session.monitor, &session.answer, session.presolved_size
    )
    if claim == OUT_OF_MEMORY or claim == UNFINISHED:
        return claim if session.monitor.stop == UNFINISHED else session.monitor.stop
    session.has_basis = True
    if claim == INFEASIBLE or claim == UNBOUNDED:
        return UNFINISHED
    session.proof.primal_tolerance = POLISH_GOAL * settings.primal_tolerance
    session.proof.dual_tolerance = POLISH_GOAL * settings.dual_tolerance
    claim = prove(session, settings, claim)
    session.proof.primal_tolerance = settings.primal_tolerance
    session.proof.dual_tolerance = settings.dual_tolerance
    return UNFINISHED if claim == NUMERICAL_ERROR else claim


cdef Outcome run(Session* session, const Settings* settings, int patience) noexcept nogil:
    """Solve the caller's own model. A verdict that cannot be proved is a NUMERICAL_ERROR."""
    cdef bint cold = not session.has_basis
    if not ensure_loaded(session, settings):
        return OUT_OF_MEMORY
    cdef Outcome outcome = attempt(
        &session.simplex, settings, &session.monitor, cold, patience, &session.answer
    )
    if outcome == OUT_OF_MEMORY:
        return outcome
    session.has_basis = True
    return prove(session, settings, outcome)


cdef Outcome prove(Session* session, const Settings* settings, Outcome claim) noexcept nogil:
    cdef Proof* proof = &session.proof
    cdef bint holds = True
    session.has_point = False
    if claim == OPTIMAL:
        holds = session.has_point = proves_optimal(proof)
    elif claim == UNBOUNDED:
        holds = session.has_point = proves_unbounded(proof)
    elif claim == INFEASIBLE:
        holds = proves_infeasible(proof)
    elif claim == OBJECTIVE_LIMIT:
        holds = proves_bound(proof, settings.objective_limit)
    else:
        session.has_point = proves_feasible(proof)
    end_stage(&session.monitor, PROOF_STAGE)
    return claim if holds else NUMERICAL_ERROR
