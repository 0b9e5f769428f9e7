"""Solves with the basis and with its transpose. With R the product of the updates' eta matrices,

    B^-1 b = D^-1 U^-1 R L^-1 b        B^-T c = L^-T R^T U^-T D^-1 c

A triangular solve visits only the nonzeros of its work vector, which matters when the result is hypersparse
(Hall and McKinnon 2005). Slots are already in triangular order, so scanning a bit set of *marks*, 64 slots to
a word, replaces the depth-first search of Gilbert and Peierls (1988).

A pass starts by marking every entry that it writes. Once it has done enough work, it *sweeps* instead: it
reads each word's marks from the values when it reaches that word. If many of the word's slots are nonzero,
their lines are applied in one flat loop, called a *run*.
"""

from libc.math cimport fabs
from libc.string cimport memset

from ...base.bits cimport (
    WORD_SHIFT, WORD_SIZE, Word, bit, count_bits, highest_bit, lowest_bit, set_bit, words_for,
)
from ...base.simd cimport nonzero_mask, nonzero_pair_mask, subtract_from_pairs, subtract_one
from ...base.sparse cimport DROP_TOLERANCE
from .factors cimport ETA_GROUP, Line, Triangle, group_bit, is_dense_slot
from .packing cimport copy_word, cpu_packs_words, move_word

# Sweeping a word costs about as much as setting this many marks, which fixes when a pass starts to sweep.
cdef const Py_ssize_t SWEEP_COST = 16
# The work charged for visiting a line (mostly one mispredicted branch), and for starting an eta's loop.
cdef const Py_ssize_t LINE_COST = 10
cdef const Py_ssize_t ETA_COST = 4
# A branch-free run gets through this many entries in the time that visiting one line takes.
cdef const Py_ssize_t RUN_ENTRIES_PER_LINE = 14
# This many entries of the dense block take the time of one indexed entry.
cdef const Py_ssize_t DENSE_ENTRIES_PER_UNIT = 3
# A forward solve looks for groups of etas to skip only if there are this many updates in all, and this many
# for each marked slot. Otherwise applying them all is quicker than choosing.
cdef const int LEAST_UPDATES_TO_SKIP = 96
cdef const int UPDATES_PER_MARK = 4
cdef const int LEAST_MARKS_TO_PACK = 8  # a word with fewer is quicker one slot at a time
cdef const Word ALL_GROUPS = -1  # every bit

# One slot's values for two right-hand sides, which share a pass and so its index loads and branches.
cdef struct Pair:
    double first
    double second

# The kernels are compiled for one right-hand side and for two.
ctypedef fused Lanes:
    double
    Pair


cdef inline bint is_significant(Lanes x) noexcept nogil:
    if Lanes is double:
        return fabs(x) > DROP_TOLERANCE
    else:
        return fabs(x.first) + fabs(x.second) > DROP_TOLERANCE


cdef inline Lanes plus_multiple(Lanes y, double factor, Lanes x) noexcept nogil:
    if Lanes is double:
        return y + factor * x
    else:
        return Pair(y.first + factor * x.first, y.second + factor * x.second)


cdef inline Lanes minus_multiple(Lanes y, double factor, Lanes x) noexcept nogil:
    if Lanes is double:
        return y - factor * x
    else:
        return Pair(y.first - factor * x.first, y.second - factor * x.second)


cdef inline void clear_slot(Lanes* work, Py_ssize_t slot) noexcept nogil:
    memset(work + slot, 0, sizeof(Lanes))


cdef inline Word read_marks(bint avx2, const Lanes* work, Py_ssize_t word) noexcept nogil:
    if Lanes is double:
        return nonzero_mask(avx2, work + word * WORD_SIZE)
    else:
        return nonzero_pair_mask(avx2, <const double*>(work + word * WORD_SIZE))


