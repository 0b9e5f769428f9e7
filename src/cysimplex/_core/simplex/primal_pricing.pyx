"""The primal simplex method's choice of the entering variable: the greatest d_j^2 / w_j.

Raising variable j moves the point along an edge, whose basic part is -B^-1 a_j. The weight w_j is that
edge's squared norm, counting only a reference set of variables. Projected steepest edge updates it exactly
(Forrest and Goldfarb 1992), and Devex roughly (Harris 1973). With Dantzig's rule it is 1. Bland's rule takes
the improving variable of least index.
"""

from ..base.memory cimport resize_bytes, resize_doubles
from ..base.ranking cimport best_item, reset_ranking, set_merit
from ..base.sparse cimport Packed, dot_line, line_of
from ..linalg.lu.solve cimport solve_backward, solve_forward
from ..model.answer cimport AT_ZERO, BASIC
from ..model.settings cimport BLAND, DEVEX, STEEPEST_EDGE
from .basis cimport dual_violation, improving_rate
from .pivot_row cimport list_pivot_row

# A floor for updated weights. Cancellation could otherwise bring one near zero, and make its edge always win.
cdef const double LEAST_EDGE_WEIGHT = 1e-4
# If Devex's estimate is this many times the true weight, it starts again with a new reference set.
cdef const double PRIMAL_DEVEX_ERROR = 9.0


cdef bint resize_primal_pricing(PrimalPricing* pricing, const WorkingProblem* lp, bint avx2) noexcept nogil:
    """False if out of memory."""
    reset_ranking(&pricing.pool, &pricing.ranking, lp.total, avx2)
    resize_doubles(&pricing.pool, &pricing.weight, lp.total)
    resize_bytes(&pricing.pool, &pricing.in_reference, lp.total)
    return not pricing.pool.failed


cdef void reset_edge_weights(PrimalPricing* pricing, const WorkingProblem* lp, Basis* basis) noexcept nogil:
    """Take the nonbasic variables as the reference set, so that every weight is 1.

    At the logical basis the full norms, 1 + |a_j|^2, need no solves, so steepest edge takes all variables.
    """
    cdef bint whole_space = pricing.rule == STEEPEST_EDGE
    cdef int j, e, position
    for position in range(lp.m):
        whole_space &= basis.variable[position] >= lp.n
    for j in range(lp.total):
        pricing.in_reference[j] = whole_space or basis.status[j] != BASIC
        pricing.weight[j] = 1
        if whole_space:
            for e in range(lp.columns.start[j], lp.columns.start[j + 1]):
                pricing.weight[j] += lp.columns.value[e] * lp.columns.value[e]
    basis.has_edge_weights = True


cdef void rank_column(
    PrimalPricing* pricing, const WorkingProblem* lp, const Basis* basis, int j
) noexcept nogil:
    """Renew a variable's merit, after its reduced cost, its weight or its status has changed."""
    cdef double rate = dual_violation(basis, j)
    cdef double merit = lp.total - j if pricing.rule == BLAND else rate * rate / pricing.weight[j]
    set_merit(&pricing.ranking, j, merit, rate > lp.dual_tolerance)


cdef inline void rank_listed(
    PrimalPricing* pricing, const WorkingProblem* lp, const Basis* basis, const int* index, Py_ssize_t count
) noexcept nogil:
    """rank_column for the listed variables, or for all if index is NULL.

    The ranking's flags are bytes, which may alias anything. Local copies keep the addresses in registers.
    """
    cdef Ranking ranking = pricing.ranking
    cdef const double* reduced_cost = basis.reduced_cost
    cdef const double* weight = pricing.weight
    cdef const int8_t* direction = basis.direction
    cdef const int8_t* status = basis.status
    cdef double rate, tolerance = lp.dual_tolerance
    cdef Py_ssize_t k, j
    for k in range(count):
        j = k if index == NULL else index[k]
        rate = improving_rate(reduced_cost[j], direction[j], status[j])
        set_merit(&ranking, j, rate * rate / weight[j], rate > tolerance)
    for k in range(count if pricing.rule == BLAND else 0):
        rank_column(pricing, lp, basis, k if index == NULL else index[k])


cdef void rank_columns(PrimalPricing* pricing, const WorkingProblem* lp, const Basis* basis) noexcept nogil:
    rank_listed(pricing, lp, basis, NULL, lp.total)


cdef void rank_pivot_row(
    PrimalPricing* pricing, const WorkingProblem* lp, const Basis* basis, const PivotRow* row
) noexcept nogil:
    """Renew the merits of the variables that the row lists."""
    rank_listed(pricing, lp, basis, row.index, row.count)


