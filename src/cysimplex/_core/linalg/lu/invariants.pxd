# Recompute what the factorisation, its updates and its solves maintain, in a build with assertions.

from ...base.assertions cimport assert_that, assert_zero
from ...base.bits cimport WORD_SHIFT, bit, words_for
from .factors cimport Factors, Line


cdef inline void check_factors(const Factors* lu) noexcept nogil:
    cdef Py_ssize_t k, slots = lu.m + lu.updates
    assert_that(0 <= lu.updates <= lu.max_updates, "the updates fit their slots")
    assert_zero(lu.work, 2 * slots, "the factors' work array is zero between solves")
    for k in range(words_for(slots)):
        assert_that(lu.marks[k] == 0, "the factors' marks are zero between solves")
    for k in range(lu.rows):
        assert_that(lu.row_of_slot[lu.slot_of_row[k]] == k, "rows and slots are inverse")
        assert_that(lu.position_of_slot[lu.slot_of_position[k]] == k, "positions and slots are inverse")
    for k in range(lu.updates):
        if lu.retired[k] != lu.m + k:
            assert_that(lu.inverse_pivot[lu.retired[k]] == 0, "a retired slot has a zero inverse pivot")
    for k in range(slots):
        check_u_column(lu, k)


cdef inline void check_u_column(const Factors* lu, Py_ssize_t slot) noexcept nogil:
    cdef Line line = lu.u_columns.line[slot]
    cdef bint is_marked = lu.u_columns.nonempty[slot >> WORD_SHIFT] & bit(slot) != 0
    cdef int e
    assert_that(is_marked == (line.start < line.end), "the columns of U that have entries are marked")
    for e in range(line.start, line.end):
        assert_that(0 <= lu.u_columns.entries.index[e] < slot, "U is triangular in the order of the slots")
