"""Copy a model into the working problem, scaled: a_ij becomes a_ij * scale[j] / scale[n + i]."""

from libc.string cimport memcpy, memset

from ..base.memory cimport resize_doubles
from ..base.sparse cimport resize_matrix
from ..model.model cimport lower_bound_of, nonzeros, upper_bound_of
from ..model.scaling cimport choose_cost_scale


cdef bint resize_working_problem(WorkingProblem* lp, const Model* model) noexcept nogil:
    """Size the arrays for the model, without filling them. False if out of memory."""
    cdef Pool* pool = &lp.pool
    cdef size_t total = <size_t>model.n + model.m
    lp.m, lp.n, lp.total = model.m, model.n, total
    resize_matrix(pool, &lp.columns, total, <size_t>nonzeros(model) + model.m)
    resize_doubles(pool, &lp.scale, total)
    resize_doubles(pool, &lp.true_cost, total)
    resize_doubles(pool, &lp.true_lower, total)
    resize_doubles(pool, &lp.true_upper, total)
    resize_doubles(pool, &lp.cost, total)
    resize_doubles(pool, &lp.lower, total)
    resize_doubles(pool, &lp.upper, total)
    return not pool.failed


cdef void copy_matrix(WorkingProblem* lp, const Model* model) noexcept nogil:
    """The scales must be in place."""
    cdef const double* logical_scale = lp.scale + lp.n
    cdef int i, j, e, entries = nonzeros(model)
    memcpy(lp.columns.start, model.columns.start, (lp.n + 1) * sizeof(int))
    memcpy(lp.columns.index, model.columns.index, entries * sizeof(int))
    for j in range(lp.n):
        for e in range(model.columns.start[j], model.columns.start[j + 1]):
            lp.columns.value[e] = model.columns.value[e] * lp.scale[j] / logical_scale[model.columns.index[e]]
    for i in range(lp.m):
        lp.columns.index[entries + i] = i
        lp.columns.value[entries + i] = -1
        lp.columns.start[lp.n + i + 1] = entries + i + 1


cdef void copy_costs(WorkingProblem* lp, const Model* model, bint scales_objective) noexcept nogil:
    cdef int j
    lp.cost_scale = model.sense * (choose_cost_scale(model, lp.scale) if scales_objective else 1)
    lp.offset = model.offset
    for j in range(lp.n):
        lp.true_cost[j] = model.cost[j] * lp.scale[j] * lp.cost_scale
    memset(lp.true_cost + lp.n, 0, lp.m * sizeof(double))
    memcpy(lp.cost, lp.true_cost, lp.total * sizeof(double))
    lp.costs_altered = False


cdef void copy_bounds(WorkingProblem* lp, const Model* model) noexcept nogil:
    """The caller must then move the nonbasic variables to their new bounds."""
    cdef int i, j, n = lp.n
    for j in range(n):
        lp.true_lower[j] = model.col_lower[j] / lp.scale[j]
        lp.true_upper[j] = model.col_upper[j] / lp.scale[j]
    for i in range(lp.m):
        lp.true_lower[n + i] = model.row_lower[i] / lp.scale[n + i]
        lp.true_upper[n + i] = model.row_upper[i] / lp.scale[n + i]
    memcpy(lp.lower, lp.true_lower, lp.total * sizeof(double))
    memcpy(lp.upper, lp.true_upper, lp.total * sizeof(double))
    lp.bounds_altered = False


cdef void copy_bounds_of(WorkingProblem* lp, const Model* model, int j) noexcept nogil:
    lp.lower[j] = lp.true_lower[j] = lower_bound_of(model, j) / lp.scale[j]
    lp.upper[j] = lp.true_upper[j] = upper_bound_of(model, j) / lp.scale[j]
