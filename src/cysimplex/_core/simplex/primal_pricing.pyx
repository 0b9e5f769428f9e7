"""The primal simplex method's choice of column: the greatest squared reduced cost over a weight.

The weight is the squared norm of the variable's edge, counting only the variables of a reference
set. Steepest edge updates it exactly (Forrest and Goldfarb 1992), and Devex roughly (Harris 1973).
"""

from ..base.model cimport AT_ZERO, BASIC
from ..base.ranking cimport best_item, set_merit
from ..base.settings cimport BLAND, DEVEX, STEEPEST_EDGE
from ..base.sparse cimport Packed, dot_line, line_of
from ..lu.solve cimport solve_backward, solve_forward
from .pivot_row cimport list_pivot_row
from .state cimport gain

cdef double LEAST_WEIGHT = 1e-4  # cancellation must not make an edge look infinitely steep
cdef double DEVEX_ERROR = 9.0    # an estimate this much too large calls for a new reference set


cdef void reset_edge_weights(Simplex* s) noexcept nogil:
    """Take the nonbasic variables as the reference set, or all variables where that is as cheap."""
    cdef bint whole_space = s.pricing == STEEPEST_EDGE
    cdef int j, e
    for j in range(s.m):
        whole_space &= s.basic[j] >= s.n
    for j in range(s.total):
        s.in_reference[j] = whole_space or s.status[j] != BASIC
        s.edge_weight[j] = 1
        if whole_space:
            for e in range(s.columns.start[j], s.columns.start[j + 1]):
                s.edge_weight[j] += s.columns.value[e] * s.columns.value[e]
    s.has_edge_weights = True


cdef void rank_column(Simplex* s, int j) noexcept nogil:
    cdef double rate = gain(s, j)
    cdef double merit = s.total - j if s.pricing == BLAND else rate * rate / s.edge_weight[j]
    set_merit(&s.column_ranking, j, merit, rate > s.dual_tolerance)


cdef void rank_columns(Simplex* s) noexcept nogil:
    cdef int j
    for j in range(s.total):
        rank_column(s, j)


cdef void rank_pivot_row(Simplex* s) noexcept nogil:
    """Rank the variables listed in the pivot row."""
    cdef int k
    for k in range(s.pivot_row.count):
        rank_column(s, s.pivot_row.index[k])


cdef bint choose_entering_variable(Simplex* s, Pivot* pivot) noexcept nogil:
    """Find the best improving variable and solve its column. False if there is none."""
    cdef Packed entering
    cdef double reduced_cost
    cdef int j, k
    while True:
        pivot.entering = j = best_item(&s.column_ranking)
        if j < 0:
            return False
        entering = line_of(&s.columns, j)
        solve_forward(&s.lu, &entering, &s.column, True)
        # The column gives a second, more accurate, value of the reduced cost.
        reduced_cost = s.cost[j]
        for k in range(s.column.count):
            reduced_cost -= s.cost[s.basic[s.column.index[k]]] * s.column.value[k]
        s.reduced_cost[j] = reduced_cost
        if s.status[j] == AT_ZERO:
            s.direction[j] = 1 if reduced_cost < 0 else -1
        if gain(s, j) > s.dual_tolerance:
            return True
        rank_column(s, j)


cdef double project_edge(Simplex* s, int entering, Packed* projection) noexcept nogil:
    """Pack the pivot column's entries for reference variables, and return the edge's exact weight."""
    cdef double entry, weight = s.in_reference[entering]
    cdef Py_ssize_t k, count = 0
    cdef bint counts
    for k in range(s.column.count):
        counts = s.in_reference[s.basic[s.column.index[k]]]
        entry = s.column.value[k] * counts
        weight += entry * entry
        projection.index[count] = s.column.index[k]
        projection.value[count] = entry
        count += counts
    projection.count = count
    return weight


cdef void update_edge_weights(Simplex* s, const Pivot* pivot) noexcept nogil:
    """Edge j becomes edge j less ratio times the entering edge. Lists the pivot row."""
    cdef Packed* projection = &s.spare
    cdef double ratio, weight, inverse = 1 / pivot.column_entry
    cdef Py_ssize_t k, j
    list_pivot_row(s)
    if s.pricing != STEEPEST_EDGE and s.pricing != DEVEX:
        return
    weight = project_edge(s, pivot.entering, projection)
    if s.pricing == DEVEX:
        weight = max(weight, 1.0)
        if s.edge_weight[pivot.entering] > DEVEX_ERROR * weight:
            reset_edge_weights(s)
            rank_columns(s)
            weight = 1
        for k in range(s.pivot_row.count):
            j = s.pivot_row.index[k]
            ratio = s.pivot_row.value[j] * inverse
            s.edge_weight[j] = max(s.edge_weight[j], ratio * ratio * weight)
        s.edge_weight[s.basic[pivot.position]] = max(weight * inverse * inverse, 1.0)
        return
    solve_backward(&s.lu, projection, projection, False)
    for k in range(projection.count):
        s.by_row[projection.index[k]] = 2 * projection.value[k]
    for k in range(s.pivot_row.count):
        j = s.pivot_row.index[k]
        ratio = s.pivot_row.value[j] * inverse
        s.edge_weight[j] = max(
            s.edge_weight[j] + ratio * (ratio * weight - dot_line(&s.columns, j, s.by_row)),
            max(s.in_reference[j] + s.in_reference[pivot.entering] * ratio * ratio, LEAST_WEIGHT),
        )
    for k in range(projection.count):
        s.by_row[projection.index[k]] = 0
    s.edge_weight[s.basic[pivot.position]] = max(weight * inverse * inverse, LEAST_WEIGHT)
    s.monitor.work += 15LL * s.pivot_row.count
