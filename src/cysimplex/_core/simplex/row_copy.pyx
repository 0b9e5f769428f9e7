"""The row-wise matrix, partitioned so that a pivot row never reads a basic or fixed column."""

from libc.string cimport memset

from ..base.memory cimport resize_bytes, resize_ints
from ..base.sparse cimport resize_matrix


cdef void resize_row_copy(Pool* pool, RowCopy* rows, const WorkingProblem* lp, size_t entries) noexcept nogil:
    resize_matrix(pool, &rows.matrix, lp.m, entries)
    resize_ints(pool, &rows.priced_end, lp.m)
    resize_ints(pool, &rows.unpriced_start, lp.m)
    resize_ints(pool, &rows.place_of_entry, entries)
    resize_ints(pool, &rows.entry_of_place, entries)
    resize_bytes(pool, &rows.is_priced, lp.total)
    rows.is_built = False


cdef void build_row_copy(RowCopy* copy, const WorkingProblem* lp, const int8_t* direction) noexcept nogil:
    """Transpose by counting. Each row fills with priced entries from its start, and others from its end."""
    cdef RowCopy rows = copy[0]
    cdef Matrix columns = lp.columns
    cdef Py_ssize_t i, j, e, place, total = lp.total
    cdef int* cursor
    cdef bint priced
    memset(rows.matrix.start, 0, (lp.m + 1) * sizeof(int))
    for e in range(columns.start[lp.total]):
        rows.matrix.start[columns.index[e] + 1] += 1
    for i in range(lp.m):
        rows.priced_end[i] = rows.matrix.start[i]
        rows.matrix.start[i + 1] += rows.matrix.start[i]
        rows.unpriced_start[i] = rows.matrix.start[i + 1]
    for j in range(total):
        rows.is_priced[j] = priced = direction[j] != 0
        cursor = rows.priced_end if priced else rows.unpriced_start
        for e in range(columns.start[j], columns.start[j + 1]):
            i = columns.index[e]
            place = cursor[i] - (not priced)
            cursor[i] = place + priced
            rows.matrix.index[place] = j
            rows.matrix.value[place] = columns.value[e]
            rows.entry_of_place[place] = e
            rows.place_of_entry[e] = place
    copy.is_built = True


cdef void set_priced(RowCopy* copy, const WorkingProblem* lp, int variable, bint priced) noexcept nogil:
    """Swap each of the variable's entries with the one at its row's boundary, and move the boundary."""
    cdef RowCopy rows = copy[0]
    cdef Matrix columns = lp.columns
    cdef int e, i, place, boundary, displaced, change = 1 if priced else -1
    if rows.is_priced[variable] == priced:
        return
    rows.is_priced[variable] = priced
    for e in range(columns.start[variable], columns.start[variable + 1]):
        i = columns.index[e]
        place = rows.place_of_entry[e]
        boundary = rows.priced_end[i] - (not priced)
        rows.priced_end[i] += change
        displaced = rows.entry_of_place[boundary]
        rows.matrix.index[place] = rows.matrix.index[boundary]
        rows.matrix.value[place] = rows.matrix.value[boundary]
        rows.entry_of_place[place] = displaced
        rows.place_of_entry[displaced] = place
        rows.matrix.index[boundary] = variable
        rows.matrix.value[boundary] = columns.value[e]
        rows.entry_of_place[boundary] = e
        rows.place_of_entry[e] = boundary


cdef bint repartition(RowCopy* rows, const WorkingProblem* lp, const int8_t* direction) noexcept nogil:
    """Catch up with any number of changes of status or bounds. True if a variable has become priced."""
    cdef bint has_gained = False
    cdef int j
    for j in range(lp.total):
        if rows.is_priced[j] != (direction[j] != 0):
            set_priced(rows, lp, j, direction[j] != 0)
            has_gained |= direction[j] != 0
    return has_gained
