"""The row-wise matrix, partitioned so that a pivot row never reads a basic or fixed column."""

from libc.string cimport memset

from .state cimport RowCopy


cdef void build_row_copy(Simplex* s) noexcept nogil:
    cdef RowCopy rows = s.rows
    cdef const int* index = s.columns.index
    cdef int* unpriced_start = s.column.index
    cdef int i, j, e, place
    cdef bint priced
    memset(rows.matrix.start, 0, (s.m + 1) * sizeof(int))
    for e in range(s.columns.start[s.total]):
        rows.matrix.start[index[e] + 1] += 1
    for i in range(s.m):
        rows.priced_end[i] = rows.matrix.start[i]
        rows.matrix.start[i + 1] += rows.matrix.start[i]
        unpriced_start[i] = rows.matrix.start[i + 1]
    for j in range(s.total):
        rows.is_priced[j] = priced = s.direction[j] != 0
        for e in range(s.columns.start[j], s.columns.start[j + 1]):
            i = index[e]
            if priced:
                place = rows.priced_end[i]
                rows.priced_end[i] += 1
            else:
                unpriced_start[i] -= 1
                place = unpriced_start[i]
            rows.matrix.index[place] = j
            rows.matrix.value[place] = s.columns.value[e]
            rows.entry_of_place[place] = e
            rows.place_of_entry[e] = place
    s.rows.is_built = True


cdef void set_priced(Simplex* s, int variable, bint priced) noexcept nogil:
    """Move a variable's entries across the boundary of each of its rows."""
    cdef RowCopy rows = s.rows
    cdef int e, i, place, boundary, displaced, change = 1 if priced else -1
    if rows.is_priced[variable] == priced:
        return
    rows.is_priced[variable] = priced
    for e in range(s.columns.start[variable], s.columns.start[variable + 1]):
        i = s.columns.index[e]
        place = rows.place_of_entry[e]
        boundary = rows.priced_end[i] - (not priced)
        rows.priced_end[i] += change
        displaced = rows.entry_of_place[boundary]
        rows.matrix.index[place] = rows.matrix.index[boundary]
        rows.matrix.value[place] = rows.matrix.value[boundary]
        rows.entry_of_place[place] = displaced
        rows.place_of_entry[displaced] = place
        rows.matrix.index[boundary] = variable
        rows.matrix.value[boundary] = s.columns.value[e]
        rows.entry_of_place[boundary] = e
        rows.place_of_entry[e] = boundary


cdef void repartition(Simplex* s) noexcept nogil:
    """Catch up with any number of changes of status or bounds."""
    cdef int j
    for j in range(s.total):
        if s.rows.is_priced[j] != (s.direction[j] != 0):
            set_priced(s, j, s.direction[j] != 0)
