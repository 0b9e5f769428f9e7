"""The bound-flipping ratio test (Fourer 1994; Koberstein 2005).

The dual objective rises at the rate of the leaving variable's violation. A boxed variable whose
reduced cost changes sign on the way flips to its other bound, which lowers that rate.
"""

from libc.math cimport INFINITY

from ..base.bits cimport WORD_SIZE, Word, lowest_bit, words_for
from ..base.model cimport AT_LOWER, AT_ZERO
from ..base.settings cimport BLAND
from ..base.simd cimport blocking_mask
from ..base.sparse cimport Packed, append, line_of
from ..lu.solve cimport solve_forward
from .breakpoints cimport Breakpoint, Breakpoints, begin_search, choose_breakpoint, offer
from .dual_pricing cimport rank_row
from .state cimport make_nonbasic, violation

cdef double HARRIS_FRACTION = 0.9  # of the tolerance; the rest is left for rounding


cdef bint choose_entering_column(Simplex* s, Pivot* pivot) noexcept nogil:
    """False if the dual step is unbounded."""
    cdef double sign = 1 if pivot.leaves_at_upper else -1
    cdef double slope = violation(&s.at[pivot.position]) - 0.5 * s.primal_tolerance
    begin_search(&s.search, slope, HARRIS_FRACTION * s.dual_tolerance, INFINITY)
    if s.free_count:
        aim_free_variables(s, sign)
    if s.pivot_row.is_listed:
        offer_listed(s, sign)
    else:
        offer_all(s, sign)
    cdef const Breakpoint* chosen = choose_breakpoint(&s.search, s.pricing == BLAND)
    if chosen == NULL:
        return False
    pivot.entering = chosen.variable
    pivot.row_entry = s.pivot_row.value[chosen.variable]
    keep_flips(&s.search, chosen.step)
    return True


cdef void aim_free_variables(Simplex* s, double sign) noexcept nogil:
    """A free variable blocks whichever way its reduced cost moves."""
    cdef const int* index = s.free_nonbasic
    cdef int k, j, count = s.free_count
    if s.pivot_row.is_listed and s.pivot_row.count < count:
        index, count = s.pivot_row.index, s.pivot_row.count
    for k in range(count):
        j = index[k]
        if s.status[j] == AT_ZERO:
            s.direction[j] = 1 if sign * s.pivot_row.value[j] > 0 else -1


cdef inline void offer_variable(Simplex* s, int j, double margin, double rate) noexcept nogil:
    offer(&s.search, j, 0, margin, rate, INFINITY if s.pricing == BLAND else rate * (s.upper[j] - s.lower[j]))


cdef void offer_listed(Simplex* s, double sign) noexcept nogil:
    cdef const double* row = s.pivot_row.value
    cdef const double* reduced_cost = s.reduced_cost
    cdef double margin, rate, way, least = s.pivot_tolerance
    cdef Py_ssize_t k, j
    for k in range(s.pivot_row.count):
        j = s.pivot_row.index[k]
        way = s.direction[j]
        rate, margin = row[j] * way * sign, reduced_cost[j] * way
        if (rate > least) & (margin <= s.search.reach * rate):
            offer_variable(s, j, margin, rate)


cdef void offer_all(Simplex* s, double sign) noexcept nogil:
    cdef const double* row = s.pivot_row.value
    cdef double margin, rate
    cdef Py_ssize_t word, first, j
    cdef Word pending
    for word in range(words_for(s.total)):
        first = word * WORD_SIZE
        pending = blocking_mask(
            s.avx2, row + first, s.reduced_cost + first, s.direction + first,
            sign, s.pivot_tolerance, s.search.reach,
        )
        while pending:
            j = first + lowest_bit(pending)
            pending &= pending - 1
            rate, margin = row[j] * s.direction[j] * sign, s.reduced_cost[j] * s.direction[j]
            if margin <= s.search.reach * rate:
                offer_variable(s, j, margin, rate)


cdef void keep_flips(Breakpoints* search, double step) noexcept nogil:
    """Of the breakpoints that could be passed, keep those that this step does pass."""
    cdef int k, kept = 0
    for k in range(search.passed):
        if search.item[k].step < step:
            search.item[kept] = search.item[k]
            kept += 1
    search.passed = kept


cdef void flip_passed_bounds(Simplex* s) noexcept nogil:
    """Move the passed variables to their other bounds, and the basic variables with them."""
    cdef Packed* moves = &s.spare
    cdef Packed column
    cdef double change
    cdef int k, e, j
    if s.search.passed == 0:
        return
    moves.count = 0
    for k in range(s.search.passed):
        j = s.search.item[k].variable
        change = s.direction[j] * (s.upper[j] - s.lower[j])
        make_nonbasic(s, j, s.status[j] == AT_LOWER)
        s.objective += s.reduced_cost[j] * change
        column = line_of(&s.columns, j)
        for e in range(column.count):
            append(moves, column.index[e], change * column.value[e])
    solve_forward(&s.lu, moves, moves, False)
    for k in range(moves.count):
        s.at[moves.index[k]].value -= moves.value[k]
        rank_row(s, moves.index[k])