cdef bint choose_entering_variable(
    PrimalPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, Pivot* pivot
) noexcept nogil:
    """Find the best improving variable, and solve for its pivot column. False if there is none.

    The column gives d_q = c_q - c_B' B^-1 a_q more accurately than the updates did. If the variable then
    turns out not to improve the objective, the choice is made again.
    """
    cdef Packed entering
    cdef double reduced_cost
    cdef int j, k
    while True:
        pivot.entering = j = best_item(&pricing.ranking)
        if j < 0:
            return False
        entering = line_of(&lp.columns, j)
        solve_forward(&basis.lu, &entering, &work.column, True)
        reduced_cost = lp.cost[j]
        for k in range(work.column.count):
            reduced_cost -= lp.cost[basis.variable[work.column.index[k]]] * work.column.value[k]
        basis.reduced_cost[j] = reduced_cost
        if basis.status[j] == AT_ZERO:
            basis.direction[j] = 1 if reduced_cost < 0 else -1
        if dual_violation(basis, j) > lp.dual_tolerance:
            return True
        rank_column(pricing, lp, basis, j)


cdef void update_edge_weights(
    PrimalPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, const Pivot* pivot
) noexcept nogil:
    """After the pivot, edge j becomes edge j - (a_j / a_q) * edge q, where a is the pivot row.

    The pivot row is listed afterwards, whatever the rule.
    """
    list_pivot_row(work, lp)
    if pricing.rule == STEEPEST_EDGE:
        update_steepest_edges(pricing, lp, basis, work, pivot)
    elif pricing.rule == DEVEX:
        update_devex_edges(pricing, lp, basis, work, pivot)


cdef double project_edge(
    const PrimalPricing* pricing, const Basis* basis, Workspace* work, int entering
) noexcept nogil:
    """Pack the pivot column's entries for reference variables into work.spare. Return the exact w_q."""
    cdef Packed* projection = &work.spare
    cdef double entry, weight = pricing.in_reference[entering]
    cdef Py_ssize_t k, count = 0
    cdef bint counts
    for k in range(work.column.count):
        counts = pricing.in_reference[basis.variable[work.column.index[k]]]
        entry = work.column.value[k] * counts
        weight += entry * entry
        projection.index[count] = work.column.index[k]
        projection.value[count] = entry
        count += counts
    projection.count = count
    return weight


cdef void update_devex_edges(
    PrimalPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, const Pivot* pivot
) noexcept nogil:
    """w_j = max(w_j, (a_j / a_q)^2 w_q)  (Harris 1973)."""
    cdef double ratio, inverse = 1 / pivot.column_entry
    cdef double weight = project_edge(pricing, basis, work, pivot.entering)
    cdef Py_ssize_t k, j
    weight = max(weight, 1.0)
    if pricing.weight[pivot.entering] > PRIMAL_DEVEX_ERROR * weight:
        reset_edge_weights(pricing, lp, basis)
        rank_columns(pricing, lp, basis)
        weight = 1
    for k in range(work.pivot_row.count):
        j = work.pivot_row.index[k]
        ratio = work.pivot_row.value[j] * inverse
        pricing.weight[j] = max(pricing.weight[j], ratio * ratio * weight)
    pricing.weight[basis.variable[pivot.position]] = max(weight * inverse * inverse, 1.0)


cdef void update_steepest_edges(
    PrimalPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, const Pivot* pivot
) noexcept nogil:
    """w_j <- w_j - 2 (a_j / a_q) A_j't + (a_j / a_q)^2 w_q  (Forrest and Goldfarb 1992).

    A_j is column j, and B't is the projected pivot column. A weight is never less than what the edge's own
    variable and the entering one add to it.
    """
    cdef Packed* t = &work.spare
    cdef const int8_t* in_reference = pricing.in_reference
    cdef double ratio, inverse = 1 / pivot.column_entry
    cdef double weight = project_edge(pricing, basis, work, pivot.entering)
    cdef Py_ssize_t k, j
    solve_backward(&basis.lu, t, t, False)
    for k in range(t.count):
        work.by_row[t.index[k]] = 2 * t.value[k]
    for k in range(work.pivot_row.count):
        j = work.pivot_row.index[k]
        ratio = work.pivot_row.value[j] * inverse
        pricing.weight[j] = max(
            pricing.weight[j] + ratio * (ratio * weight - dot_line(&lp.columns, j, work.by_row)),
            max(in_reference[j] + in_reference[pivot.entering] * ratio * ratio, LEAST_EDGE_WEIGHT),
        )
    for k in range(t.count):
        work.by_row[t.index[k]] = 0
    pricing.weight[basis.variable[pivot.position]] = max(weight * inverse * inverse, LEAST_EDGE_WEIGHT)
    work.monitor.work += 15LL * work.pivot_row.count
