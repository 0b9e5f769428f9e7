"""The primal simplex method."""

from libc.math cimport fabs

from ..base.model cimport AT_LOWER
from ..base.monitor cimport PRIMAL_PHASE_1, PRIMAL_PHASE_2
from ..base.ranking cimport set_merit
from ..base.settings cimport BLAND, INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, UNBOUNDED
from .basis cimport change_basis, pivot_is_stable, refactorization_pays, refactorize
from .perturbation cimport perturb_basic_bounds, perturb_bounds_at, restore_costs
from .pivot_row cimport compute_pivot_row, solve_inverse_row, subtract_pivot_row
from .primal_feasibility cimport (
    impose_phase_1_costs, shift_bound, shift_violated_bounds, update_phase_1_costs,
)
from .primal_pricing cimport (
    choose_entering_variable, rank_column, rank_columns, rank_pivot_row, reset_edge_weights,
    update_edge_weights,
)
from .primal_ratio cimport choose_leaving_variable
from .progress cimport may_pivot
from .state cimport MOVED, NO_CANDIDATE, STOPPED, UNBLOCKED, UNSTABLE, Basic, Pivot, Step, make_nonbasic
from .values cimport compute_basic_values, compute_reduced_costs, count_primal_infeasible

cdef int STALL = 30  # degenerate pivots in a row before the bounds are perturbed


cdef Step primal_iteration(Simplex* s, Pivot* pivot) noexcept nogil:
    """One pivot or bound flip of the primal simplex method."""
    cdef int leaving = -1
    if not choose_entering_variable(s, pivot):
        return NO_CANDIDATE
    if not may_pivot(s):
        return STOPPED
    if not choose_leaving_variable(s, pivot):
        return UNBLOCKED
    if pivot.position < 0:
        move_basic_values(s, pivot)
        make_nonbasic(s, pivot.entering, s.status[pivot.entering] == AT_LOWER)
    else:
        solve_inverse_row(s, pivot.position)
        compute_pivot_row(s, &s.inverse_row)
        pivot.row_entry = s.pivot_row.value[pivot.entering]
        if not pivot_is_stable(s, pivot):
            subtract_pivot_row(s, 0)
            return UNSTABLE
        leaving = s.basic[pivot.position]
        update_edge_weights(s, pivot)
        take_steps(s, pivot)
        if not change_basis(s, pivot):
            return STOPPED
        rank_pivot_row(s)
    finish_iteration(s, pivot, leaving)
    return MOVED


cdef inline void move_basic_values(Simplex* s, const Pivot* pivot) noexcept nogil:
    cdef Py_ssize_t k
    if pivot.primal_step != 0:
        for k in range(s.column.count):
            s.at[s.column.index[k]].value -= pivot.primal_step * s.column.value[k]
    s.monitor.work += 6LL * s.column.count
    s.is_fresh = False


cdef inline void take_steps(Simplex* s, Pivot* pivot) noexcept nogil:
    """Bring the leaving variable to its bound, and the entering reduced cost to zero."""
    cdef const Basic* at = &s.at[pivot.position]
    cdef double dual_step = s.reduced_cost[pivot.entering] / pivot.column_entry
    if pivot.primal_step == 0 and at.value != (at.upper if pivot.leaves_at_upper else at.lower):
        shift_bound(s, pivot.position, pivot.leaves_at_upper)  # never step backwards
    move_basic_values(s, pivot)
    subtract_pivot_row(s, dual_step)
    s.reduced_cost[s.basic[pivot.position]] = -dual_step
    s.has_row_weights = False


cdef inline void finish_iteration(Simplex* s, const Pivot* pivot, int leaving) noexcept nogil:
    cdef int j = pivot.entering
    s.monitor.primal_iterations += 1
    s.degenerate_run = s.degenerate_run + 1 if fabs(pivot.primal_step) <= 0.01 * s.primal_tolerance else 0
    if s.is_perturbing and leaving >= 0 and s.lower[j] == s.true_lower[j] and s.upper[j] == s.true_upper[j]:
        perturb_bounds_at(s, pivot.position)
    if s.phase == PRIMAL_PHASE_1:
        update_phase_1_costs(s, leaving)
    rank_column(s, j)
    if leaving >= 0:
        rank_column(s, leaving)


cdef void recompute(Simplex* s) noexcept nogil:
    """Compute the values, choose the phase by them, and price."""
    compute_basic_values(s)
    s.infeasible_count = count_primal_infeasible(s)
    if s.infeasible_count and s.phase == PRIMAL_PHASE_2:
        if shift_violated_bounds(s):
            s.infeasible_count = 0
        else:
            s.troubles += 1
    if s.infeasible_count:
        s.phase = PRIMAL_PHASE_1
        impose_phase_1_costs(s)
    else:
        s.phase = PRIMAL_PHASE_2
        restore_costs(s)
    compute_reduced_costs(s, False)
    if not s.has_edge_weights:
        reset_edge_weights(s)
    rank_columns(s)
    s.set_aside = 0
    s.is_fresh = True


cdef Outcome primal_simplex(Simplex* s) noexcept nogil:
    """Solve from a factorised basis. The verdict holds for the working bounds, which may be altered."""
    cdef Pivot* pivot = &s.last_pivot
    cdef Step step
    s.phase = PRIMAL_PHASE_1
    s.degenerate_run = 0
    recompute(s)
    while True:
        step = primal_iteration(s, pivot)
        if step == STOPPED:
            return s.monitor.stop
        if step == MOVED:
            if s.degenerate_run > STALL and (s.pricing != BLAND or s.degenerate_run // STALL > s.total):
                perturb_basic_bounds(s)
                if s.phase == PRIMAL_PHASE_1:
                    recompute(s)
            if not refactorization_pays(s):
                if s.phase == PRIMAL_PHASE_1 and s.infeasible_count == 0:
                    recompute(s)
                continue
        elif s.is_fresh and (step != UNSTABLE or s.lu.updates == 0):
            if step == NO_CANDIDATE and s.set_aside:
                return NUMERICAL_ERROR
            if step == NO_CANDIDATE:
                return INFEASIBLE if s.phase == PRIMAL_PHASE_1 else OPTIMAL
            if step == UNBLOCKED and s.phase == PRIMAL_PHASE_2:
                return UNBOUNDED
            set_merit(&s.column_ranking, pivot.entering, 0, False)
            s.set_aside += 1
            continue
        if (step == MOVED or step == UNSTABLE) and s.lu.updates > 0 and not refactorize(s):
            return s.monitor.stop
        recompute(s)
