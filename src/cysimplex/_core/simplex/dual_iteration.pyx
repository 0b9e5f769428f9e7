"""One pivot of the dual simplex method (Lemke 1954; Koberstein 2005)."""

from libc.math cimport fabs
from libc.stdint cimport int64_t

from ..base.sparse cimport Packed, entry_at, line_of
from ..linalg.lu.solve cimport solve_forward, solve_forward_pair
from ..model.settings cimport DEVEX, STEEPEST_EDGE
from .basis cimport Basic, Basis, change_basis
from .dual_pricing cimport (
    DualPricing, choose_leaving_row, rank_row, update_basic_values, update_devex_row_weights,
    weigh_extra_solve,
)
from .dual_ratio cimport choose_entering_column, flip_passed_bounds
from .perturbation cimport Perturbation, count_degeneracy, shift_cost
from .pivot_row cimport compute_pivot_row, subtract_pivot_row
from .progress cimport may_pivot
from .refactorization cimport pivot_is_stable
from .state cimport MOVED, NO_CANDIDATE, STOPPED, UNBLOCKED, UNSTABLE
from .working_problem cimport WorkingProblem
from .workspace cimport Workspace


cdef Step dual_iteration(Simplex* s, Pivot* pivot) noexcept nogil:
    cdef WorkingProblem* lp = &s.lp
    cdef Basis* basis = &s.basis
    cdef Workspace* work = &s.work
    if not choose_leaving_row(&s.dual_pricing, lp, basis, work, pivot):
        return NO_CANDIDATE
    if not may_pivot(s):
        return STOPPED
    compute_pivot_row(work, lp, &basis.rows, &work.inverse_row)
    if not choose_entering_column(&s.ratio_test, lp, basis, work, pivot):
        return abandon_pivot_row(lp, basis, work, UNBLOCKED)
    solve_pivot_column(&s.dual_pricing, lp, basis, work, pivot)
    if not pivot_is_stable(basis, pivot):
        return abandon_pivot_row(lp, basis, work, UNSTABLE)
    if s.dual_pricing.rule == DEVEX:
        update_devex_row_weights(&s.dual_pricing, lp, basis, work, pivot)
    flip_passed_bounds(&s.ratio_test, lp, basis, work, &s.dual_pricing)
    take_dual_step(&s.perturbation, lp, basis, work, pivot)
    update_basic_values(&s.dual_pricing, lp, basis, work, pivot)
    s.monitor.dual_iterations += 1
    if not change_basis(basis, lp, pivot):
        return STOPPED
    rank_row(&s.dual_pricing, lp, basis, pivot.position)
    return MOVED


cdef inline Step abandon_pivot_row(
    const WorkingProblem* lp, Basis* basis, Workspace* work, Step reason
) noexcept nogil:
    subtract_pivot_row(basis, lp, work, 0)
    return reason


cdef inline void solve_pivot_column(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, Pivot* pivot
) noexcept nogil:
    """work.column = B^-1 a_q. Steepest edge also needs B^-1 B^-T e_r, and one pass solves for both.

    That second vector's share of the pass is estimated by the slots that it alone fills.
    """
    cdef Packed entering = line_of(&lp.columns, pivot.entering)
    cdef int64_t before = work.monitor.work
    cdef double extra_share
    if pricing.rule == STEEPEST_EDGE:
        solve_forward_pair(&basis.lu, &entering, &work.inverse_row, &work.column, work.paired)
        if pricing.may_change:
            extra_share = 1 - work.column.count / (basis.lu.last_marked + 1.0)
            weigh_extra_solve(pricing, before, extra_share * (work.monitor.work - before))
    else:
        solve_forward(&basis.lu, &entering, &work.column, True)
    pivot.column_entry = entry_at(&work.column, pivot.position)


cdef inline void take_dual_step(
    Perturbation* perturbation, WorkingProblem* lp, Basis* basis, Workspace* work, Pivot* pivot
) noexcept nogil:
    """d -= (d_q / a_rq) * the pivot row, which brings the entering reduced cost d_q to zero.

    Also set the primal step, (v_r - its violated bound) / a_rq, which brings the leaving variable there.
    """
    cdef int entering = pivot.entering
    cdef const Basic* at = &basis.at[pivot.position]
    # Harris's test may choose a reduced cost of slightly the wrong sign. The step would then go backwards.
    if basis.reduced_cost[entering] * basis.direction[entering] < 0:
        shift_cost(lp, basis, entering, 0)
    cdef double reduced_cost = basis.reduced_cost[entering], dual_step = reduced_cost / pivot.row_entry
    count_degeneracy(perturbation, fabs(reduced_cost), lp.dual_tolerance)
    subtract_pivot_row(basis, lp, work, dual_step)
    basis.reduced_cost[basis.variable[pivot.position]] = -dual_step
    pivot.primal_step = (at.value - (at.upper if pivot.leaves_at_upper else at.lower)) / pivot.column_entry
    basis.objective += reduced_cost * pivot.primal_step
    basis.has_edge_weights = False
