"""What both kinds of push share: the limits, and the exchange of two variables."""

from ..base.monitor cimport CROSSOVER, UNSTABLE_PIVOT, Monitor, Progress, must_stop, send_report
from ..simplex.basis cimport change_basis
from ..simplex.refactorization cimport refactorization_is_due, refactorize, refactorize_after_updates
from ..simplex.state cimport Simplex
from ..simplex.working_problem cimport WorkingProblem

cdef const int PUSHES_BETWEEN_REPORTS = 1000


cdef bint may_push(Crossover* c) noexcept nogil:
    cdef Monitor* monitor = c.simplex.monitor
    if monitor.hooks.report != NULL and c.is_optimal and c.pushes % PUSHES_BETWEEN_REPORTS == 0:
        report_pushes(c)
    c.pushes += 1
    return not (monitor.is_stopped or must_stop(monitor) or monitor.work > c.work_limit)


cdef void report_pushes(const Crossover* c) noexcept nogil:
    """The solution stays feasible throughout."""
    cdef const WorkingProblem* lp = &c.simplex.lp
    cdef Progress progress
    cdef double objective = 0
    cdef int j
    for j in range(lp.n):
        objective += lp.true_cost[j] * c.value[j]
    progress.phase, progress.objective = CROSSOVER, objective / lp.cost_scale + lp.offset
    progress.primal_infeasibility = progress.dual_infeasibility = 0
    send_report(c.simplex.monitor, &progress)


cdef bint exchange_variables(Crossover* c, const Pivot* pivot) noexcept nogil:
    """The pivot's row and column have been solved for the update. False if the solve must stop."""
    cdef Simplex* s = c.simplex
    s.monitor.crossover_pivots += 1
    if not change_basis(&s.basis, &s.lp, pivot):
        return False
    return not refactorization_is_due(&s.basis, &s.lp) or refactorize_after_updates(&s.basis, &s.lp)


cdef bint retry_with_new_factors(Crossover* c) noexcept nogil:
    """After an unstable pivot. False if the factors are new already, so that the push must be left undone."""
    return c.simplex.basis.lu.updates > 0 and refactorize(&c.simplex.basis, &c.simplex.lp, UNSTABLE_PIVOT)
