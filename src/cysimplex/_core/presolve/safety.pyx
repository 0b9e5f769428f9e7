"""The tests that safety.pxd describes."""

from libc.math cimport fmod

from ..model.integrality cimport downwards, upwards
from .activity cimport row_activity
from .lines cimport Span, span

# A tame row's entries lie between these sizes, and their ratios are at most LARGEST_TAME. So are its finite
# bounds, and the distance from zero to each column's range.
cdef const double LARGEST_TAME = 1e7
cdef const double LEAST_TAME = 1e-5
# A cost that is added to another is at most this multiple of the model's least cost. Its rounding then
# stays under the least improvement that the search looks for.
cdef const double WIDEST_COST_RANGE = 1e6


cdef bint is_tame_row(Presolver* p, int i) noexcept nogil:
    """Whether row i is tame. A long row's entries are judged as they were when it was last summed."""
    if p.is_integer == NULL:
        return True
    row_activity(p, i)
    cdef double least = p.activity[i].least_entry, largest = p.activity[i].largest_entry
    cdef Interval bounds = p.row_bounds[i]
    return (
        LEAST_TAME <= least
        and largest <= LARGEST_TAME * min(least, 1.0)
        and p.activity[i].farthest_col <= LARGEST_TAME
        and (bounds.lower == -INFINITY or fabs(bounds.lower) <= LARGEST_TAME)
        and (bounds.upper == INFINITY or fabs(bounds.upper) <= LARGEST_TAME)
    )


cdef inline bint is_multiple(double value, double unit) noexcept nogil:
    return fabs(value) == INFINITY or fabs(value) == fabs(unit) or fmod(value, unit) == 0


cdef bint makes_whole(Presolver* p, int i, int j, double entry) noexcept nogil:
    """Whether x_j, which has this entry in row i, is whole whenever the row is at a bound.

    It is if the row's other columns are integer, and their entries and its bounds are multiples of the entry.
    """
    cdef Span row = span(&p.rows, i)
    cdef int k
    if not (is_multiple(p.row_bounds[i].lower, entry) and is_multiple(p.row_bounds[i].upper, entry)):
        return False
    for k in range(row.count):
        p.monitor.work += 2
        if row.entry[k].index != j:
            if not (p.is_integer[row.entry[k].index] and is_multiple(row.entry[k].value, entry)):
                return False
    return p.leeway[i].drift == 0 and is_tame_row(p, i)


cdef bint may_move_cost(Presolver* p, int i, double factor) noexcept nogil:
    """Whether factor times a tame row may be subtracted from the costs."""
    if p.is_integer == NULL:
        return True
    return fabs(factor) * p.activity[i].largest_entry <= WIDEST_COST_RANGE * p.least_cost


cdef Interval eased(const Presolver* p, int i, int j, Interval term) noexcept nogil:
    """Widen row i's bounds on a_ij x_j: by its leeway if they will be rounded, and else by its drift."""
    if p.is_integer == NULL:
        return term
    cdef double width = p.leeway[i].absolute if p.is_integer[j] else p.leeway[i].drift
    return term if width == 0 else Interval(downwards(term.lower - width), upwards(term.upper + width))
