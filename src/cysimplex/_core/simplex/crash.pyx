"""A triangular starting basis, with columns in place of the logicals of equations (Maros 2003).

The equation with the fewest available columns takes the best of them, and the others become
unavailable. No later pivot column then has an entry in an earlier pivot row.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int8_t
from libc.string cimport memset

from ..base.buckets cimport Buckets, empty_buckets, link, resize_buckets, unlink
from ..base.memory cimport Pool, release, resize_doubles, zeroed_bytes, zeroed_ints
from ..base.model cimport AT_LOWER, BASIC
from ..base.sparse cimport Packed, line_of

cdef double LEAST_RELATIVE_PIVOT = 0.1  # of the largest entry in the column

cdef struct Crash:
    Buckets rows_by_count
    int* count          # by row: its available columns, or 0 if it takes none
    int8_t* available   # by column
    double* largest     # by column


cdef bint crash(Simplex* s, bint keep_duals) noexcept nogil:
    """Change the statuses of an installed logical basis. False if out of memory.

    With keep_duals only columns without cost enter, so the reduced costs stay as they are.
    """
    cdef Pool pool = Pool(NULL, False)
    cdef Crash c
    memset(&c, 0, sizeof(Crash))
    resize_buckets(&pool, &c.rows_by_count, s.m, s.n)
    zeroed_ints(&pool, &c.count, s.m)
    zeroed_bytes(&pool, &c.available, s.total)
    resize_doubles(&pool, &c.largest, s.n)
    cdef bint allocated = not pool.failed
    if allocated:
        count_available(s, &c, keep_duals)
        pivot_rows(s, &c)
    release(&pool)
    return allocated


cdef void count_available(const Simplex* s, Crash* c, bint keep_duals) noexcept nogil:
    cdef Packed column
    cdef int i, j, e
    for j in range(s.n):
        if s.lower[j] < s.upper[j] and not (keep_duals and s.cost[j] != 0):
            c.available[j] = True
            c.largest[j] = 0
            column = line_of(&s.columns, j)
            for e in range(column.count):
                c.count[column.index[e]] += 1
                c.largest[j] = max(c.largest[j], fabs(column.value[e]))
    empty_buckets(&c.rows_by_count, s.n)
    for i in range(s.m - 1, -1, -1):
        if s.lower[s.n + i] < s.upper[s.n + i]:
            c.count[i] = 0
        if c.count[i]:
            link(&c.rows_by_count, i, c.count[i])


cdef void pivot_rows(Simplex* s, Crash* c) noexcept nogil:
    cdef Packed row
    cdef int i, j, e, count = 1
    while count <= s.n:
        i = c.rows_by_count.first[count]
        if i < 0:
            count += 1
            continue
        unlink(&c.rows_by_count, i)
        c.count[i] = 0
        row = line_of(&s.rows.matrix, i)
        j = best_column(s, c, &row)
        if j < 0:
            continue
        s.status[j], s.status[s.n + i] = BASIC, AT_LOWER
        for e in range(row.count):
            if c.available[row.index[e]]:
                withdraw(s, c, row.index[e])
        count = 1


cdef int best_column(const Simplex* s, const Crash* c, const Packed* row) noexcept nogil:
    """Prefer the column with the fewest bounds, and then the shortest."""
    cdef double penalty, least = INFINITY
    cdef int e, j, best = -1
    for e in range(row.count):
        j = row.index[e]
        if c.available[j] and fabs(row.value[e]) >= LEAST_RELATIVE_PIVOT * c.largest[j]:
            penalty = <int>(s.lower[j] > -INFINITY) + <int>(s.upper[j] < INFINITY)
            penalty -= 1.0 / (1 + s.columns.start[j + 1] - s.columns.start[j])
            if penalty < least:
                best, least = j, penalty
    return best


cdef void withdraw(const Simplex* s, Crash* c, int j) noexcept nogil:
    cdef int e, i
    c.available[j] = False
    for e in range(s.columns.start[j], s.columns.start[j + 1]):
        i = s.columns.index[e]
        if c.count[i]:
            unlink(&c.rows_by_count, i)
            c.count[i] -= 1
            if c.count[i]:
                link(&c.rows_by_count, i, c.count[i])
