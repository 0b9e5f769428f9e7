"""The dual simplex method's bound-flipping ratio test (Fourer 1994; Koberstein 2005).

A dual step of length t changes each reduced cost d_j by -t a_j, where a is the pivot row, and the dual
objective rises at the rate of the leaving variable's violation. At the breakpoint t = d_j / a_j, d_j changes
sign. If variable j has two finite bounds, it can then flip to its other bound, which lowers the rate by
|a_j| (upper_j - lower_j). The step ends where the rate is no longer positive.
"""

from libc.math cimport INFINITY

from ..base.bits cimport WORD_SIZE, Word, lowest_bit, words_for
from ..base.simd cimport blocking_mask
from ..base.sparse cimport Packed, append, line_of
from ..linalg.lu.solve cimport solve_forward
from ..model.answer cimport AT_LOWER, AT_ZERO
from .basis cimport make_nonbasic, primal_violation
from .breakpoints cimport Breakpoint, Breakpoints, begin_search, choose_breakpoint, offer_breakpoint
from .dual_pricing cimport subtract_from_values
from .ratio_test cimport HARRIS_FRACTION
from .workspace cimport PivotRow


cdef void list_free_variables(RatioTest* test, const WorkingProblem* lp, const Basis* basis) noexcept nogil:
    cdef int j
    test.free_count = 0
    for j in range(lp.total):
        if basis.status[j] == AT_ZERO:
            test.free_nonbasic[test.free_count] = j
            test.free_count += 1


cdef bint choose_entering_column(
    RatioTest* test, const WorkingProblem* lp, Basis* basis, const Workspace* work, Pivot* pivot
) noexcept nogil:
    """False if the dual step is unbounded. The variables that must flip are left in test.search."""
    cdef double sign = 1 if pivot.leaves_at_upper else -1
    cdef double slope = max(primal_violation(&basis.at[pivot.position]) - 0.5 * lp.primal_tolerance, 0.0)
    begin_search(&test.search, slope, HARRIS_FRACTION * lp.dual_tolerance, INFINITY)
    if test.free_count:
        aim_free_variables(test, basis, &work.pivot_row, sign)
    if work.pivot_row.is_listed:
        offer_listed(test, lp, basis, &work.pivot_row, sign)
    else:
        offer_all(test, lp, basis, work, sign)
    cdef const Breakpoint* chosen = choose_breakpoint(&test.search, test.follows_bland)
    if chosen == NULL:
        return False
    pivot.entering = chosen.variable
    pivot.row_entry = work.pivot_row.value[chosen.variable]
    keep_flips(&test.search, chosen.step)
    return True


cdef void aim_free_variables(
    const RatioTest* test, Basis* basis, const PivotRow* row, double sign
) noexcept nogil:
    """A free variable's reduced cost must stay zero, so give it the direction in which it blocks the step."""
    cdef const int* index = test.free_nonbasic
    cdef int k, j, count = test.free_count
    if row.is_listed and row.count < count:
        index, count = row.index, row.count
    for k in range(count):
        j = index[k]
        if basis.status[j] == AT_ZERO:
            basis.direction[j] = 1 if sign * row.value[j] > 0 else -1


cdef inline void offer_variable(
    RatioTest* test, const WorkingProblem* lp, int j, double margin, double rate
) noexcept nogil:
    cdef double drop = INFINITY if test.follows_bland else rate * (lp.upper[j] - lp.lower[j])
    offer_breakpoint(&test.search, j, 0, margin, rate, drop)


cdef void offer_listed(
    RatioTest* test, const WorkingProblem* lp, const Basis* basis, const PivotRow* pivot_row, double sign
) noexcept nogil:
    """Offer the breakpoints of a sparse pivot row."""
    cdef const double* row = pivot_row.value
    cdef const double* reduced_cost = basis.reduced_cost
    cdef double margin, rate, way, least = lp.pivot_tolerance
    cdef Py_ssize_t k, j
    for k in range(pivot_row.count):
        j = pivot_row.index[k]
        way = basis.direction[j]
        rate, margin = row[j] * way * sign, reduced_cost[j] * way
        if (rate > least) & (margin <= test.search.reach * rate):
            offer_variable(test, lp, j, margin, rate)


cdef void offer_all(
    RatioTest* test, const WorkingProblem* lp, const Basis* basis, const Workspace* work, double sign
) noexcept nogil:
    """Offer the breakpoints of a dense pivot row. A vector loop screens 64 variables at a time."""
    cdef const double* row = work.pivot_row.value
    cdef const double* reduced_cost = basis.reduced_cost
    cdef double margin, rate
    cdef Py_ssize_t word, first, j
    cdef Word pending
    for word in range(words_for(lp.total)):
        first = word * WORD_SIZE
        pending = blocking_mask(
            work.avx2, row + first, reduced_cost + first, basis.direction + first,
            sign, lp.pivot_tolerance, test.search.reach,
        )
        while pending:
            j = first + lowest_bit(pending)
            pending &= pending - 1
            rate, margin = row[j] * basis.direction[j] * sign, reduced_cost[j] * basis.direction[j]
            if margin <= test.search.reach * rate:
                offer_variable(test, lp, j, margin, rate)


cdef void keep_flips(Breakpoints* search, double step) noexcept nogil:
    """Of the breakpoints that could be passed, keep those that this step does pass."""
    cdef int k, kept = 0
    for k in range(search.passed):
        if search.item[k].step < step:
            search.item[kept] = search.item[k]
            kept += 1
    search.passed = kept


cdef void flip_passed_bounds(
    const RatioTest* test, const WorkingProblem* lp, Basis* basis, Workspace* work, DualPricing* pricing
) noexcept nogil:
    """Move each passed variable j to its other bound. Then v_B -= B^-1 (the sum of a_j times its change)."""
    cdef Packed* moves = &work.spare
    cdef Packed column
    cdef double change
    cdef int k, e, j
    if test.search.passed == 0:
        return
    moves.count = 0
    for k in range(test.search.passed):
        j = test.search.item[k].variable
        change = basis.direction[j] * (lp.upper[j] - lp.lower[j])
        make_nonbasic(basis, lp, j, basis.status[j] == AT_LOWER)
        basis.objective += basis.reduced_cost[j] * change
        column = line_of(&lp.columns, j)
        for e in range(column.count):
            append(moves, column.index[e], change * column.value[e])
    solve_forward(&basis.lu, moves, moves, False)
    subtract_from_values(pricing, lp, basis, moves[0], 1)
