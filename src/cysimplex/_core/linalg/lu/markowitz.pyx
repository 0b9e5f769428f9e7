"""Sparse elimination of the nucleus, by Markowitz's rule with threshold pivoting.

With r_i entries in active row i and c_j in active column j, a pivot a_ij creates at most (r_i - 1)(c_j - 1)
new entries. The search seeks the least such count (Markowitz 1957) among the entries with
|a_ij| >= threshold * max_k |a_kj|, which limits the multipliers to 1 / threshold. The storage and the search
follow Suhl and Suhl (1990).
"""

from libc.math cimport fabs
from libc.stdint cimport INT64_MAX, int64_t
from libc.string cimport memcpy

from ...base.buckets cimport empty_buckets, link, unlink
from ...base.memory cimport resize
from ...base.monitor cimport must_stop
from ...base.sparse cimport Entries, Packed, line_of, make_room, push_entry
from .elimination cimport Extent, Waiting, begin_u_column, push_significant, record_pivot, reserve_row_pattern
from .factors cimport Factors

# The pivot search settles for the best of this many rows and columns, since a longer one saves little fill-in
# (Zlatev 1980).
cdef const int LINES_SEARCHED = 4
# Spare entries after each row and column, so that a little fill-in does not force it to move.
cdef const int SPARE_ROOM = 4
# The dense LU takes over once the active submatrix has this density, when little sparsity is left to save,
# provided that it has enough columns to repay the copy.
cdef const double DENSE_FRACTION = 0.6
cdef const int LEAST_DENSE_SIZE = 12

cdef struct Candidate:
    int row
    int column
    int64_t fill   # the Markowitz count (r_i - 1)(c_j - 1)
    double size    # |a_ij|, relative to the largest entry in its column


cdef bint pivot_sparse_nucleus(Elimination* work) noexcept nogil:
    """Pivot until no column is active, or until the rest is dense enough for the dense LU.

    False if out of memory, or if the monitor stops it.
    """
    cdef Candidate best
    cdef double area
    if not load_nucleus(work):
        return False
    while work.active_columns > 0:
        area = <double>work.active_columns * (work.lu.m - work.pivots)
        if work.active_columns >= LEAST_DENSE_SIZE and work.active_entries >= DENSE_FRACTION * area:
            break
        best = find_pivot(work)
        if best.row < 0:
            discard_column(work, best.column)
        elif not eliminate(work, best.row, best.column):
            return False
        if must_stop(work.lu.monitor):
            return False
    return True


cdef bint load_nucleus(Elimination* work) noexcept nogil:
    """Copy the nucleus into the active submatrix, and bucket its lines by count. False if out of memory."""
    cdef Factors* lu = work.lu
    cdef Entries* entries = &work.column_entries
    cdef Extent* row
    cdef Packed column
    cdef int i, k, e, position, size = work.open_count
    cdef Py_ssize_t total = 0
    for k in range(size):
        total += work.column[work.open_columns[k]].count
    work.active_entries = total
    work.active_columns = size
    entries.used = work.row_pattern_used = work.waiting_used = 0
    total += <Py_ssize_t>size * SPARE_ROOM
    if not (make_room(&work.pool, entries, total) and reserve_row_pattern(work, total)):
        return False
    empty_buckets(&work.columns_by_count, size)
    empty_buckets(&work.rows_by_count, size)
    for i in range(lu.m):
        if lu.slot_of_row[i] < 0:
            row = &work.row[i]
            link(&work.rows_by_count, i, row.count)
            row[0] = Extent(work.row_pattern_used, 0, row.count + SPARE_ROOM)
            work.row_pattern_used += row.room
    for k in range(size):
        position = work.open_columns[k]
        column = line_of(work.matrix, work.basic[position])
        work.column[position].start = entries.used
        work.column[position].room = work.column[position].count + SPARE_ROOM
        for e in range(column.count):
            i = column.index[e]
            if lu.slot_of_row[i] < 0:
                push_entry(entries, i, column.value[e])
                work.row_pattern[work.row[i].start + work.row[i].count] = position
                work.row[i].count += 1
        entries.used += SPARE_ROOM
        work.column_largest[position] = -1
        work.first_waiting[position] = -1
        link(&work.columns_by_count, position, work.column[position].count)
    lu.monitor.work += 6 * total
    return True


cdef inline double largest_in(Elimination* work, int column) noexcept nogil:
    cdef const double* value = work.column_entries.value + work.column[column].start
    cdef double largest = work.column_largest[column]
    cdef int e
    if largest < 0:
        largest = 0
        for e in range(work.column[column].count):
            largest = max(largest, fabs(value[e]))
        work.column_largest[column] = largest
    return largest


