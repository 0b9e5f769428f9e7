"""A triangular starting basis, with columns in place of the logicals of equations (Maros 2003).

The equation with the fewest available columns takes the best of them, and the others become unavailable.
No later pivot column then has an entry in an earlier pivot row, so the basis is triangular.

For the dual simplex, only columns without cost enter, so that the reduced costs stay as they are. For the
primal, each pivot is a step towards feasibility: the column moves so that its row is met, which it must do
within its own bounds, and no later step disturbs that row. Violated inequalities then take a column too. A
precise run follows one that failed, so its crash ignores values and costs, and thus starts somewhere else.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int8_t
from libc.string cimport memset

from ..base.buckets cimport Buckets, empty_buckets, link, resize_buckets, unlink
from ..base.memory cimport Pool, release, resize_doubles, zeroed_bytes, zeroed_doubles, zeroed_ints
from ..base.sparse cimport Packed, add_line, entry_at, line_of
from ..model.answer cimport AT_LOWER, AT_UPPER, BASIC
from .basis cimport install_basis

cdef const double LEAST_CRASH_PIVOT = 0.1  # as a fraction of the largest entry in its column

cdef struct Crash:
    Buckets rows_by_count
    int* count          # by row: its available columns, or 0 if it is not to take one
    int8_t* available   # by variable
    double* largest     # by column: the size of its largest entry
    bint takes_costs    # whether columns with costs are available
    double* activity    # by row, at the point reached; NULL unless the crash seeks feasibility


cdef bint crash_basis(Basis* basis, const WorkingProblem* lp, bint for_dual) noexcept nogil:
    """Replace the logical basis, which must be installed. False if out of memory."""
    cdef Pool pool = Pool(NULL, False)
    cdef Crash c
    memset(&c, 0, sizeof(Crash))
    resize_buckets(&pool, &c.rows_by_count, lp.m, lp.n)
    zeroed_ints(&pool, &c.count, lp.m)
    zeroed_bytes(&pool, &c.available, lp.total)
    resize_doubles(&pool, &c.largest, lp.n)
    c.takes_costs = not for_dual
    if not for_dual and not basis.is_precise:
        zeroed_doubles(&pool, &c.activity, lp.m)
    cdef bint allocated = not pool.failed
    if allocated:
        count_available(&c, lp, basis)
        assign_columns(&c, lp, basis)
        install_basis(basis, lp, basis.status)
    release(&pool)
    return allocated


cdef inline double shortfall_of(const Crash* c, const WorkingProblem* lp, int i) noexcept nogil:
    """The change that would bring row i's activity within its bounds, if feasibility is sought."""
    if c.activity == NULL:
        return 0
    return min(max(c.activity[i], lp.lower[lp.n + i]), lp.upper[lp.n + i]) - c.activity[i]


cdef void count_available(Crash* c, const WorkingProblem* lp, const Basis* basis) noexcept nogil:
    cdef Packed column
    cdef int i, j, e
    for j in range(lp.n):
        if c.activity != NULL:
            add_line(&lp.columns, j, basis.value[j], c.activity)
        if lp.lower[j] < lp.upper[j] and (c.takes_costs or lp.cost[j] == 0):
            c.available[j] = True
            c.largest[j] = 0
            column = line_of(&lp.columns, j)
            for e in range(column.count):
                c.count[column.index[e]] += 1
                c.largest[j] = max(c.largest[j], fabs(column.value[e]))
    empty_buckets(&c.rows_by_count, lp.n)
    for i in range(lp.m - 1, -1, -1):
        if lp.lower[lp.n + i] < lp.upper[lp.n + i] and shortfall_of(c, lp, i) == 0:
            c.count[i] = 0
        if c.count[i]:
            link(&c.rows_by_count, i, c.count[i])


cdef void assign_columns(Crash* c, const WorkingProblem* lp, Basis* basis) noexcept nogil:
    """Change the statuses alone."""
    cdef Packed row
    cdef double shortfall
    cdef int i, j, e, count = 1
    while count <= lp.n:
        i = c.rows_by_count.first[count]
        if i < 0:
            count += 1
            continue
        unlink(&c.rows_by_count, i)
        c.count[i] = 0
        row = line_of(&basis.rows.matrix, i)
        shortfall = shortfall_of(c, lp, i)
        j = best_column(c, lp, basis, &row, shortfall)
        if j < 0 or (shortfall == 0 and lp.lower[lp.n + i] < lp.upper[lp.n + i]):
            continue
        basis.status[j], basis.status[lp.n + i] = BASIC, AT_UPPER if shortfall < 0 else AT_LOWER
        if shortfall != 0:
            add_line(&lp.columns, j, shortfall / entry_at(&row, j), c.activity)
        for e in range(row.count):
            if c.available[row.index[e]]:
                withdraw_column(c, lp, row.index[e])
        count = 1


cdef int best_column(
    const Crash* c, const WorkingProblem* lp, const Basis* basis, const Packed* row, double shortfall
) noexcept nogil:
    """Prefer a column with few finite bounds, a low cost and few entries. -1 if none will do."""
    cdef double value, penalty, least = INFINITY
    cdef int e, j, best = -1
    for e in range(row.count):
        j = row.index[e]
        if not c.available[j] or fabs(row.value[e]) < LEAST_CRASH_PIVOT * c.largest[j]:
            continue
        value = basis.value[j] + shortfall / row.value[e]
        penalty = <int>(lp.lower[j] > -INFINITY) + <int>(lp.upper[j] < INFINITY)
        penalty -= 1.0 / (1 + line_of(&lp.columns, j).count)
        penalty += lp.cost[j] / (1 + fabs(lp.cost[j])) if c.activity != NULL else 0
        if penalty < least and lp.lower[j] <= value <= lp.upper[j]:
            best, least = j, penalty
    return best


cdef void withdraw_column(Crash* c, const WorkingProblem* lp, int j) noexcept nogil:
    cdef int e, i
    c.available[j] = False
    for e in range(lp.columns.start[j], lp.columns.start[j + 1]):
        i = lp.columns.index[e]
        if c.count[i]:
            unlink(&c.rows_by_count, i)
            c.count[i] -= 1
            if c.count[i]:
                link(&c.rows_by_count, i, c.count[i])
