"""The product of a row vector with the priced columns, by rows.

With basic and fixed columns left out of the rows, that is as fast as by columns even for a dense vector.
"""

from ..base.bits cimport WORD_SIZE, Word, lowest_bit, whole_words, words_for
from ..base.simd cimport nonzero_mask, subtract_and_clear
from ..lu.solve cimport solve_backward
from .state cimport RowCopy

# With fewer multiply-adds than this for each variable, listing the nonzeros beats scanning them all.
cdef double LISTED_DENSITY = 0.2
# Added to every sum, so that an entry that cancels stays nonzero and is not listed twice.
cdef double NOT_ZERO = 1e-100


cdef void solve_inverse_row(Simplex* s, int position) noexcept nogil:
    cdef double one = 1
    cdef Packed unit = Packed(1, &position, &one)
    solve_backward(&s.lu, &unit, &s.inverse_row, True)


cdef void compute_pivot_row(Simplex* s, const Packed* multipliers) noexcept nogil:
    cdef Py_ssize_t k, i, flops = 0
    for k in range(multipliers.count):
        i = multipliers.index[k]
        flops += s.rows.priced_end[i] - s.rows.matrix.start[i]
    s.pivot_row.is_listed = flops < LISTED_DENSITY * s.total
    if s.pivot_row.is_listed:
        add_rows_and_list(s, multipliers)
        s.monitor.work += 4 * flops
    else:
        add_rows(s, multipliers)
        s.monitor.work += flops + s.total // 2


cdef void add_rows_and_list(Simplex* s, const Packed* multipliers) noexcept nogil:
    cdef RowCopy rows = s.rows
    cdef double* result = s.pivot_row.value
    cdef int* listed = s.pivot_row.index
    cdef Py_ssize_t k, e, j, count = 0
    cdef double factor, old
    for k in range(multipliers.count):
        factor = multipliers.value[k]
        for e in range(rows.matrix.start[multipliers.index[k]], rows.priced_end[multipliers.index[k]]):
            j = rows.matrix.index[e]
            old = result[j]
            listed[count] = j
            count += old == 0
            result[j] = (old + factor * rows.matrix.value[e]) + NOT_ZERO
    s.pivot_row.count = count


cdef void add_rows(Simplex* s, const Packed* multipliers) noexcept nogil:
    cdef RowCopy rows = s.rows
    cdef double* result = s.pivot_row.value
    cdef Py_ssize_t k, e
    cdef double factor
    for k in range(multipliers.count):
        factor = multipliers.value[k]
        for e in range(rows.matrix.start[multipliers.index[k]], rows.priced_end[multipliers.index[k]]):
            result[rows.matrix.index[e]] += factor * rows.matrix.value[e]


cdef void list_pivot_row(Simplex* s) noexcept nogil:
    cdef Py_ssize_t word, count = 0
    cdef Word pending
    if s.pivot_row.is_listed:
        return
    for word in range(words_for(s.total)):
        pending = nonzero_mask(s.avx2, s.pivot_row.value + word * WORD_SIZE)
        while pending:
            s.pivot_row.index[count] = word * WORD_SIZE + lowest_bit(pending)
            pending &= pending - 1
            count += 1
    s.pivot_row.count = count
    s.pivot_row.is_listed = True


cdef void subtract_pivot_row(Simplex* s, double factor) noexcept nogil:
    """Take a multiple of the pivot row from the reduced costs, and clear it. Its list stays."""
    cdef double* row = s.pivot_row.value
    cdef double* reduced_cost = s.reduced_cost
    cdef Py_ssize_t k, j
    if not s.pivot_row.is_listed:
        subtract_and_clear(s.avx2, reduced_cost, row, factor, whole_words(s.total))
        return
    for k in range(s.pivot_row.count):
        j = s.pivot_row.index[k]
        reduced_cost[j] -= factor * row[j]
        row[j] = 0