cdef inline void consider(
    Candidate* best, int row, int column, int64_t fill, double size, double threshold
) noexcept nogil:
    """Keep the entry if it passes the threshold test and has the least count. Ties go to the larger entry."""
    if size >= threshold and (fill < best.fill or (fill == best.fill and size > best.size)):
        best[0] = Candidate(row, column, fill, size)


cdef Candidate find_pivot(Elimination* work) noexcept nogil:
    """Search the columns and rows in order of increasing count, until no later one can be better.

    The search also ends after LINES_SEARCHED lines. A result with row -1 names a dependent column, which has
    no entry above least_pivot.
    """
    cdef const int* index = work.column_entries.index
    cdef const double* value = work.column_entries.value
    cdef Candidate best = Candidate(-1, work.columns_by_count.first[0], INT64_MAX, 0)
    cdef double largest, threshold = work.lu.threshold
    cdef int row, column, e, place, searched = 0
    cdef int64_t count, fill
    if best.column >= 0:
        return best
    for count in range(1, work.open_count + 1):
        column = work.columns_by_count.first[count]
        while column >= 0:
            largest = largest_in(work, column)
            if not largest > work.lu.least_pivot:
                return Candidate(-1, column, 0, 0)
            for e in range(work.column[column].start, work.column[column].start + count):
                fill = (count - 1) * (work.row[index[e]].count - 1)
                if fill <= best.fill:
                    consider(&best, index[e], column, fill, fabs(value[e]) / largest, threshold)
            searched += 1
            if searched >= LINES_SEARCHED or best.fill <= (count - 1) * (count - 1):
                return best
            column = work.columns_by_count.next[column]
        row = work.rows_by_count.first[count]
        while row >= 0:
            for e in range(work.row[row].start, work.row[row].start + count):
                column = work.row_pattern[e]
                fill = (count - 1) * (work.column[column].count - 1)
                if fill <= best.fill:
                    largest = largest_in(work, column)
                    if not largest > work.lu.least_pivot:
                        return Candidate(-1, column, 0, 0)
                    place = work.column[column].start
                    while index[place] != row:
                        place += 1
                    consider(&best, row, column, fill, fabs(value[place]) / largest, threshold)
            searched += 1
            if best.row >= 0 and (searched >= LINES_SEARCHED or best.fill <= count * (count - 1)):
                return best
            row = work.rows_by_count.next[row]
    return best


cdef inline void remove_from_row(Elimination* work, int row, int column) noexcept nogil:
    cdef int* pattern = work.row_pattern + work.row[row].start
    cdef int place = 0
    while pattern[place] != column:
        place += 1
    work.row[row].count -= 1
    pattern[place] = pattern[work.row[row].count]


cdef void retire_column(Elimination* work, int column) noexcept nogil:
    """Take a column out of the active submatrix, and its rows out of their buckets."""
    cdef Extent extent = work.column[column]
    cdef int e
    for e in range(extent.start, extent.start + extent.count):
        remove_from_row(work, work.column_entries.index[e], column)
        unlink(&work.rows_by_count, work.column_entries.index[e])
    unlink(&work.columns_by_count, column)
    work.active_entries -= extent.count
    work.active_columns -= 1
    work.column[column].count = -1


cdef void relink_rows(Elimination* work, int start, int count) noexcept nogil:
    """Put the active rows of a retired column's entries back in the buckets, under their new counts."""
    cdef int e, row
    for e in range(start, start + count):
        row = work.column_entries.index[e]
        if work.lu.slot_of_row[row] < 0:
            link(&work.rows_by_count, row, work.row[row].count)


cdef void discard_column(Elimination* work, int column) noexcept nogil:
    """Drop a dependent column without a pivot. A logical takes its position at the end."""
    cdef Extent extent = work.column[column]
    retire_column(work, column)
    relink_rows(work, extent.start, extent.count)


cdef bint eliminate(Elimination* work, int row, int column) noexcept nogil:
    """One step of Gaussian elimination. False if out of memory.

    For the pivot a_pq, it stores the multipliers l_i = a_iq / a_pq, and sets a_ij <- a_ij - l_i a_pj in each
    column j that has an entry in row p.
    """
    cdef Factors* lu = work.lu
    cdef Entries* lower = &lu.l_columns.entries
    cdef Entries* entries = &work.column_entries
    cdef Extent extent = work.column[column]
    cdef Py_ssize_t first = lower.used
    cdef int e, place = extent.start
    while entries.index[place] != row:
        place += 1
    cdef double pivot = entries.value[place], scale = 1 / pivot
    if not (begin_u_column(work, column, pivot, 0) and make_room(&lu.pool, lower, extent.count)):
        return False
    entries.value[place] = 0
    for e in range(extent.start, extent.start + extent.count):
        push_significant(lower, entries.index[e], entries.value[e], scale)
    retire_column(work, column)
    record_pivot(work, row, column, pivot)

    cdef Packed multipliers = Packed(lower.used - first, lower.index + first, lower.value + first)
    if not reserve_waiting(work, work.row[row].count):
        return False
    for e in range(work.row[row].count):
        if not update_column(work, work.row_pattern[work.row[row].start + e], row, &multipliers):
            return False
    relink_rows(work, extent.start, extent.count)
    lu.monitor.work += 150 + 20LL * extent.count
    return True


