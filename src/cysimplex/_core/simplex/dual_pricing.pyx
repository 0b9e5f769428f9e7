"""The dual simplex method's choice of row: the greatest squared violation over a weight.

Steepest edge keeps the weight equal to the squared norm of the row of B^-1 (Forrest and Goldfarb
1992). Devex estimates the norm of the tableau row over a reference set (Harris 1973).
"""

from ..base.model cimport BASIC
from ..base.monitor cimport must_stop
from ..base.ranking cimport Ranking, best_item, set_merit
from ..base.settings cimport BLAND, DEVEX, STEEPEST_EDGE
from ..base.sparse cimport Packed
from .pivot_row cimport list_pivot_row, solve_inverse_row
from .state cimport Basic, violation

cdef double LEAST_WEIGHT = 1e-4  # cancellation must not make a row look infinitely good
cdef double WEIGHT_ERROR = 4.0   # a row whose weight was this much too small must compete again
cdef double DEVEX_ERROR = 9.0    # an estimate this much too large calls for a new reference set


cdef inline double squared_norm(const Packed* vector) noexcept nogil:
    cdef double even = 0, odd = 0
    cdef Py_ssize_t k
    for k in range(0, vector.count - 1, 2):
        even += vector.value[k] * vector.value[k]
        odd += vector.value[k + 1] * vector.value[k + 1]
    if vector.count & 1:
        even += vector.value[vector.count - 1] * vector.value[vector.count - 1]
    return even + odd


cdef void reset_row_weights(Simplex* s, bint exact) noexcept nogil:
    """Start the weights at 1, which is exact for the logical basis, or from one solve for each row."""
    cdef int j, position
    for position in range(s.m):
        s.at[position].weight = 1
    if s.pricing == DEVEX:
        for j in range(s.total):
            s.in_reference[j] = s.status[j] == BASIC
    elif s.pricing == STEEPEST_EDGE and exact:
        for position in range(s.m):
            if must_stop(s.monitor):
                return
            solve_inverse_row(s, position)
            s.at[position].weight = squared_norm(&s.inverse_row)
    s.has_row_weights = True


cdef inline void rank_by_weight(
    const Ranking* ranking, int position, const Basic* at, double tolerance
) noexcept nogil:
    cdef double excess = violation(at)
    set_merit(ranking, position, excess * excess / at.weight, excess > tolerance)


cdef void rank_row(Simplex* s, int position) noexcept nogil:
    cdef const Basic* at = &s.at[position]
    if s.pricing == BLAND:
        set_merit(&s.row_ranking, position, s.total - s.basic[position], violation(at) > s.primal_tolerance)
    else:
        rank_by_weight(&s.row_ranking, position, at, s.primal_tolerance)


cdef void rank_rows(Simplex* s) noexcept nogil:
    cdef int position
    for position in range(s.m):
        rank_row(s, position)


cdef bint choose_leaving_row(Simplex* s, Pivot* pivot) noexcept nogil:
    """Find the best infeasible position and its row of B^-1. False if all are feasible."""
    cdef Basic* at
    cdef double estimate
    while True:
        pivot.position = best_item(&s.row_ranking)
        if pivot.position < 0:
            return False
        at = &s.at[pivot.position]
        pivot.leaves_at_upper = at.value > at.upper
        solve_inverse_row(s, pivot.position)
        if s.pricing != STEEPEST_EDGE:
            return True
        estimate = at.weight
        at.weight = squared_norm(&s.inverse_row)
        if not at.weight > WEIGHT_ERROR * estimate or must_stop(s.monitor):
            return True
        rank_row(s, pivot.position)


cdef void update_devex_row_weights(Simplex* s, const Pivot* pivot) noexcept nogil:
    cdef double entry, weight = s.in_reference[s.basic[pivot.position]]
    cdef Basic* at
    cdef int k, j
    list_pivot_row(s)
    for k in range(s.pivot_row.count):
        j = s.pivot_row.index[k]
        weight += s.in_reference[j] * s.pivot_row.value[j] * s.pivot_row.value[j]
    weight = max(weight, 1.0)
    if s.at[pivot.position].weight > DEVEX_ERROR * weight:
        reset_row_weights(s, False)
        rank_rows(s)
        weight = 1
    weight /= pivot.column_entry * pivot.column_entry
    for k in range(s.column.count):
        at, entry = &s.at[s.column.index[k]], s.column.value[k]
        at.weight = max(at.weight, weight * entry * entry)
    s.at[pivot.position].weight = max(weight, 1.0)


cdef void update_basic_values(Simplex* s, const Pivot* pivot) noexcept nogil:
    """Take the primal step. Values, steepest-edge weights and merits share one pass over the column."""
    cdef Packed column = s.column
    cdef Ranking ranking = s.row_ranking
    cdef const double* paired = s.paired
    cdef double entry, step = pivot.primal_step, tolerance = s.primal_tolerance
    cdef double pivot_weight = s.at[pivot.position].weight / (pivot.column_entry * pivot.column_entry)
    cdef double cross = -2 / pivot.column_entry
    cdef Basic* basics = s.at
    cdef Basic* at
    cdef Py_ssize_t k
    s.monitor.work += 4LL * column.count
    if s.pricing != STEEPEST_EDGE:
        for k in range(column.count):
            basics[column.index[k]].value -= step * column.value[k]
            rank_row(s, column.index[k])
        return
    for k in range(column.count):
        at, entry = &basics[column.index[k]], column.value[k]
        at.value -= step * entry
        at.weight = max(at.weight + entry * (pivot_weight * entry + cross * paired[k]), LEAST_WEIGHT)
        rank_by_weight(&ranking, column.index[k], at, tolerance)
    basics[pivot.position].weight = max(pivot_weight, LEAST_WEIGHT)
