"""Activity bounds, and the column bounds that they imply (Brearley, Mitra and Williams 1975).

Row i's least activity is the sum of min(a_ij lower_j, a_ij upper_j), and its greatest the sum of the maxima.
With column j left out of both sums, row_lower - greatest <= a_ij x_j <= row_upper - least.
"""

from libc.math cimport INFINITY, ceil, fabs, floor, fma

from ..base.sums cimport EPSILON, Sum, add, add_product, addition_error, value
from ..model.integrality cimport upwards
from .lines cimport Span, span
from .presolver cimport enqueue, is_integer_col
from .records cimport added, divided, least_size, scaled

# A long row is summed again only after a change for every so many entries, which bounds the work.
cdef const int ENTRIES_PER_CHANGE = 32
# In an integer program, an error below this fraction of a row's leeway is ignored.
cdef const double NEGLIGIBLE = 0.01


cdef const Activity* row_activity(Presolver* p, int i) noexcept nogil:
    """Row i's activity bounds, or NULL if they are stale and the row is not yet due to be summed again."""
    cdef Activity a = Activity(0, 0, 0, 0, 0, 0, 0, INFINITY, 0, 0)
    cdef Span row = span(&p.rows, i)
    cdef Interval bounds
    cdef double first, second, least, greatest
    cdef int k
    if p.activity[i].changes == 0:
        return &p.activity[i]
    if p.activity[i].changes < row.count // ENTRIES_PER_CHANGE:
        return NULL
    for k in range(row.count):
        bounds = p.col_bounds[row.entry[k].index]
        first, second = row.entry[k].value * bounds.lower, row.entry[k].value * bounds.upper
        least, greatest = min(first, second), max(first, second)
        a.least_infinite += least == -INFINITY
        a.greatest_infinite += greatest == INFINITY
        least = least if least > -INFINITY else 0
        greatest = greatest if greatest < INFINITY else 0
        a.least += least
        a.greatest += greatest
        a.size += fabs(least) + fabs(greatest)
    a.rounding = p.rounding * a.size
    if p.is_integer != NULL:
        make_safe(p, i, &a)
    p.activity[i] = a
    p.monitor.work += 2LL * row.count
    return &p.activity[i]


cdef void make_safe(const Presolver* p, int i, Activity* a) noexcept nogil:
    """Measure the row for is_tame_row. If rounding could matter, sum it precisely and round outwards."""
    cdef Span row = span(&p.rows, i)
    cdef double negligible = NEGLIGIBLE * p.leeway[i].absolute
    cdef int k
    for k in range(row.count):
        a.least_entry = min(a.least_entry, fabs(row.entry[k].value))
        a.largest_entry = max(a.largest_entry, fabs(row.entry[k].value))
        a.farthest_col = max(a.farthest_col, least_size(p.col_bounds[row.entry[k].index]))
    a.rounding = min(a.rounding, negligible)
    if EPSILON * row.count * a.size > negligible:
        a.least, a.greatest = -safe_greatest(p, row, -1), safe_greatest(p, row, 1)


cdef double safe_greatest(const Presolver* p, Span row, double sign) noexcept nogil:
    """An upper bound on the greatest activity of sign * row, without its infinite terms."""
    cdef Sum total = Sum(0, 0, 0)
    cdef Interval bounds
    cdef double entry, bound
    cdef int k
    for k in range(row.count):
        entry, bounds = sign * row.entry[k].value, p.col_bounds[row.entry[k].index]
        bound = bounds.upper if entry > 0 else bounds.lower
        if fabs(entry * bound) < INFINITY:
            add_product(&total, entry, bound)
    return upwards(value(&total)) if addition_error(total.high, total.low) > 0 else value(&total)


cdef void renew_activities(Presolver* p) noexcept nogil:
    """Queue every row that has changed, and make row_activity sum it again however long it is."""
    cdef int i
    for i in range(p.rows.size):
        if p.activity[i].changes and not p.row_removed[i]:
            p.activity[i].changes = 1 + p.rows.extent[i].count
            enqueue(&p.row_queue, i)


cdef inline double sum_without(double total, int infinite, double term, double unlimited) noexcept nogil:
    """A sum less one term. total holds its finite terms, and `infinite` counts those equal to unlimited."""
    if term == unlimited:
        return total if infinite == 1 else unlimited
    return total - term if infinite == 0 else unlimited


cdef double safe_room(const Presolver* p, int i, int j, double entry, double sign) noexcept nogil:
    """An upper bound on entry * x_j, safe against rounding, where entry is j's coefficient in sign * row i.

    An integer column also gets the row's leeway, since its bound will be rounded. Any other gets its drift.
    """
    cdef const Activity* a = &p.activity[i]
    cdef double limit = p.row_bounds[i].upper if sign > 0 else -p.row_bounds[i].lower
    cdef double own_bound = p.col_bounds[j].lower if entry > 0 else p.col_bounds[j].upper
    cdef bint is_finite = fabs(entry * own_bound) < INFINITY
    cdef Sum room = Sum(limit, 0, fabs(limit))
    if limit == INFINITY or (a.least_infinite if sign > 0 else a.greatest_infinite) > (not is_finite):
        return INFINITY
    add(&room, -a.least if sign > 0 else a.greatest)
    if is_finite:
        add_product(&room, entry, own_bound)
    cdef double most = value(&room)
    if p.is_integer[j]:
        return upwards(most + p.leeway[i].absolute + p.leeway[i].relative * room.size)
    if p.leeway[i].drift > 0:
        return upwards(most + p.leeway[i].drift)
    return most if room.low == 0 and fma(most / entry, entry, -most) == 0 else upwards(most)


cdef Interval implied_bounds(const Presolver* p, int i, int j, double entry) noexcept nogil:
    """What row i and its other columns' bounds allow column j. The row's activity must be current."""
    cdef const Activity* a = &p.activity[i]
    cdef Interval others, term = scaled(p.col_bounds[j], entry)
    if p.is_integer != NULL:
        return divided(Interval(-safe_room(p, i, j, -entry, -1), safe_room(p, i, j, entry, 1)), entry)
    others.lower = sum_without(a.least, a.least_infinite, term.lower, -INFINITY)
    others.upper = sum_without(a.greatest, a.greatest_infinite, term.upper, INFINITY)
    return divided(added(p.row_bounds[i], scaled(others, -1)), entry)


cdef bint is_implied_free(Presolver* p, int j) noexcept nogil:
    """Whether the rows and the other columns' bounds keep this column within its own."""
    cdef Span col = span(&p.cols, j)
    cdef Interval implied, bounds = p.col_bounds[j]
    cdef bint lower_holds = bounds.lower == -INFINITY, upper_holds = bounds.upper == INFINITY
    cdef const Activity* a
    cdef int k, i
    for k in range(col.count):
        if lower_holds and upper_holds:
            break
        i = col.entry[k].index
        a = row_activity(p, i)
        if a == NULL or (a.least_infinite > 1 and a.greatest_infinite > 1):
            continue
        implied = implied_bounds(p, i, j, col.entry[k].value)
        if is_integer_col(p, j):
            lower_holds |= ceil(implied.lower) >= bounds.lower
            upper_holds |= floor(implied.upper) <= bounds.upper
            continue
        lower_holds |= implied.lower >= bounds.lower - p.rounding * (1 + fabs(bounds.lower))
        upper_holds |= implied.upper <= bounds.upper + p.rounding * (1 + fabs(bounds.upper))
    p.monitor.work += 3LL * col.count
    return lower_holds and upper_holds
