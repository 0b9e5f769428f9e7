"""Compute the basic solution from the factors. Iterations only update it, and so let errors build up."""

from libc.string cimport memcpy

from ..base.sparse cimport Packed, add_line, copy_packed, dot_line, pack_and_clear
from ..linalg.lu.solve cimport solve_backward, solve_forward
from .basis cimport dual_violation, primal_violation
from .pivot_row cimport compute_pivot_row, subtract_pivot_row
from .refinement cimport OF_COSTS, refine_multipliers, refine_values_precisely

# Solves drop tiny entries, so a residual is magnified first. The factor is 2^20, which keeps this exact.
cdef const double RESIDUAL_GAIN = 1048576.0


cdef void add_nonbasic_columns(const Basis* basis, const WorkingProblem* lp, double* by_row) noexcept nogil:
    """by_row += N v_N."""
    cdef Py_ssize_t j
    for j in range(lp.total):
        if basis.value[j] != 0:
            add_line(&lp.columns, j, basis.value[j], by_row)


cdef void cancel_residual(Basis* basis, int m, Workspace* work, double magnify) noexcept nogil:
    """v_B -= B^-1 work.by_row, which is then cleared."""
    cdef Py_ssize_t k
    pack_and_clear(work.by_row, m, magnify, &work.spare)
    solve_forward(&basis.lu, &work.spare, &work.spare, False)
    for k in range(work.spare.count):
        basis.at[work.spare.index[k]].value -= work.spare.value[k] / magnify


cdef void compute_basic_values(Basis* basis, const WorkingProblem* lp, Workspace* work) noexcept nogil:
    """v_B = -B^-1 N v_N. The basic variables' bounds are copied beside their values."""
    cdef Py_ssize_t position
    for position in range(lp.m):
        basis.at[position].value = 0
        basis.at[position].lower = lp.lower[basis.variable[position]]
        basis.at[position].upper = lp.upper[basis.variable[position]]
    add_nonbasic_columns(basis, lp, work.by_row)
    cancel_residual(basis, lp.m, work, 1)
    if basis.is_precise:
        refine_values_precisely(basis, lp, work)
    basis.has_values = True


cdef void refine_basic_values(Basis* basis, const WorkingProblem* lp, Workspace* work) noexcept nogil:
    """One step of iterative refinement: v_B -= B^-1 [A -I] v."""
    cdef Py_ssize_t position
    if basis.is_precise:
        refine_values_precisely(basis, lp, work)
        return
    add_nonbasic_columns(basis, lp, work.by_row)
    for position in range(lp.m):
        add_line(&lp.columns, basis.variable[position], basis.at[position].value, work.by_row)
    cancel_residual(basis, lp.m, work, RESIDUAL_GAIN)


cdef void compute_row_duals(
    Basis* basis, const WorkingProblem* lp, Workspace* work, bint refine
) noexcept nogil:
    """Leave y = B^-T c_B in work.spare."""
    cdef Packed* y = &work.spare
    cdef Py_ssize_t position, count = 0
    for position in range(lp.m):
        y.index[count] = position
        y.value[count] = lp.cost[basis.variable[position]]
        count += y.value[count] != 0
    y.count = count
    solve_backward(&basis.lu, y, y, False)
    if basis.is_precise:
        refine_multipliers(basis, lp, work, OF_COSTS, y, 0)
    elif refine:
        refine_row_duals(basis, lp, work)


cdef void refine_row_duals(Basis* basis, const WorkingProblem* lp, Workspace* work) noexcept nogil:
    """One step of iterative refinement on work.spare: y += B^-T (c_B - B'y)."""
    cdef Packed* y = &work.spare
    cdef Py_ssize_t position, j, k, count = 0
    for k in range(y.count):
        work.by_row[y.index[k]] = y.value[k]
    for position in range(lp.m):
        j = basis.variable[position]
        y.index[count] = position
        y.value[count] = RESIDUAL_GAIN * (lp.cost[j] - dot_line(&lp.columns, j, work.by_row))
        count += y.value[count] != 0
    y.count = count
    solve_backward(&basis.lu, y, y, False)
    for k in range(y.count):
        work.by_row[y.index[k]] += y.value[k] / RESIDUAL_GAIN
    pack_and_clear(work.by_row, lp.m, 1, y)


cdef void compute_reduced_costs(
    Basis* basis, const WorkingProblem* lp, Workspace* work, bint refine
) noexcept nogil:
    """d = c - [A -I]'y, for the priced variables. y is left in work.spare.

    Refined values are kept for as long as they hold, so a re-solve without a pivot needs no work here.
    """
    cdef bint may_keep = not (lp.costs_altered or basis.is_precise)
    if basis.has_refined_duals and may_keep:
        copy_packed(&work.spare, &basis.duals)
        return
    compute_row_duals(basis, lp, work, refine)
    basis.has_refined_duals = refine and may_keep
    if basis.has_refined_duals:
        copy_packed(&basis.duals, &work.spare)
    memcpy(basis.reduced_cost, lp.cost, lp.total * sizeof(double))
    compute_pivot_row(work, lp, &basis.rows, &work.spare)
    subtract_pivot_row(basis, lp, work, 1)


cdef void compute_objective(Basis* basis, const WorkingProblem* lp) noexcept nogil:
    cdef double total = 0
    cdef Py_ssize_t j, position
    for j in range(lp.total):
        total += lp.cost[j] * basis.value[j]
    for position in range(lp.m):
        total += lp.cost[basis.variable[position]] * basis.at[position].value
    basis.objective = total


cdef int count_primal_infeasible(const Basis* basis, const WorkingProblem* lp) noexcept nogil:
    cdef int position, count = 0
    for position in range(lp.m):
        count += primal_violation(&basis.at[position]) > lp.primal_tolerance
    return count


cdef int count_dual_infeasible(const Basis* basis, const WorkingProblem* lp) noexcept nogil:
    cdef int j, count = 0
    for j in range(lp.total):
        count += dual_violation(basis, j) > lp.dual_tolerance
    return count
