"""The dual simplex method's choice of the leaving row: the greatest (violation)^2 / w_i.

With steepest edge, the weight w_i is the squared norm of row i of B^-1 (Forrest and Goldfarb 1992). With
Devex, it estimates the squared norm of the tableau's row, counting only a reference set of variables
(Harris 1973). With Dantzig's rule it is 1. Bland's rule takes the infeasible variable of least index.
"""

from ..base.memory cimport resize_bytes
from ..base.monitor cimport must_stop
from ..base.ranking cimport best_item, reset_ranking, set_merit
from ..model.answer cimport BASIC
from ..model.settings cimport BLAND, DEVEX, STEEPEST_EDGE
from .basis cimport Basic, primal_violation
from .pivot_row cimport list_pivot_row, solve_inverse_row

# A floor for updated weights. Cancellation could otherwise bring one near zero, and make its row always win.
cdef const double LEAST_ROW_WEIGHT = 1e-4
# If the chosen row's true weight is this many times its updated one, the choice is made again.
cdef const double ROW_WEIGHT_ERROR = 4.0
# If Devex's estimate is this many times the true weight, it starts again with a new reference set.
cdef const double DUAL_DEVEX_ERROR = 9.0
# Devex takes more pivots, so it pays only if steepest edge's extra solve is this share of all the work, over
# a sample of this many iterations.
cdef const double MOST_EXTRA_WORK = 0.6
cdef const int SAMPLE_LENGTH = 100


cdef bint resize_dual_pricing(DualPricing* pricing, const WorkingProblem* lp, bint avx2) noexcept nogil:
    """False if out of memory."""
    reset_ranking(&pricing.pool, &pricing.ranking, lp.m, avx2)
    resize_bytes(&pricing.pool, &pricing.in_reference, lp.total)
    return not pricing.pool.failed


cdef inline double squared_norm(const Packed* vector) noexcept nogil:
    """Two partial sums let the additions overlap in the processor."""
    cdef double even = 0, odd = 0
    cdef Py_ssize_t k
    for k in range(0, vector.count - 1, 2):
        even += vector.value[k] * vector.value[k]
        odd += vector.value[k + 1] * vector.value[k + 1]
    if vector.count & 1:
        even += vector.value[vector.count - 1] * vector.value[vector.count - 1]
    return even + odd


cdef void reset_row_weights(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, bint exact
) noexcept nogil:
    """Set the weights to 1, which is right for the logical basis. Exact ones take a solve for each row."""
    cdef int j, position
    for position in range(lp.m):
        basis.at[position].weight = 1
    if pricing.rule == DEVEX:
        for j in range(lp.total):
            pricing.in_reference[j] = basis.status[j] == BASIC
    elif pricing.rule == STEEPEST_EDGE and exact:
        for position in range(lp.m):
            if must_stop(work.monitor):
                return
            solve_inverse_row(basis, work, position)
            basis.at[position].weight = squared_norm(&work.inverse_row)
    basis.has_row_weights = True


cdef inline void rank_by_weight(
    const Ranking* ranking, int position, const Basic* at, double tolerance
) noexcept nogil:
    cdef double excess = primal_violation(at)
    set_merit(ranking, position, excess * excess / at.weight, excess > tolerance)


cdef void rank_row(
    DualPricing* pricing, const WorkingProblem* lp, const Basis* basis, int position
) noexcept nogil:
    """Renew a position's merit, after its value or its weight has changed."""
    cdef const Basic* at = &basis.at[position]
    cdef double tolerance = lp.primal_tolerance
    if pricing.rule == BLAND:
        set_merit(
            &pricing.ranking, position, lp.total - basis.variable[position], primal_violation(at) > tolerance
        )
    else:
        rank_by_weight(&pricing.ranking, position, at, tolerance)


cdef void rank_rows(DualPricing* pricing, const WorkingProblem* lp, const Basis* basis) noexcept nogil:
    cdef Ranking ranking = pricing.ranking
    cdef const Basic* basics = basis.at
    cdef double tolerance = lp.primal_tolerance
    cdef int position
    if pricing.rule == BLAND:
        for position in range(lp.m):
            rank_row(pricing, lp, basis, position)
    else:
        for position in range(lp.m):
            rank_by_weight(&ranking, position, &basics[position], tolerance)


cdef void subtract_from_values(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Packed column, double step
) noexcept nogil:
    """v_B -= step * column, and renew the merits."""
    cdef Ranking ranking = pricing.ranking
    cdef Basic* basics = basis.at
    cdef double tolerance = lp.primal_tolerance
    cdef Py_ssize_t k, position
    for k in range(column.count):
        position = column.index[k]
        basics[position].value -= step * column.value[k]
        rank_by_weight(&ranking, position, &basics[position], tolerance)
    for k in range(column.count if pricing.rule == BLAND else 0):
        rank_row(pricing, lp, basis, column.index[k])


