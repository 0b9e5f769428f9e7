"""Sparse LU factorisation of a basis, in the stages of Suhl and Suhl (1990).

Singleton columns and rows are pivoted first. Markowitz's rule then eliminates the remaining submatrix, the
nucleus, until it is dense enough for a dense LU to finish.
"""

from libc.stdint cimport int64_t
from libc.string cimport memset

from ...base.bits cimport WORD_SHIFT, Word, bit, words_for
from ...base.monitor cimport stop_solve
from ...base.outcome cimport OUT_OF_MEMORY
from ...base.sparse cimport Entries, make_room
from .dense cimport pivot_dense_nucleus
from .elimination cimport record_pivot, resize_elimination
from .factors cimport Line, Triangle, near_bit, reserve_owners, resize_factors
from .markowitz cimport pivot_sparse_nucleus
from .singletons cimport pivot_singletons

# Spare entries after each row of U, so that the first updates can extend the row without moving it.
cdef const int SPARE_ROW_ROOM = 3


cdef bint factorize(Factors* lu, Elimination* work, const Matrix* matrix, const int* basic) noexcept nogil:
    """Factorise the columns basic[0..rows) of the matrix. False if the solve must stop: the monitor says why.

    Dependent columns are replaced by those of logicals: see Factors.deficiency.
    """
    cdef int64_t work_before = lu.monitor.work
    if fit_storage(lu, work):
        begin(lu, work, matrix, basic)
        if eliminate_all(work):
            fill_with_logicals(lu, work)
            if finish(lu):
                lu.factorize_work = lu.monitor.work - work_before
                return True
    if lu.pool.failed or work.pool.failed:
        stop_solve(lu.monitor, OUT_OF_MEMORY)
    return False


cdef bint fit_storage(Factors* lu, Elimination* work) noexcept nogil:
    """Rows may have come or gone since the last factorisation. False if out of memory."""
    cdef double least_pivot = lu.least_pivot
    if lu.m != lu.rows:
        resize_factors(lu, lu.rows)
        lu.least_pivot = least_pivot
    return not lu.pool.failed and (work.size == lu.m or resize_elimination(work, lu.m))


cdef bint eliminate_all(Elimination* work) noexcept nogil:
    """Each stage returns False if memory runs out, or if the monitor stops it."""
    if not pivot_singletons(work):
        return False
    if work.open_count == 0:
        return True
    return pivot_sparse_nucleus(work) and (work.active_columns == 0 or pivot_dense_nucleus(work))


cdef void begin(Factors* lu, Elimination* work, const Matrix* matrix, const int* basic) noexcept nogil:
    work.lu = lu
    work.matrix = matrix
    work.basic = basic
    work.pivots = 0
    lu.first_dense_slot = lu.m
    memset(lu.slot_of_row, -1, lu.m * sizeof(int))
    memset(lu.slot_of_position, -1, lu.m * sizeof(int))
    lu.l_columns.entries.used = lu.u_columns.entries.used = lu.etas.used = 0
    lu.l_columns.line[0].start = lu.u_columns.line[0].start = lu.eta_start[0] = 0
    memset(lu.eta_readers, 0, (<size_t>lu.m + lu.updates) * sizeof(Word))
    lu.updates = lu.deleted = lu.update_work = lu.stale_groups = 0


cdef void fill_with_logicals(Factors* lu, Elimination* work) noexcept nogil:
    """Complete a singular basis: pair each unpivoted position with the logical -e_i of an unpivoted row i."""
    cdef int row = 0, position = 0
    lu.deficiency = lu.m - work.pivots
    while work.pivots < lu.m:
        while lu.slot_of_row[row] >= 0:
            row += 1
        while lu.slot_of_position[position] >= 0:
            position += 1
        record_pivot(work, row, position, -1)


cdef bint finish(Factors* lu) noexcept nogil:
    """Renumber the entries of L from rows to slots, and copy L and U by rows. False if out of memory."""
    cdef Entries* lower = &lu.l_columns.entries
    cdef Py_ssize_t e
    cdef int slot
    for e in range(lower.used):
        lower.index[e] = lu.slot_of_row[lower.index[e]]
    if not (
        transpose(lu, &lu.l_columns, &lu.l_rows, lu.first_l_slot, 0)
        and transpose(lu, &lu.u_columns, &lu.u_rows, 0, SPARE_ROW_ROOM)
    ):
        return False
    for slot in range(lu.m):
        lu.u_row_limit[slot] = lu.u_rows.line[slot].end + SPARE_ROW_ROOM
    lu.fresh_u_entries = lu.u_columns.entries.used
    lu.monitor.work += 5 * (lower.used + lu.fresh_u_entries) + 10 * <int64_t>lu.m
    return True


cdef bint transpose(Factors* lu, Triangle* columns, Triangle* rows, int first, int spare) noexcept nogil:
    """Copy the columns from slot `first` on into rows, each followed by `spare` unused entries.

    It also sets `nonempty`, `near` and `owner` in both copies, but rows with spare room get no owners. False
    if out of memory.
    """
    cdef const int* index = columns.entries.index
    cdef const double* value = columns.entries.value
    cdef Line* row = rows.line
    cdef Py_ssize_t e, i, slot, m = lu.m
    cdef int count, used = 0
    cdef Word near
    rows.entries.used = 0
    if not make_room(&lu.pool, &rows.entries, columns.entries.used + spare * m):
        return False
    if not (reserve_owners(lu, columns) and (spare or reserve_owners(lu, rows))):
        return False
    cdef int* row_index = rows.entries.index
    cdef double* row_value = rows.entries.value
    memset(columns.nonempty, 0, words_for(m + lu.max_updates) * sizeof(Word))
    memset(rows.nonempty, 0, words_for(m + lu.max_updates) * sizeof(Word))
    memset(row + first, 0, (m - first) * sizeof(Line))
    for e in range(columns.entries.used):
        row[index[e]].end += 1
    for slot in range(first, m):
        count = row[slot].end
        rows.nonempty[slot >> WORD_SHIFT] |= bit(slot) & -<Word>(count > 0)
        row[slot].start = row[slot].end = used
        used += count + spare
    rows.entries.used = used
    for slot in range(first, m):
        if columns.line[slot].end == columns.line[slot].start:
            continue
        near = 0
        for e in range(columns.line[slot].start, columns.line[slot].end):
            i = index[e]
            row_index[row[i].end] = slot
            row_value[row[i].end] = value[e]
            columns.owner[e] = slot
            if not spare:
                rows.owner[row[i].end] = i
            row[i].end += 1
            row[i].near |= near_bit(i, slot)
            near |= near_bit(slot, i)
        columns.line[slot].near = near
        columns.nonempty[slot >> WORD_SHIFT] |= bit(slot)
    return True
