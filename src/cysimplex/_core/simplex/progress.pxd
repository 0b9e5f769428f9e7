from ..base.monitor cimport iterations, must_stop
from ..base.settings cimport ITERATION_LIMIT, NUMERICAL_ERROR
from .invariants cimport check_between_pivots
from .state cimport Simplex


cdef bint report_progress(Simplex* s) noexcept nogil


cdef inline bint may_pivot(Simplex* s) noexcept nogil:
    """Asked once a candidate is known, so that a limit met at the optimum does not hide it."""
    cdef long long done = iterations(s.monitor)
    check_between_pivots(s)
    if done >= s.monitor.iteration_limit:
        s.monitor.stop = ITERATION_LIMIT
        return False
    if done >= s.pivot_budget:
        s.monitor.stop = NUMERICAL_ERROR
        return False
    if s.monitor.hooks.report != NULL and done >= s.monitor.next_report and not report_progress(s):
        return False
    return not must_stop(s.monitor)