cdef bint choose_leaving_row(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, Pivot* pivot
) noexcept nogil:
    """Find the best infeasible position, and solve for its row of B^-1. False if all are feasible.

    That row gives the position's exact steepest-edge weight at no cost, which corrects the updated one.
    """
    cdef Basic* at
    cdef double estimate
    while True:
        pivot.position = best_item(&pricing.ranking)
        if pivot.position < 0:
            return False
        at = &basis.at[pivot.position]
        pivot.leaves_at_upper = at.value > at.upper
        solve_inverse_row(basis, work, pivot.position)
        if pricing.rule != STEEPEST_EDGE:
            return True
        estimate = at.weight
        at.weight = squared_norm(&work.inverse_row)
        if not at.weight > ROW_WEIGHT_ERROR * estimate or must_stop(work.monitor):
            return True
        rank_row(pricing, lp, basis, pivot.position)


cdef void weigh_extra_solve(DualPricing* pricing, int64_t work, double extra_work) noexcept nogil:
    """Count one iteration's extra solve, and judge each full sample. `work` is the monitor's."""
    if pricing.watched == 0:
        pricing.sample_start, pricing.extra_work = work, 0
    else:
        pricing.extra_work += extra_work
    pricing.watched += 1
    if pricing.watched > SAMPLE_LENGTH:
        pricing.is_too_dear = pricing.extra_work > MOST_EXTRA_WORK * (work - pricing.sample_start)
        pricing.watched = 0


cdef void change_to_devex(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work
) noexcept nogil:
    pricing.rule, pricing.is_too_dear = DEVEX, False
    reset_row_weights(pricing, lp, basis, work, False)
    rank_rows(pricing, lp, basis)


cdef void update_devex_row_weights(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, const Pivot* pivot
) noexcept nogil:
    """w_i = max(w_i, (a_i / a_r)^2 w_r), where a is the pivot column and w_r comes from the pivot row."""
    cdef const double* row = work.pivot_row.value
    cdef double entry, weight = pricing.in_reference[basis.variable[pivot.position]]
    cdef Basic* at
    cdef int k, j
    list_pivot_row(work, lp)
    for k in range(work.pivot_row.count):
        j = work.pivot_row.index[k]
        weight += pricing.in_reference[j] * row[j] * row[j]
    weight = max(weight, 1.0)
    if basis.at[pivot.position].weight > DUAL_DEVEX_ERROR * weight:
        reset_row_weights(pricing, lp, basis, work, False)
        rank_rows(pricing, lp, basis)
        weight = 1
    weight /= pivot.column_entry * pivot.column_entry
    for k in range(work.column.count):
        at, entry = &basis.at[work.column.index[k]], work.column.value[k]
        at.weight = max(at.weight, weight * entry * entry)
    basis.at[pivot.position].weight = max(weight, 1.0)


cdef void update_basic_values(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, const Workspace* work, const Pivot* pivot
) noexcept nogil:
    """Take the primal step along the pivot column a. One pass updates the values, weights and merits:

        v_i <- v_i - step * a_i
        w_i <- w_i - 2 (a_i / a_r) t_i + (a_i / a_r)^2 w_r,  where B t = B^-T e_r
        w_r <- w_r / a_r^2                                   (Forrest and Goldfarb 1992)
    """
    cdef Packed column = work.column
    cdef Ranking ranking = pricing.ranking
    cdef const double* t = work.paired
    cdef double entry, step = pivot.primal_step, tolerance = lp.primal_tolerance
    cdef double pivot_weight = basis.at[pivot.position].weight / (pivot.column_entry * pivot.column_entry)
    cdef double cross = -2 / pivot.column_entry
    cdef Basic* basics = basis.at
    cdef Basic* at
    cdef Py_ssize_t k
    basis.monitor.work += 4LL * column.count
    if pricing.rule != STEEPEST_EDGE:
        subtract_from_values(pricing, lp, basis, column, step)
        return
    for k in range(column.count):
        at, entry = &basics[column.index[k]], column.value[k]
        at.value -= step * entry
        at.weight = max(at.weight + entry * (pivot_weight * entry + cross * t[k]), LEAST_ROW_WEIGHT)
        rank_by_weight(&ranking, column.index[k], at, tolerance)
    basics[pivot.position].weight = max(pivot_weight, LEAST_ROW_WEIGHT)
