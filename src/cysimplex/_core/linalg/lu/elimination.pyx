"""Storage shared by the stages of a factorisation."""

from ...base.buckets cimport resize_buckets
from ...base.memory cimport resize, resize_doubles, resize_ints, zeroed_ints
from ...base.sparse cimport Packed, line_of, make_room


cdef bint resize_elimination(Elimination* work, int m) noexcept nogil:
    cdef Pool* pool = &work.pool
    resize_ints(pool, &work.open_columns, m + 1)
    resize_ints(pool, &work.open_rows, m + 1)
    resize_ints(pool, &work.queue, m + 1)
    resize(pool, <void**>&work.column, m, sizeof(Extent))
    resize(pool, <void**>&work.row, m, sizeof(Extent))
    resize_doubles(pool, &work.column_largest, m)
    resize_buckets(pool, &work.columns_by_count, m, m)
    resize_buckets(pool, &work.rows_by_count, m, m)
    zeroed_ints(pool, &work.place, m)
    resize_ints(pool, &work.first_waiting, m)
    work.size = -1 if pool.failed else m
    return not pool.failed


cdef bint reserve_row_pattern(Elimination* work, Py_ssize_t extra) noexcept nogil:
    cdef Py_ssize_t wanted = work.row_pattern_used + extra
    if wanted > work.row_pattern_capacity:
        resize_ints(&work.pool, &work.row_pattern, 2 * wanted)
        if work.pool.failed:
            return False
        work.row_pattern_capacity = 2 * wanted
    return True


cdef bint begin_u_column(Elimination* work, int position, double pivot, int extra) noexcept nogil:
    """Start a nucleus column's column of U, divided by its pivot, and leave room for `extra` more entries.

    Its entries in the singletons' rows come unchanged from the matrix, and those in the other pivoted rows
    come from its waiting list. False if out of memory.
    """
    cdef Factors* lu = work.lu
    cdef Entries* u = &lu.u_columns.entries
    cdef Packed column = line_of(work.matrix, work.basic[position])
    cdef double scale = 1 / pivot
    cdef int k, slot
    if not make_room(&lu.pool, u, <Py_ssize_t>column.count + work.pivots - work.singleton_pivots + extra):
        return False
    for k in range(column.count):
        slot = lu.slot_of_row[column.index[k]]
        u.index[u.used] = slot
        u.value[u.used] = column.value[k] * scale
        u.used += <unsigned int>slot < <unsigned int>work.singleton_pivots
    k = work.first_waiting[position]
    while k >= 0:
        push_significant(u, work.waiting[k].slot, work.waiting[k].value, scale)
        k = work.waiting[k].next
    return True
