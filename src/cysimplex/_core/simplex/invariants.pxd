# Recompute what the iterations maintain, in a build with assertions.

from ..base.assertions cimport HAS_ASSERTIONS, assert_that, assert_zero
from ..base.bits cimport whole_words
from ..base.model cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from ..base.monitor cimport iterations
from ..lu.invariants cimport check_factors
from .state cimport RowCopy, Simplex

cdef enum:
    CHECKED_ENTRIES = 500  # for each iteration, on average: a large model is checked less often


cdef inline void check_between_pivots(const Simplex* s) noexcept nogil:
    if HAS_ASSERTIONS and iterations(s.monitor) % (1 + s.columns.start[s.total] // CHECKED_ENTRIES) == 0:
        check_simplex(s)


cdef inline void check_simplex(const Simplex* s) noexcept nogil:
    if not HAS_ASSERTIONS:
        return
    check_statuses(s)
    check_row_copy(s)
    assert_zero(s.by_row, whole_words(s.m), "by_row is zero between uses")
    assert_zero(s.pivot_row.value, whole_words(s.total), "the pivot row is zero between iterations")
    if s.is_factored:
        check_factors(&s.lu)


cdef inline void check_statuses(const Simplex* s) noexcept nogil:
    cdef Py_ssize_t j, position, count = 0, imbalance = 0
    for j in range(s.total):
        if s.status[j] == BASIC:
            count += 1
            imbalance += j
            assert_that(s.value[j] == 0 and s.direction[j] == 0, "a basic variable has no value or direction")
        elif s.status[j] == AT_LOWER:
            assert_that(s.value[j] == s.lower[j], "a variable at its lower bound has that value")
            assert_that(s.direction[j] == (s.lower[j] < s.upper[j]), "it may rise unless it is fixed")
        elif s.status[j] == AT_UPPER:
            assert_that(s.value[j] == s.upper[j], "a variable at its upper bound has that value")
            assert_that(s.direction[j] == -(s.lower[j] < s.upper[j]), "it may fall unless it is fixed")
        else:
            assert_that(s.status[j] == AT_ZERO, "a status is one of the four")
            assert_that(s.value[j] == 0 and s.direction[j] != 0, "a free variable is at zero, and may move")
    for position in range(s.m):
        j = s.basic[position]
        assert_that(0 <= j < s.total and s.status[j] == BASIC, "each position holds a basic variable")
        imbalance -= j
    assert_that(count == s.m and imbalance == 0, "each basic variable has one position")


cdef inline void check_row_copy(const Simplex* s) noexcept nogil:
    cdef const RowCopy* rows = &s.rows
    cdef int i, j, e, place
    for j in range(s.total):
        assert_that(rows.is_priced[j] == (s.direction[j] != 0), "the variables that may move are priced")
        for e in range(s.columns.start[j], s.columns.start[j + 1]):
            i, place = s.columns.index[e], rows.place_of_entry[e]
            assert_that(rows.matrix.start[i] <= place < rows.matrix.start[i + 1], "an entry lies in its row")
            assert_that(rows.entry_of_place[place] == e, "places and entries are inverse")
            assert_that(
                rows.matrix.index[place] == j and rows.matrix.value[place] == s.columns.value[e],
                "the rows copy the columns",
            )
            assert_that((place < rows.priced_end[i]) == rows.is_priced[j], "priced entries come first")
