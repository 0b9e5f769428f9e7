"""What the columns' bounds imply for each row, and the rows for each column."""

from libc.math cimport INFINITY, fabs

from .lines cimport Span, span
from .presolver cimport PRESOLVE_ROUNDING, enqueue
from .records cimport added, divided, scaled

# A long row is summed again only after a change for every so many entries, which bounds the work.
cdef int ENTRIES_PER_CHANGE = 32


cdef const Activity* row_activity(Presolver* p, int i) noexcept nogil:
    """NULL if the row has changed, but not yet by enough to pay for its sums."""
    cdef Activity a = Activity(0, 0, 0, 0, 0, 0)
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
    p.activity[i] = a
    p.monitor.work += 2LL * row.count
    return &p.activity[i]


cdef void renew_activities(Presolver* p) noexcept nogil:
    """Make every changed row due for its sums."""
    cdef int i
    for i in range(p.rows.size):
        if p.activity[i].changes and not p.row_removed[i]:
            p.activity[i].changes = 1 + p.rows.extent[i].count
            enqueue(&p.row_queue, i)


cdef inline double sum_without(double total, int infinite, double term, double unlimited) noexcept nogil:
    if term == unlimited:
        return total if infinite == 1 else unlimited
    return total - term if infinite == 0 else unlimited


cdef Interval implied_bounds(const Presolver* p, int i, int j, double entry) noexcept nogil:
    """What row i and its other columns' bounds allow column j. The row's activity must be current."""
    cdef const Activity* a = &p.activity[i]
    cdef Interval others, term = scaled(p.col_bounds[j], entry)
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
        lower_holds |= implied.lower >= bounds.lower - PRESOLVE_ROUNDING * (1 + fabs(bounds.lower))
        upper_holds |= implied.upper <= bounds.upper + PRESOLVE_ROUNDING * (1 + fabs(bounds.upper))
    p.monitor.work += 3LL * col.count
    return lower_holds and upper_holds
