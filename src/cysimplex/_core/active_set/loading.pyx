"""Copy a model into the active-set method's state, and choose the sets that it starts from."""

from libc.math cimport INFINITY, isfinite
from libc.string cimport memcpy

from ..base.memory cimport Pool, resize_bytes, resize_doubles, resize_ints, zeroed_doubles
from ..base.monitor cimport must_stop, stop_reason_or
from ..base.outcome cimport OUT_OF_MEMORY, PAUSED, UNFINISHED
from ..base.sparse cimport DROP_TOLERANCE, Matrix, resize_matrix
from ..model.answer cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from ..model.equilibration cimport equilibrate
from ..model.hessian cimport diagonal_entry
from ..model.settings cimport OFF
from ..simplex.basis cimport place_nonbasic, set_logical_basis
from ..simplex.first_basis cimport LEAST_FIRST_PIVOT, install_first_basis
from ..simplex.refactorization cimport ensure_factored
from ..simplex.state cimport Simplex, load_model
from ..simplex.working_problem cimport WorkingProblem, copy_bounds, copy_matrix
from .loosening cimport add_superbasic, measure_curvature
from .state cimport is_superbasic


cdef bint load_quadratic(ActiveSet* a, const Model* model, const Settings* settings) noexcept nogil:
    """Fill an empty state, apart from its costs and its sets. False if out of memory."""
    cdef size_t total = <size_t>model.n + model.m
    cdef Pool* pool = &a.pool
    cdef Settings unscaled = settings[0]
    unscaled.scale = OFF
    if not load_model(&a.simplex, model, &unscaled):
        return False
    resize_matrix(pool, &a.hessian, model.n, model.hessian.start[model.n])
    resize_doubles(pool, &a.curvature, model.n)
    resize_bytes(pool, &a.side, total)
    resize_ints(pool, &a.superbasic, total)
    zeroed_doubles(pool, &a.cost, total)
    zeroed_doubles(pool, &a.value, total)
    resize_doubles(pool, &a.gradient, total)
    resize_doubles(pool, &a.price, total)
    zeroed_doubles(pool, &a.dual, model.m)
    resize_doubles(pool, &a.slack, 2 * total)
    resize_doubles(pool, &a.margin, 2 * total)
    resize_doubles(pool, &a.direction, total)
    resize_doubles(pool, &a.image, total)
    resize_doubles(pool, &a.by_superbasic, total)
    resize_doubles(pool, &a.by_row, model.m)
    if pool.failed:
        return False
    a.cost_scale = model.sense
    if settings.scale != OFF:
        a.cost_scale *= equilibrate(model, a.simplex.lp.scale, a.image)
        copy_matrix(&a.simplex.lp, model)
    copy_scaled_hessian(a, model)
    set_logical_basis(&a.simplex.basis, &a.simplex.lp)
    return True


cdef void copy_scaled_hessian(ActiveSet* a, const Model* model) noexcept nogil:
    cdef const double* scale = a.simplex.lp.scale
    cdef const Matrix* Q = &model.hessian
    cdef int j, e
    memcpy(a.hessian.start, Q.start, (model.n + 1) * sizeof(int))
    for j in range(model.n):
        a.curvature[j] = diagonal_entry(Q, j) * scale[j] * scale[j] * a.cost_scale
        for e in range(Q.start[j], Q.start[j + 1]):
            a.hessian.index[e] = Q.index[e]
            a.hessian.value[e] = Q.value[e] * scale[j] * scale[Q.index[e]] * a.cost_scale


cdef void copy_costs_and_bounds(ActiveSet* a, const Model* model) noexcept nogil:
    """Each held variable follows its bound. The factors stay valid, unless a superbasic one is now fixed."""
    cdef Simplex* s = &a.simplex
    cdef int j
    copy_bounds(&s.lp, model)
    place_nonbasic(&s.basis, &s.lp)
    for j in range(model.n):
        a.cost[j] = model.cost[j] * s.lp.scale[j] * a.cost_scale
    for j in range(s.lp.total):
        if a.side[j] != BASIC:
            rest_variable(a, j)
        elif s.lp.lower[j] == s.lp.upper[j] and is_superbasic(a, j):
            a.has_sets = False


cdef void rest_variable(ActiveSet* a, int j) noexcept nogil:
    """Hold it on its side if that has a bound, and else as near to its value as the bounds allow."""
    cdef double lower = a.simplex.lp.lower[j], upper = a.simplex.lp.upper[j]
    if a.side[j] == AT_LOWER and lower > -INFINITY:
        a.value[j] = lower
    elif a.side[j] == AT_UPPER and upper < INFINITY:
        a.value[j] = upper
    a.value[j] = min(max(a.value[j], lower), upper)
    a.side[j] = AT_LOWER if a.value[j] == lower else AT_UPPER if a.value[j] == upper else AT_ZERO


cdef void propose_sides(ActiveSet* a, const Answer* start) noexcept nogil:
    """Without a start, the logicals are loose, and each column is held as near to zero as it can be."""
    cdef const WorkingProblem* lp = &a.simplex.lp
    cdef int j
    for j in range(lp.total):
        a.side[j] = start.status[j] if start != NULL else BASIC if j >= lp.n else AT_ZERO
        if start != NULL and start.holds.point and isfinite(start.value[j]):
            a.value[j] = start.value[j] / lp.scale[j]
    a.next_proposal = -1 if start != NULL else 0


cdef Outcome choose_sets(ActiveSet* a) noexcept nogil:
    """Make as many of the proposed variables loose as keep the reduced Hessian definite.

    UNFINISHED when done.
    """
    cdef Simplex* s = &a.simplex
    cdef double curvature
    cdef int j
    if not (choose_first_basis(a) if a.next_proposal < 0 else ensure_factored(&s.basis, &s.lp)):
        return s.monitor.stop_reason
    if a.next_proposal <= 0:
        a.factor.size = 0
    for j in range(max(a.next_proposal, 0), s.lp.total):
        if s.basis.status[j] == BASIC:
            a.side[j] = BASIC
        elif a.side[j] == BASIC:
            if s.monitor.work >= s.monitor.pause_at or must_stop(s.monitor):
                a.next_proposal = j
                return stop_reason_or(s.monitor, PAUSED)
            curvature = measure_curvature(a, j) if s.lp.lower[j] < s.lp.upper[j] else 0
            if curvature == 0:
                a.side[j] = AT_ZERO
                rest_variable(a, j)
            elif not add_superbasic(a, j, curvature):
                return OUT_OF_MEMORY
    a.next_proposal, a.has_sets = 0, True
    return UNFINISHED


cdef bint choose_first_basis(ActiveSet* a) noexcept nogil:
    """From the proposed variables, those with the most room first. False if the solve must stop."""
    cdef const WorkingProblem* lp = &a.simplex.lp
    cdef int j
    for j in range(lp.total):
        a.direction[j] = 0
        if a.side[j] == BASIC and lp.lower[j] < lp.upper[j]:
            a.direction[j] = max(min(a.value[j] - lp.lower[j], lp.upper[j] - a.value[j]), DROP_TOLERANCE)
    return install_first_basis(&a.simplex, a.direction, LEAST_FIRST_PIVOT)