cdef inline bint update_column(
    Elimination* work, int column, int pivot_row, const Packed* multipliers
) noexcept nogil:
    """Move a_pj from column j to its waiting list, and subtract a_pj l_i from each a_ij."""
    cdef Extent* extent = &work.column[column]
    cdef bint may_overflow = extent.count + multipliers.count > extent.room + 1
    if may_overflow and not widen_column(work, extent, multipliers.count):
        return False
    cdef int* index = work.column_entries.index + extent.start
    cdef double* value = work.column_entries.value + extent.start
    cdef int* place = work.place
    cdef int e, k, i, count = extent.count
    cdef double cancellation = work.lu.cancellation
    cdef bint has_cancelled = False
    cdef Extent* row
    for e in range(count):
        place[index[e]] = e
    e = place[pivot_row]
    cdef double factor = value[e]
    work.waiting[work.waiting_used] = Waiting(factor, work.pivots - 1, work.first_waiting[column])
    work.first_waiting[column] = work.waiting_used
    work.waiting_used += 1
    count -= 1
    index[e] = index[count]
    value[e] = value[count]
    place[index[e]] = e
    for k in range(multipliers.count):
        i = multipliers.index[k]
        e = place[i]
        if e < count and index[e] == i:  # `place` is never cleared, so it may be left from another column
            value[e] -= factor * multipliers.value[k]
            has_cancelled |= fabs(value[e]) < cancellation
            continue
        index[count] = i
        value[count] = -factor * multipliers.value[k]
        count += 1
        row = &work.row[i]
        if row.count == row.room and not widen_row(work, row):
            return False
        work.row_pattern[row.start + row.count] = column
        row.count += 1
    if has_cancelled:
        count = remove_cancelled(work, column, count, multipliers)
    work.active_entries += count - extent.count
    work.lu.monitor.work += 30 + count + 3LL * multipliers.count
    extent.count = count
    work.column_largest[column] = -1
    unlink(&work.columns_by_count, column)
    link(&work.columns_by_count, column, count)
    return True


cdef int remove_cancelled(Elimination* work, int column, int count, const Packed* multipliers) noexcept nogil:
    """Return the column's new count. Only the multipliers' rows are out of their buckets, so may change."""
    cdef int* index = work.column_entries.index + work.column[column].start
    cdef double* value = work.column_entries.value + work.column[column].start
    cdef int k, e
    for e in range(count):
        work.place[index[e]] = e
    for k in range(multipliers.count):
        e = work.place[multipliers.index[k]]
        if fabs(value[e]) < work.lu.cancellation:
            remove_from_row(work, index[e], column)
            count -= 1
            index[e], value[e] = index[count], value[count]
            work.place[index[e]] = e
    return count


cdef bint widen_column(Elimination* work, Extent* extent, int extra) noexcept nogil:
    """Move a column to the end of storage. Its room at least doubles, which bounds the waste."""
    cdef Entries* entries = &work.column_entries
    cdef Py_ssize_t room = <Py_ssize_t>extent.room + max(extent.room, extra)
    if not make_room(&work.pool, entries, room):
        return False
    memcpy(entries.index + entries.used, entries.index + extent.start, extent.count * sizeof(int))
    memcpy(entries.value + entries.used, entries.value + extent.start, extent.count * sizeof(double))
    extent.start = entries.used
    extent.room = room
    entries.used += room
    return True


cdef bint widen_row(Elimination* work, Extent* extent) noexcept nogil:
    if not reserve_row_pattern(work, 2 * <Py_ssize_t>extent.room):
        return False
    cdef int* pattern = work.row_pattern
    memcpy(pattern + work.row_pattern_used, pattern + extent.start, extent.count * sizeof(int))
    extent.start = work.row_pattern_used
    extent.room *= 2
    work.row_pattern_used += extent.room
    return True


cdef bint reserve_waiting(Elimination* work, int extra) noexcept nogil:
    cdef Py_ssize_t wanted = work.waiting_used + extra
    if wanted > work.waiting_capacity:
        resize(&work.pool, <void**>&work.waiting, 2 * wanted, sizeof(Waiting))
        if work.pool.failed:
            return False
        work.waiting_capacity = 2 * wanted
    return True
