"""A point becomes the incumbent only once it is checked on the caller's model, with exact integers."""

from libc.math cimport INFINITY, NAN, fabs, isnan
from libc.string cimport memcpy, memset

from ..base.integrality cimport nearest_integer
from ..base.memory cimport resize_doubles
from ..base.model cimport resize_answer
from ..base.settings cimport ON, OUT_OF_MEMORY
from ..driver cimport solve_under
from ..proof.optimum cimport proves_feasible
from ..proof.state cimport start_proof
from ..session cimport Session, close_session, fit_answer


cdef bint open_incumbent(
    Incumbent* best, const Model* model, const int8_t* is_integer, const Settings* settings, Monitor* monitor
) noexcept nogil:
    """False if out of memory. The pool must be released either way."""
    cdef double limit = model.sense * settings.objective_limit
    cdef int j
    memset(best, 0, sizeof(Incumbent))
    best.model, best.is_integer, best.settings, best.monitor = model, is_integer, settings, monitor
    best.objective, best.bound, best.presolved_size[0] = INFINITY, -INFINITY, -1
    best.limit = INFINITY if isnan(limit) else limit
    if fabs(best.limit) < INFINITY:  # a point that ties with the limit is as good
        best.limit += settings.dual_tolerance * (1 + fabs(limit))
    for j in range(model.n):
        best.has_continuous |= not is_integer[j]
    resize_doubles(&best.pool, &best.x, model.n)
    resize_doubles(&best.pool, &best.fixed_lower, model.n)
    resize_doubles(&best.pool, &best.fixed_upper, model.n)
    resize_doubles(&best.pool, &best.proof.scratch, model.m)
    resize_answer(&best.pool, &best.trial, <size_t>model.n + model.m)
    start_proof(&best.proof, model, &best.trial, settings)
    publish(best)
    return not best.pool.failed


cdef double offer_point(Incumbent* best, const double* x) noexcept nogil:
    """Round x, and keep it if it is the best so far. Its objective, or infinity if it is not feasible."""
    if not (holds_when_rounded(best, x) or (best.has_continuous and complete_trial(best))):
        return INFINITY
    cdef double objective = best.model.sense * best.trial.objective
    if objective < best.objective and objective <= best.limit:
        accept_trial(best)
    return objective


cdef void polish_incumbent(Incumbent* best) noexcept nogil:
    """Make the continuous columns optimal for the integers, to the accuracy of a linear program's answer.

    That may lose what the point had gained by leaning on the tolerance.
    """
    cdef double acceptable = best.objective + best.settings.primal_tolerance * (1 + fabs(best.objective))
    if best.objective < INFINITY and best.has_continuous:
        memcpy(best.trial.value, best.x, best.model.n * sizeof(double))
        if complete_trial(best) and best.model.sense * best.trial.objective <= min(acceptable, best.limit):
            accept_trial(best)


cdef void prove_bound(Incumbent* best, double bound) noexcept nogil:
    """Note that no point that is better than the incumbent, and within the limit, is below this."""
    best.bound = max(best.bound, bound)
    publish(best)


cdef void accept_trial(Incumbent* best) noexcept nogil:
    memcpy(best.x, best.trial.value, best.model.n * sizeof(double))
    best.objective = best.model.sense * best.trial.objective
    publish(best)


cdef void publish(Incumbent* best) noexcept nogil:
    best.monitor.standing.incumbent = best.model.sense * best.objective
    best.monitor.standing.bound = best.model.sense * min(best.bound, best.objective, best.limit)


cdef bint holds_when_rounded(Incumbent* best, const double* x) noexcept nogil:
    cdef const Model* model = best.model
    cdef int j
    for j in range(model.n):
        if best.is_integer[j]:
            best.trial.value[j] = nearest_integer(x[j])
        else:
            best.trial.value[j] = min(max(x[j], model.col_lower[j]), model.col_upper[j])
    best.monitor.work += model.n + model.columns.start[model.n]
    return proves_feasible(&best.proof)


cdef bint complete_trial(Incumbent* best) noexcept nogil:
    """Fix the trial's integers, and solve for the other columns. False if that gives no point."""
    cdef const Model* model = best.model
    cdef Settings settings = best.settings[0]
    cdef Session session
    cdef int j
    for j in range(model.n):
        best.fixed_lower[j] = best.trial.value[j] if best.is_integer[j] else model.col_lower[j]
        best.fixed_upper[j] = best.trial.value[j] if best.is_integer[j] else model.col_upper[j]
    memset(&session, 0, sizeof(Session))
    session.model = model[0]
    session.model.col_lower, session.model.col_upper = best.fixed_lower, best.fixed_upper
    settings.presolve, settings.objective_limit = ON, NAN
    if not fit_answer(&session) or solve_under(&session, &settings, best.monitor) == OUT_OF_MEMORY:
        best.monitor.stop = OUT_OF_MEMORY
    cdef bint holds = session.has_point and holds_when_rounded(best, session.answer.value)
    close_session(&session)
    return holds
