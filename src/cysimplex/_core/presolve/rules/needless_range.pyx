"""Dual bound strengthening, for integer columns (Achterberg et al. 2020).

Let c_j >= 0. From some value v on, x_j meets every row that its fall could violate, whatever the other
columns are. Going beyond v gains nothing, so v becomes the upper bound. Other signs are symmetric.
"""

from libc.math cimport INFINITY, ceil, fabs

from ...base.sums cimport EPSILON
from ...model.model cimport FAR_BOUND
from ..activity cimport row_activity
from ..lines cimport Span, span
from ..presolver cimport Activity, col_bounds_changed
from ..records cimport Interval, scaled
from ..safety cimport is_tame_row

cdef const double HARMLESS_MISS = 0.1  # rounding may leave a row short by this fraction of its leeway


cdef void trim_needless_ranges(Presolver* p) noexcept nogil:
    cdef int j
    for j in range(p.cols.size):
        if p.is_integer[j] and p.cols.extent[j].count and p.col_bounds[j].upper - p.col_bounds[j].lower > 1:
            if p.cost[j] >= 0:
                trim_range(p, j, 1)
            if p.cost[j] <= 0:
                trim_range(p, j, -1)


cdef void trim_range(Presolver* p, int j, double sign) noexcept nogil:
    """Lower the upper bound of t = sign * x_j."""
    cdef Span col = span(&p.cols, j)
    cdef Interval bounds = scaled(p.col_bounds[j], sign)
    cdef double enough = bounds.lower
    cdef int k
    if not fabs(enough) < FAR_BOUND:
        return
    for k in range(col.count):
        enough = max(enough, value_to_meet(p, col.entry[k].index, sign * col.entry[k].value, bounds.lower))
        if enough >= min(bounds.upper, FAR_BOUND):
            return
    p.col_bounds[j], p.moves_optimum = scaled(Interval(bounds.lower, enough), sign), True
    p.tightened += 1
    col_bounds_changed(p, j)


cdef double value_to_meet(Presolver* p, int i, double entry, double lower) noexcept nogil:
    """The least whole t >= lower from which the side of row i that resists a fall in t always holds."""
    cdef double limit = p.row_bounds[i].lower if entry > 0 else -p.row_bounds[i].upper
    if limit == -INFINITY:
        return lower
    cdef const Activity* a = row_activity(p, i)
    p.monitor.work += 5
    if a == NULL or (a.least_infinite if entry > 0 else a.greatest_infinite) or not is_tame_row(p, i):
        return INFINITY
    cdef double shortfall = limit - (a.least if entry > 0 else -a.greatest)
    cdef double steps = ceil(shortfall / fabs(entry))
    cdef double miss = shortfall - steps * fabs(entry) + 4 * EPSILON * fabs(shortfall)
    return lower + steps + (miss > HARMLESS_MISS * p.leeway[i].absolute)
