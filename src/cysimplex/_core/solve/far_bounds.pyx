"""Solve again without the huge finite bounds, those of magnitude FAR_BOUND or more.

Modellers write 1e12 or 2^63 for "no bound". The dual simplex method may leave a variable at such a bound
although an equally good vertex has small values, and the rounding error of the huge terms then swamps the
answer.
"""

from libc.math cimport INFINITY, fabs
from libc.string cimport memset

from ..base.outcome cimport OUT_OF_MEMORY, UNFINISHED
from ..model.answer cimport AT_LOWER, AT_UPPER
from ..model.model cimport FAR_BOUND, lower_bound_of, upper_bound_of
from ..simplex.basis cimport set_logical_basis
from ..simplex.method cimport run_simplex, start_simplex
from ..simplex.state cimport Simplex, free_simplex
from ..simplex.working_problem cimport WorkingProblem
from .session cimport unload


cdef bint rests_on_far_bound(const Model* model, const int8_t* status) noexcept nogil:
    """Whether some variable that is not fixed is nonbasic at a huge bound."""
    cdef double lower, upper
    cdef int j
    for j in range(model.n + model.m):
        lower, upper = lower_bound_of(model, j), upper_bound_of(model, j)
        if lower < upper and status[j] in (AT_LOWER, AT_UPPER):
            if fabs(lower if status[j] == AT_LOWER else upper) >= FAR_BOUND:
                return True
    return False


cdef Outcome run_without_far_bounds(
    Session* session, const Settings* settings, Monitor* monitor
) noexcept nogil:
    """Solve from the logical basis, with the huge bounds made infinite. UNFINISHED if there are none.

    The answer and its basis are left in the session, and the caller must prove them on the true model.
    """
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef Simplex s
    memset(&s, 0, sizeof(Simplex))
    unload(session)
    if start_simplex(&s, &session.model, settings, NULL):
        outcome = UNFINISHED
        if drop_far_bounds(&s.lp):
            set_logical_basis(&s.basis, &s.lp)
            outcome = run_simplex(&s, settings, monitor, &session.answer)
            session.has_basis |= outcome != OUT_OF_MEMORY
    free_simplex(&s)
    return outcome


cdef bint drop_far_bounds(WorkingProblem* lp) noexcept nogil:
    cdef bint dropped = False
    cdef int j
    for j in range(lp.total):
        if FAR_BOUND <= -lp.lower[j] * lp.scale[j] < INFINITY and lp.lower[j] < lp.upper[j]:
            lp.lower[j] = lp.true_lower[j] = -INFINITY
            dropped = True
        if FAR_BOUND <= lp.upper[j] * lp.scale[j] < INFINITY and lp.lower[j] < lp.upper[j]:
            lp.upper[j] = lp.true_upper[j] = INFINITY
            dropped = True
    return dropped
