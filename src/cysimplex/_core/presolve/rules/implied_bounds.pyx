"""A bound that a row implies becomes the column's own, where rounding and smaller coefficients can use it.

No point is lost, so there is nothing to undo.
"""

from libc.math cimport INFINITY, fabs

from ...base.integrality cimport round_down
from ..activity cimport implied_bounds, row_activity
from ..lines cimport Span, span
from ..presolver cimport PRESOLVE_FEASIBILITY, PRESOLVE_ROUNDING, col_bounds_changed, is_integer_col
from ..records cimport Interval

cdef double LEAST_SHRINKAGE = 0.05  # of a continuous column's range, so that bounds do not creep
cdef double LARGEST_BOUND = 1e8     # a larger one does more harm to the numbers than good
cdef double MOST_CANCELLATION = 1e6  # the row's terms, over the entry that their sum is divided by


cdef void impose_implied_bounds(Presolver* p) noexcept nogil:
    cdef int j
    for j in range(p.cols.size):
        if not (p.col_removed[j] or p.gave_up):
            tighten_col(p, j)


cdef void tighten_col(Presolver* p, int j) noexcept nogil:
    cdef Span col = span(&p.cols, j)
    cdef Interval implied, old = p.col_bounds[j], best = old
    cdef double error, entry
    cdef int k, i
    for k in range(col.count):
        i, entry = col.entry[k].index, col.entry[k].value
        if row_activity(p, i) == NULL or p.activity[i].size > MOST_CANCELLATION * fabs(entry):
            continue
        implied = implied_bounds(p, i, j, entry)
        error = PRESOLVE_ROUNDING * p.activity[i].size / fabs(entry) if is_integer_col(p, j) else 0
        best = Interval(max(best.lower, implied.lower - error), min(best.upper, implied.upper + error))
    p.monitor.work += 3LL * col.count
    best.upper = worthwhile(p, j, best.upper, old.upper, old.lower)
    best.lower = -worthwhile(p, j, -best.lower, -old.lower, -old.upper)
    if best.lower == old.lower and best.upper == old.upper:
        return
    if best.lower > best.upper + PRESOLVE_FEASIBILITY * (1 + fabs(best.upper)):
        p.gave_up = True
    elif best.lower >= best.upper:
        best.lower = best.upper = min(max(best.upper, old.lower), old.upper)
    p.col_bounds[j] = best
    p.tightened += 1
    col_bounds_changed(p, j)


cdef double worthwhile(const Presolver* p, int j, double upper, double old, double lower) noexcept nogil:
    """The new upper bound, or the old one if too little is gained."""
    if fabs(upper) > LARGEST_BOUND:
        return old
    if is_integer_col(p, j):
        return round_down(upper)
    if old == INFINITY or old - upper > LEAST_SHRINKAGE * min(old - lower, 1 + fabs(old)):
        return upper
    return old
