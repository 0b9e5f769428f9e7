"""The basis to start from at a point that is no vertex: independent variables that lie between their bounds,
and logicals.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport int8_t
from libc.string cimport memcpy

from ..base.memory cimport Pool, release, resize, resize_ints, zeroed_bytes
from ..base.monitor cimport NEW_BASIS, count_factorization, stop_solve
from ..base.outcome cimport OUT_OF_MEMORY
from ..base.sorting cimport Ranked, sort_best_first
from ..base.sparse cimport Matrix, Packed, line_of, resize_matrix
from ..linalg.lu.factorize cimport factorize
from ..model.answer cimport AT_LOWER, BASIC
from .basis cimport Basis, install_basis
from .working_problem cimport WorkingProblem

# Dependent rows cancel to rounding errors, which would otherwise fill in and slow the search for pivots.
cdef const double CANCELLATION = 1e-11
cdef const double MATCHED_SHARE = 0.1  # of a column's largest entry, which an entry needs to claim its row


cdef bint install_first_basis(Simplex* s, const double* room, double least_pivot) noexcept nogil:
    """`room` is each variable's distance to its nearer bound. False if the solve must stop.

    A column is left out if elimination leaves it no entry above least_pivot.
    """
    cdef Pool pool = Pool(NULL, False)
    cdef Matrix chosen = Matrix(NULL, NULL, NULL)
    cdef int8_t* is_claimed = NULL
    cdef int* places = NULL
    cdef Ranked* queue = NULL
    cdef bint goes_on = False
    resize_matrix(&pool, &chosen, s.lp.m, s.lp.columns.start[s.lp.total])
    zeroed_bytes(&pool, &is_claimed, s.lp.m)
    resize_ints(&pool, &places, s.lp.m)
    resize(&pool, <void**>&queue, s.lp.total, sizeof(Ranked))
    if pool.failed:
        stop_solve(s.monitor, OUT_OF_MEMORY)
    else:
        choose_candidates(s, room, queue, is_claimed)
        goes_on = keep_independent(s, &chosen, places, least_pivot)
        memcpy(places, s.basis.variable, s.lp.m * sizeof(int))
    install_basis(&s.basis, &s.lp, s.basis.status)
    if goes_on:  # the factors hold, if each variable keeps its position
        memcpy(s.basis.variable, places, s.lp.m * sizeof(int))
        s.basis.is_factored = True
    release(&pool)
    return goes_on


cdef void choose_candidates(Simplex* s, const double* room, Ranked* queue, int8_t* is_claimed) noexcept nogil:
    """Give up to m variables the status BASIC, logicals first and then those furthest inside their bounds.

    If there are more than m, those that can claim a row of their own are preferred, as they tend to be
    independent.
    """
    cdef const WorkingProblem* lp = &s.lp
    cdef int8_t* status = s.basis.status
    cdef int j, k, count = 0, taken = 0
    for j in range(lp.total):
        status[j] = AT_LOWER
        if room[j] > 0:
            queue[count] = Ranked(INFINITY if j >= lp.n else room[j], j)
            count += 1
    if count > lp.m:
        sort_best_first(queue, count)
        for k in range(count):
            if claim_row(line_of(&lp.columns, queue[k].item), is_claimed):
                status[queue[k].item] = BASIC
                taken += 1
    for k in range(count):
        if taken < lp.m and status[queue[k].item] != BASIC:
            status[queue[k].item] = BASIC
            taken += 1


cdef bint claim_row(Packed column, int8_t* is_claimed) noexcept nogil:
    cdef double largest = 0, best = 0
    cdef int e, row = -1
    for e in range(column.count):
        largest = max(largest, fabs(column.value[e]))
        if not is_claimed[column.index[e]] and fabs(column.value[e]) > best:
            best, row = fabs(column.value[e]), column.index[e]
    if row < 0 or best < MATCHED_SHARE * largest:
        return False
    is_claimed[row] = True
    return True


cdef bint keep_independent(Simplex* s, Matrix* chosen, int* places, double least_pivot) noexcept nogil:
    """Factorise the candidates, padded with empty columns. Logicals take the places that get no pivot."""
    cdef const WorkingProblem* lp = &s.lp
    cdef Basis* basis = &s.basis
    cdef double usual_pivot = basis.lu.least_pivot
    cdef int slot, position, count = copy_candidates(lp, basis, chosen)
    for position in range(lp.m):
        places[position] = position
    basis.lu.least_pivot, basis.lu.cancellation = least_pivot, CANCELLATION
    cdef bint goes_on = factorize(&basis.lu, &basis.elimination, chosen, places)
    basis.lu.least_pivot, basis.lu.cancellation = usual_pivot, 0
    count_factorization(s.monitor, NEW_BASIS)
    if not goes_on:
        return False
    for slot in range(lp.m - basis.lu.deficiency, lp.m):
        if basis.lu.position_of_slot[slot] < count:
            basis.status[basis.variable[basis.lu.position_of_slot[slot]]] = AT_LOWER
    for slot in range(lp.m - basis.lu.deficiency, lp.m):
        basis.variable[basis.lu.position_of_slot[slot]] = lp.n + basis.lu.row_of_slot[slot]
        basis.status[lp.n + basis.lu.row_of_slot[slot]] = BASIC
    return True


cdef int copy_candidates(const WorkingProblem* lp, Basis* basis, Matrix* chosen) noexcept nogil:
    """Return their number. They are also listed in basis.variable."""
    cdef Packed column
    cdef int j, count = 0
    chosen.start[0] = 0
    for j in range(lp.total):
        if basis.status[j] == BASIC:
            column, basis.variable[count] = line_of(&lp.columns, j), j
            memcpy(chosen.index + chosen.start[count], column.index, column.count * sizeof(int))
            memcpy(chosen.value + chosen.start[count], column.value, column.count * sizeof(double))
            chosen.start[count + 1] = chosen.start[count] + column.count
            count += 1
    for j in range(count, lp.m):
        chosen.start[j + 1] = chosen.start[j]
    return count