cdef inline Py_ssize_t skip_empty(
    const Word* marks, Py_ssize_t word, Py_ssize_t stop, Py_ssize_t step
) noexcept nogil:
    """The first word from this one on that has a mark, or stop. Long gaps go eight words at a time."""
    cdef const Word* w
    while (stop - word) * step >= 8:
        w = marks + (word if step > 0 else word - 7)
        if w[0] | w[1] | w[2] | w[3] | w[4] | w[5] | w[6] | w[7]:
            break
        word += 8 * step
    while word != stop and not marks[word]:
        word += step
    return word


cdef inline bint apply_run(
    const Triangle* triangle, Lanes* work, Py_ssize_t word, Word pending, bint ascending, Py_ssize_t* flops
) noexcept nogil:
    """Apply a word's lines, from the first pending one on, in one loop without branches.

    Returns False, with nothing done, if visiting only the pending lines would be quicker, or if the triangle
    has no owners.
    """
    cdef const int* index = triangle.entries.index
    cdef const int* owner = triangle.owner
    cdef const double* value = triangle.entries.value
    cdef Word lines = triangle.nonempty[word]
    if owner == NULL:
        return False
    cdef Py_ssize_t e, base = word * WORD_SIZE
    cdef Py_ssize_t start = triangle.line[base + lowest_bit(pending if ascending else lines)].start
    cdef Py_ssize_t end = triangle.line[base + highest_bit(lines if ascending else pending)].end
    if end - start > RUN_ENTRIES_PER_LINE * count_bits(pending):
        return False
    if ascending:
        for e in range(start, end):
            work[index[e]] = minus_multiple(work[index[e]], value[e], work[owner[e]])
    else:
        for e in range(end - 1, start - 1, -1):
            work[index[e]] = minus_multiple(work[index[e]], value[e], work[owner[e]])
    flops[0] += end - start + LINE_COST
    return True


cdef inline Py_ssize_t apply_dense_part(
    const Factors* lu, const double* value, Line* line, Lanes* work, Py_ssize_t slot, bint ascending
) noexcept nogil:
    """Apply the entries that a line has within the dense block, and cut them off it. Returns the work done.

    They come first in a line that refers to later slots, and last in one that refers to earlier slots.
    """
    cdef Py_ssize_t first = slot + 1 if ascending else lu.first_dense_slot
    cdef Py_ssize_t count = lu.m - first if ascending else slot - first
    if ascending:
        value += line.start
        line.start += count
    else:
        line.end -= count
        value += line.end
    if Lanes is double:
        subtract_one(lu.avx2, work + first, value, work[slot], count)
    else:
        subtract_from_pairs(
            lu.avx2, <double*>(work + first), value, work[slot].first, work[slot].second, count
        )
    return count // DENSE_ENTRIES_PER_UNIT


cdef inline Py_ssize_t substitute(
    Factors* lu, const Triangle* triangle, Lanes* work, Py_ssize_t first_slot, Py_ssize_t end_slot,
    bint ascending,
) noexcept nogil:
    """Solve in place with a unit triangle T whose entries lie in slots [first_slot, end_slot).

    For each nonzero x_k in order, x_i <- x_i - t_ik x_k over the entries of line k. Returns the work done.
    """
    cdef const Line* lines = triangle.line
    cdef const Word* nonempty = triangle.nonempty
    cdef const int* index = triangle.entries.index
    cdef const double* value = triangle.entries.value
    cdef Word* marks = lu.marks
    cdef Py_ssize_t first_word = first_slot >> WORD_SHIFT, end_word = words_for(end_slot)
    cdef Py_ssize_t step = 1 if ascending else -1, stop = end_word if ascending else first_word - 1
    cdef Py_ssize_t word = first_word if ascending else end_word - 1
    cdef Py_ssize_t e, i, slot, flops = 0, visits = 0, sweep_from = SWEEP_COST * (end_word - first_word)
    cdef bint sweeping = False
    cdef Word found, pending
    cdef Line line
    cdef Lanes x
    while word != stop:
        if sweeping:
            marks[word] = read_marks(lu.avx2, work, word)
        elif not marks[word]:
            word = skip_empty(marks, word, stop, step)
            if word == stop:
                break
        pending = marks[word] & nonempty[word]
        if sweeping and pending and apply_run(triangle, work, word, pending, ascending, &flops):
            marks[word] = read_marks(lu.avx2, work, word)
        elif pending:
            found = marks[word]
            while pending:
                slot = word * WORD_SIZE + (lowest_bit(pending) if ascending else highest_bit(pending))
                pending ^= bit(slot)
                x = work[slot]
                if not is_significant(x):
                    continue
                line = lines[slot]
                found |= line.near
                pending |= line.near & nonempty[word]  # the line may make later slots of this word nonzero
                if is_dense_slot(lu, slot):
                    flops += apply_dense_part(lu, value, &line, work, slot, ascending)
                    sweep_from = 0
                flops += line.end - line.start
                visits += 1
                sweeping = flops + visits > sweep_from
                if sweeping:
                    for e in range(line.start, line.end):
                        work[index[e]] = minus_multiple(work[index[e]], value[e], x)
                else:
                    for e in range(line.start, line.end):
                        i = index[e]
                        work[i] = minus_multiple(work[i], value[e], x)
                        set_bit(marks, i)
            marks[word] = found
        word += step
    flops += LINE_COST * visits
    lu.monitor.work += flops + end_word
    return flops


