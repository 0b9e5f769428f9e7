"""Move cuts between the pool and the relaxation."""

from libc.math cimport INFINITY

from ...base.memory cimport release, reserve_items, resize_ints
from ...base.sparse cimport Matrix, append_line, keep_line
from ...editing.edits cimport add_rows, delete_lines
from ...model.answer cimport BASIC
from ..relaxation cimport keep_current_basis


cdef int store_cut(CutPool* cuts, Packed entries, double limit) noexcept nogil:
    """Return its number, or -1 if out of memory."""
    cdef int number = cuts.entries.count
    reserve_items(&cuts.pool, <void**>&cuts.cut, &cuts.capacity, number + 1, sizeof(StoredCut))
    if not append_line(&cuts.pool, &cuts.entries, entries):
        return -1
    cuts.cut[number] = StoredCut(limit, 0, False)
    return number


cdef bint activate_cut(CutPool* cuts, Relaxation* lp, int cut) noexcept nogil:
    """Call keep_current_basis before such edits, and catch_up after them. False if out of memory."""
    cdef double lower = -INFINITY
    if not reserve_items(&cuts.pool, <void**>&cuts.row, &cuts.row_capacity, cuts.rows + 1, sizeof(CutRow)):
        return False
    cdef Matrix row = Matrix(cuts.entries.start + cut, cuts.entries.entries.index, cuts.entries.entries.value)
    if not add_rows(&lp.session, 1, &row, &lower, &cuts.cut[cut].limit):
        return False
    if cuts.rows == cuts.seats:
        cuts.row[cuts.rows].seat = cuts.seats
        cuts.seats += 1
    cuts.activations += 1
    cuts.row[cuts.rows] = CutRow(cut, cuts.row[cuts.rows].seat, 0, cuts.activations)
    cuts.rows += 1
    cuts.cut[cut].is_active, cuts.cut[cut].age = True, 0
    return True


cdef int age_active_cuts(CutPool* cuts, const Relaxation* lp, int patience) noexcept nogil:
    """After an optimal solve. Return how many have now been slack this many times in a row."""
    cdef int k, count = 0, first = lp.session.simplex.lp.total - cuts.rows
    for k in range(cuts.rows):
        cuts.row[k].idle = cuts.row[k].idle + 1 if lp.session.simplex.basis.status[first + k] == BASIC else 0
        count += cuts.row[k].idle >= patience
    return count


cdef bint retire_idle_cuts(CutPool* cuts, Relaxation* lp, int patience) noexcept nogil:
    """Delete the rows that age_active_cuts has just counted, which keeps the basis optimal.

    False if out of memory.
    """
    cdef Pool pool = Pool(NULL, False)
    cdef int* idle = NULL
    cdef int k, count = 0, first = lp.session.model.m - cuts.rows
    keep_current_basis(lp)
    resize_ints(&pool, &idle, cuts.rows)
    if pool.failed:
        return False
    for k in range(cuts.rows):
        if cuts.row[k].idle >= patience:
            cuts.cut[cuts.row[k].cut].is_active, idle[count] = False, first + k
            count += 1
        else:
            cuts.row[k - count], cuts.row[k] = cuts.row[k], cuts.row[k - count]
    cuts.rows -= count
    cdef bint succeeded = count == 0 or delete_lines(&lp.session, True, count, idle)
    release(&pool)
    return succeeded


cdef void forget_old_cuts(CutPool* cuts) noexcept nogil:
    """The others get new numbers. Meanwhile an active cut's age holds its row."""
    cdef int k, length, start = 0, count = cuts.entries.count
    for k in range(cuts.rows):
        cuts.cut[cuts.row[k].cut].age = k
    cuts.entries.count = cuts.entries.entries.used = 0
    for k in range(count):
        length = cuts.entries.start[k + 1] - start
        if cuts.cut[k].is_active:
            cuts.row[cuts.cut[k].age].cut, cuts.cut[k].age = cuts.entries.count, 0
        if cuts.cut[k].age <= OLDEST_CUT:
            cuts.cut[cuts.entries.count] = cuts.cut[k]
            keep_line(&cuts.entries, start, length)
        start += length
