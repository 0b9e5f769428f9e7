"""Box the columns by the bounds that the rows imply, for the dual simplex method (Koberstein 2005).

A column with two finite bounds is never dual infeasible, so it needs no phase 1. The long-step ratio test can
also flip it, where otherwise it would have to enter the basis. Each implied bound is widened a little, so no
feasible point rests on it, and an optimal basis stays optimal once the true bounds are back.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int8_t
from libc.string cimport memset

from ..base.monitor cimport must_stop
from ..base.sparse cimport Packed, line_of
from .basis cimport place_nonbasic


cdef const int MOST_BOX_PASSES = 10
# A flip to a farther scaled bound would cause violations so large that they mislead the pricing.
cdef const double FARTHEST_BOX = 1e4
# A bound b is replaced only by one that is tighter by LEAST_BOX_GAIN * (|b| + SMALL_BOUND). In the end it
# is widened by BOX_MARGIN times the same, which is well above the primal tolerance.
cdef const double LEAST_BOX_GAIN = 0.1
cdef const double BOX_MARGIN = 1e-3
cdef const double SMALL_BOUND = 0.01

# The least or the greatest sum of a row's terms.
cdef struct Extreme:
    double finite  # the sum of the finite terms
    int infinite   # the number of the others


cdef void box_columns(WorkingProblem* lp, Basis* basis, Workspace* work) noexcept nogil:
    """Tighten the working bounds, which must be the true ones."""
    cdef int8_t* is_due = <int8_t*>work.paired  # by row: a bound has changed since the row was last read
    cdef bint has_moved = True
    cdef int i, j, passes = 0
    memset(is_due, True, lp.m)
    while has_moved and passes < MOST_BOX_PASSES and not must_stop(work.monitor):
        has_moved, passes = False, passes + 1
        for i in range(lp.m):
            if is_due[i]:
                has_moved |= tighten_by_row(lp, line_of(&basis.rows.matrix, i), is_due)
                is_due[i] = False
                work.monitor.work += 3LL * line_of(&basis.rows.matrix, i).count
    for j in range(lp.total):
        if j >= lp.n or lp.lower[j] > lp.upper[j] or (lp.true_upper[j] == INFINITY == -lp.true_lower[j]):
            lp.lower[j], lp.upper[j] = lp.true_lower[j], lp.true_upper[j]  # a free column should stay basic
        else:
            lp.lower[j] = max(lp.true_lower[j], lp.lower[j] - BOX_MARGIN * (fabs(lp.lower[j]) + SMALL_BOUND))
            lp.upper[j] = min(lp.true_upper[j], lp.upper[j] + BOX_MARGIN * (fabs(lp.upper[j]) + SMALL_BOUND))
    lp.bounds_altered = True
    place_nonbasic(basis, lp)


cdef inline void add_term(Extreme* extreme, double term) noexcept nogil:
    extreme.infinite += fabs(term) == INFINITY
    extreme.finite += term if fabs(term) < INFINITY else 0


cdef inline double balance_of(Extreme extreme, double term, double unlimited) noexcept nogil:
    """Minus the extreme of the other terms, or `unlimited` if one of them is infinite."""
    if extreme.infinite != (fabs(term) == INFINITY):
        return unlimited
    return (term if fabs(term) < INFINITY else 0) - extreme.finite


cdef inline bint is_worth_taking(double upper, double old) noexcept nogil:
    return fabs(upper) < FARTHEST_BOX and upper + LEAST_BOX_GAIN * (fabs(upper) + SMALL_BOUND) < old


cdef inline bint tighten_by_row(WorkingProblem* lp, Packed row, int8_t* is_due) noexcept nogil:
    """The terms of a row of [A -I] add up to zero, so the others bound each. True if a bound moved."""
    cdef Extreme least = Extreme(0, 0), greatest = Extreme(0, 0)
    cdef double first, second, top, bottom
    cdef bint has_moved = False
    cdef int e, j
    for e in range(row.count):
        first, second = row.value[e] * lp.lower[row.index[e]], row.value[e] * lp.upper[row.index[e]]
        add_term(&least, min(first, second))
        add_term(&greatest, max(first, second))
    if least.infinite > 1 and greatest.infinite > 1:
        return False
    for e in range(row.count):
        j = row.index[e]
        first, second = row.value[e] * lp.lower[j], row.value[e] * lp.upper[j]
        top = balance_of(least, min(first, second), INFINITY)
        bottom = balance_of(greatest, max(first, second), -INFINITY)
        if top < max(first, second) or bottom > min(first, second):
            first, second = top / row.value[e], bottom / row.value[e]
            has_moved |= tighten_variable(lp, j, min(first, second), max(first, second), is_due)
    return has_moved


cdef inline bint tighten_variable(
    WorkingProblem* lp, int j, double lower, double upper, int8_t* is_due
) noexcept nogil:
    cdef bint rises = is_worth_taking(-lower, -lp.lower[j]), falls = is_worth_taking(upper, lp.upper[j])
    cdef int e
    if not (rises or falls):
        return False
    lp.lower[j], lp.upper[j] = lower if rises else lp.lower[j], upper if falls else lp.upper[j]
    for e in range(lp.columns.start[j], lp.columns.start[j + 1]):
        is_due[lp.columns.index[e]] = True
    return True