cdef inline Word groups_that_read(const Factors* lu) noexcept nogil:
    """The groups of updates that read a marked slot, or all of them if too many slots are marked."""
    cdef Py_ssize_t end = words_for(lu.m + lu.updates), word = skip_empty(lu.marks, 0, end, 1)
    cdef Py_ssize_t most_slots = lu.updates // UPDATES_PER_MARK
    cdef Word pending, groups = 0
    while word != end:
        pending = lu.marks[word]
        while pending:
            groups |= lu.eta_readers[word * WORD_SIZE + lowest_bit(pending)]
            pending &= pending - 1
            most_slots -= 1
        if most_slots < 0:
            return ALL_GROUPS
        word = skip_empty(lu.marks, word + 1, end, 1)
    return groups


cdef inline void apply_etas(Factors* lu, Lanes* work) noexcept nogil:
    """x <- R x. For each update t in turn, x[m + t] = x[retired[t]] + r_t'x, and x[retired[t]] = 0."""
    cdef const int* index = lu.etas.index
    cdef const double* value = lu.etas.value
    cdef const int* start = lu.eta_start
    cdef Py_ssize_t group, first, end, t, e, slot, m = lu.m, flops = 0
    cdef Word due = ALL_GROUPS if lu.updates < LEAST_UPDATES_TO_SKIP else groups_that_read(lu)
    cdef Lanes total
    for group in range((lu.updates + ETA_GROUP - 1) // ETA_GROUP):
        first = group * ETA_GROUP
        if not due & group_bit(first):
            continue
        end = min(first + ETA_GROUP, lu.updates)
        for t in range(first, end):
            slot = m + t
            total = work[lu.retired[t]]
            clear_slot(work, lu.retired[t])
            for e in range(start[t], start[t + 1]):
                total = plus_multiple(total, value[e], work[index[e]])
            if is_significant(total):
                work[slot] = total
                set_bit(lu.marks, slot)
                due |= lu.eta_readers[slot]
        flops += start[end] - start[first] + ETA_COST * (end - first)
    charge_updates(lu, flops)


cdef inline bint has_mark(const Word* marks, Py_ssize_t first, Py_ssize_t last) noexcept nogil:
    """Whether a slot from first to last is marked. They span at most two words."""
    cdef Word low = marks[first >> WORD_SHIFT] & -bit(first)
    cdef Word high = marks[last >> WORD_SHIFT] & (2 * bit(last) - 1)
    return (low & high if first >> WORD_SHIFT == last >> WORD_SHIFT else low | high) != 0


cdef inline void apply_transposed_etas(Factors* lu) noexcept nogil:
    """x <- R^T x. For each update t, last first, move x[m + t] to x[retired[t]] and add that times r_t.

    A group is skipped if its slots are unmarked, unless stale entries of U may have written to a slot that it
    retired, which must then be cleared.
    """
    cdef const int* index = lu.etas.index
    cdef const double* value = lu.etas.value
    cdef double* work = lu.work
    cdef Word* marks = lu.marks
    cdef Py_ssize_t group, first, last, t, e, m = lu.m, flops = 0
    cdef double x
    for group in range((lu.updates + ETA_GROUP - 1) // ETA_GROUP - 1, -1, -1):
        first = group * ETA_GROUP
        last = min(first + ETA_GROUP, lu.updates) - 1
        if not (lu.stale_groups & group_bit(first) or has_mark(marks, m + first, m + last)):
            continue
        flops += last + 1 - first
        for t in range(last, first - 1, -1):
            x = work[m + t]
            work[m + t] = work[lu.retired[t]] = 0
            if is_significant(x):  # a smaller value would get no mark, and so would never be cleared
                work[lu.retired[t]] = x
                set_bit(marks, lu.retired[t])
                for e in range(lu.eta_start[t], lu.eta_start[t + 1]):
                    work[index[e]] += value[e] * x
                    set_bit(marks, index[e])
                flops += LINE_COST + lu.eta_start[t + 1] - lu.eta_start[t]
    charge_updates(lu, flops)


cdef inline void charge_updates(Factors* lu, Py_ssize_t flops) noexcept nogil:
    lu.update_work += flops
    lu.monitor.work += flops


cdef inline void charge_spikes(Factors* lu, Py_ssize_t u_work) noexcept nogil:
    """Add to update_work the spikes' share of a pass through U, estimated by their share of its entries."""
    cdef Py_ssize_t entries = lu.u_columns.entries.used
    lu.update_work += <Py_ssize_t>(u_work * <double>(entries - lu.fresh_u_entries) / (entries + lu.m + 1))


cdef inline void copy_out(
    const Factors* lu, const double* work, Py_ssize_t stride, Packed* copy
) noexcept nogil:
    """Pack the work vector's nonzeros, indexed by slot, and leave the vector unchanged."""
    cdef int* index = copy.index
    cdef double* value = copy.value
    cdef Py_ssize_t slot, count = 0, end = words_for(lu.m + lu.updates)
    cdef Py_ssize_t word = skip_empty(lu.marks, 0, end, 1)
    cdef bint packs_words = lu.avx2 and cpu_packs_words()
    cdef Word pending
    while word != end:
        pending, slot = lu.marks[word], word * WORD_SIZE
        if packs_words and count_bits(pending) >= LEAST_MARKS_TO_PACK:
            count += copy_word(
                pending, work + slot * stride, stride, slot, DROP_TOLERANCE, index + count, value + count
            )
            pending = 0
        while pending:
            slot = word * WORD_SIZE + lowest_bit(pending)
            pending &= pending - 1
            index[count] = slot
            value[count] = work[slot * stride]
            count += fabs(work[slot * stride]) > DROP_TOLERANCE
        word = skip_empty(lu.marks, word + 1, end, 1)
    copy.count = count


cdef inline void move_out(
    Factors* lu, Lanes* work, const int* name, const double* scale, Packed* result, double* second
) noexcept nogil:
    """Pack the work vector into the result, and clear it and its marks.

    Slot k gets the index name[k], and is multiplied by scale[k] unless scale is NULL. For a pair, `second`
    gets the second vector's values at the nonzeros of the first.
    """
    cdef int* index = result.index
    cdef double* value = result.value
    cdef Word* marks = lu.marks
    cdef Py_ssize_t slot, count = 0, marked = 0, end = words_for(lu.m + lu.updates)
    cdef Py_ssize_t here, word = skip_empty(marks, 0, end, 1)
    cdef bint packs_words = lu.avx2 and cpu_packs_words()
    cdef Word pending
    cdef double x
    while word != end:
        pending, here, slot = marks[word], count_bits(marks[word]), word * WORD_SIZE
        marks[word] = 0
        marked += here
        if packs_words and here >= LEAST_MARKS_TO_PACK:
            count += move_word(
                pending, <double*>(work + slot), name + slot, NULL if scale == NULL else scale + slot,
                DROP_TOLERANCE, index + count, value + count, NULL if second == NULL else second + count,
            )
            pending = 0
        while pending:
            slot = word * WORD_SIZE + lowest_bit(pending)
            pending &= pending - 1
            if Lanes is double:
                x = work[slot] if scale == NULL else work[slot] * scale[slot]
                work[slot] = 0
            else:
                x = work[slot].first * scale[slot]
                second[count] = work[slot].second * scale[slot]
                work[slot] = Pair(0, 0)
            index[count] = name[slot]
            value[count] = x
            count += fabs(x) > DROP_TOLERANCE
        word = skip_empty(marks, word + 1, end, 1)
    result.count, lu.last_marked = count, marked
    lu.monitor.work += 3 * marked


cdef inline void load_rows(Factors* lu, const Packed* rhs, double* work, Py_ssize_t stride) noexcept nogil:
    cdef const int* slot_of_row = lu.slot_of_row
    cdef Word* marks = lu.marks
    cdef Py_ssize_t k, slot
    for k in range(rhs.count):
        slot = slot_of_row[rhs.index[k]]
        work[slot * stride] += rhs.value[k]
        set_bit(marks, slot)


cdef inline void run_forward(Factors* lu, Lanes* work, bint for_update) noexcept nogil:
    """work <- U^-1 R L^-1 work. With for_update, the vector before the solve with U is saved as the spike."""
    cdef int k
    substitute(lu, &lu.l_columns, work, lu.first_l_slot, lu.m, True)
    apply_etas(lu, work)
    if for_update:
        copy_out(lu, <double*>work, sizeof(Lanes) // sizeof(double), &lu.spike)
    charge_spikes(lu, substitute(lu, &lu.u_columns, work, 0, lu.m + lu.updates, False))
    for k in range(lu.deleted):
        clear_slot(work, lu.deleted_position_slot[k])


cdef void solve_forward(Factors* lu, const Packed* rhs, Packed* result, bint for_update) noexcept nogil:
    """result = B^-1 rhs."""
    load_rows(lu, rhs, lu.work, 1)
    run_forward(lu, lu.work, for_update)
    move_out(lu, lu.work, lu.position_of_slot, lu.inverse_pivot, result, NULL)


cdef void solve_forward_pair(
    Factors* lu, const Packed* entering, const Packed* other, Packed* result, double* other_result
) noexcept nogil:
    """result = B^-1 entering, for an update; other_result[k] is B^-1 other at result.index[k]."""
    load_rows(lu, entering, lu.work, 2)
    load_rows(lu, other, lu.work + 1, 2)
    run_forward(lu, <Pair*>lu.work, True)
    move_out(lu, <Pair*>lu.work, lu.position_of_slot, lu.inverse_pivot, result, other_result)


cdef void solve_backward(Factors* lu, const Packed* rhs, Packed* result, bint for_update) noexcept nogil:
    """result = B^-T rhs."""
    cdef Py_ssize_t k, slot, first = lu.m
    for k in range(rhs.count):
        slot = lu.slot_of_position[rhs.index[k]]
        lu.work[slot] += rhs.value[k] * lu.inverse_pivot[slot]
        set_bit(lu.marks, slot)
        first = min(first, slot)
    charge_spikes(lu, substitute(lu, &lu.u_rows, lu.work, first, lu.m + lu.updates, True))
    if for_update:
        copy_out(lu, lu.work, 1, &lu.combination)
    apply_transposed_etas(lu)
    substitute(lu, &lu.l_rows, lu.work, lu.first_l_slot, lu.m, False)
    for k in range(lu.deleted):
        lu.work[lu.deleted_row_slot[k]] = 0
    move_out(lu, lu.work, lu.row_of_slot, NULL, result, NULL)
