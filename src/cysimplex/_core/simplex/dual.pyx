"""The dual simplex method: its two phases, and the loop round dual_iteration."""

from libc.math cimport INFINITY

from ..base.monitor cimport DUAL_PHASE_1, DUAL_PHASE_2, UNSTABLE_PIVOT, Phase
from ..base.outcome cimport INFEASIBLE, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OPTIMAL, PAUSED, UNFINISHED
from ..base.ranking cimport set_merit
from ..model.settings cimport DUAL
from .basis cimport Basis
from .dual_feasibility cimport flip_infeasible_boxed, impose_phase_1_bounds, shift_infeasible_costs
from .dual_iteration cimport dual_iteration
from .dual_pricing cimport change_to_devex, rank_rows, reset_row_weights
from .dual_ratio cimport list_free_variables
from .implied_box cimport box_columns
from .perturbation cimport has_stalled, perturb_costs, restore_bounds, restore_costs
from .refactorization cimport refactorization_is_due, refactorize, refactorize_after_updates
from .state cimport MOVED, NO_CANDIDATE, STOPPED, UNBLOCKED, UNSTABLE, Step
from .values cimport (
    compute_basic_values, compute_objective, compute_reduced_costs, count_dual_infeasible,
    count_primal_infeasible,
)
from .working_problem cimport WorkingProblem

cdef const int DUAL_STALL = 100  # degenerate pivots in a row before the costs are perturbed
cdef const int LEAST_ROWS_TO_BOX = 20  # a smaller model takes too few pivots to repay the box
cdef const int PIVOTS_BETWEEN_LIMIT_TESTS = 50


cdef Outcome dual_simplex(Simplex* s) noexcept nogil:
    """Solve from a factorised basis. OPTIMAL holds for the working costs, which may have been altered.

    Dual infeasibilities that phase 1 leaves are shifted away. The primal simplex deals with them later.
    """
    cdef Outcome outcome
    if not s.run.is_paused:
        start_dual(s)
    if s.run.phase == DUAL_PHASE_1:
        outcome = run_dual_phase(s)
        if outcome == PAUSED:
            return outcome
        restore_bounds(&s.perturbation, &s.lp, &s.basis)
        if outcome != OPTIMAL and s.monitor.is_stopped:
            return stop_dual(s, outcome)
        if s.run.is_boxed:
            box_columns(&s.lp, &s.basis, &s.work)
        recompute_for_dual(s)
        begin_dual_phase(s, DUAL_PHASE_2)
    outcome = run_dual_phase(s)
    return leave_box(s, outcome) if s.run.is_boxed and outcome != PAUSED else outcome


cdef Outcome stop_dual(Simplex* s, Outcome reason) noexcept nogil:
    """The true bounds are back, so compute the point that the answer will hold."""
    if s.basis.is_factored:
        compute_basic_values(&s.basis, &s.lp, &s.work)
    return reason


cdef Outcome leave_box(Simplex* s, Outcome outcome) noexcept nogil:
    """Go back to the true bounds. An optimum nearly always holds there, but a ray must be found again."""
    s.run.is_boxed = False
    restore_bounds(&s.perturbation, &s.lp, &s.basis)
    if s.monitor.is_stopped:
        return stop_dual(s, s.monitor.stop_reason)
    if outcome == OPTIMAL and count_dual_infeasible(&s.basis, &s.lp) == 0:
        compute_basic_values(&s.basis, &s.lp, &s.work)
        if count_primal_infeasible(&s.basis, &s.lp) == 0:
            return OPTIMAL
    recompute_for_dual(s)
    return run_dual_phase(s)


cdef Outcome run_dual_phase(Simplex* s) noexcept nogil:
    """Pivot until there is a verdict on the working costs and bounds."""
    cdef Outcome outcome = UNFINISHED
    cdef Step step
    while outcome == UNFINISHED:
        if s.monitor.work >= s.run.pause_at:
            return PAUSED
        if s.basis.objective > s.run.objective_limit and objective_limit_holds(s):
            return OBJECTIVE_LIMIT
        step = dual_iteration(s, &s.run.pivot)
        if step == STOPPED:
            return s.monitor.stop_reason
        outcome = follow_dual_pivot(s) if step == MOVED else explain_failed_dual_pivot(s, step)
    return outcome


cdef inline Outcome follow_dual_pivot(Simplex* s) noexcept nogil:
    """Perturb the costs after a stall, give up a pricing rule that is too dear, and factorise if due."""
    if has_stalled(&s.perturbation, &s.lp, DUAL_STALL):
        perturb_costs(&s.perturbation, &s.lp, &s.basis)
    if s.dual_pricing.is_too_dear:
        change_to_devex(&s.dual_pricing, &s.lp, &s.basis, &s.work)
    if refactorization_is_due(&s.basis, &s.lp):
        if not refactorize_after_updates(&s.basis, &s.lp):
            return s.monitor.stop_reason
        recompute_for_dual(s)
    return UNFINISHED


cdef Outcome explain_failed_dual_pivot(Simplex* s, Step step) noexcept nogil:
    """No pivot was made. That is a verdict only if the numbers are fresh; otherwise recompute and retry."""
    cdef bint is_phase_2 = s.run.phase == DUAL_PHASE_2
    if s.run.caller_checks_verdict and is_phase_2 and step != UNSTABLE and not s.run.set_aside:
        return OPTIMAL if step == NO_CANDIDATE else INFEASIBLE
    if s.run.is_polished_after and is_phase_2 and step == NO_CANDIDATE and not s.run.set_aside:
        return OPTIMAL
    if step == UNSTABLE and s.basis.lu.updates > 0:
        if not refactorize(&s.basis, &s.lp, UNSTABLE_PIVOT):
            return s.monitor.stop_reason
        recompute_for_dual(s)
    elif not s.basis.is_fresh:
        recompute_for_dual(s)
    elif step == NO_CANDIDATE:
        return NUMERICAL_ERROR if s.run.set_aside else OPTIMAL
    elif step == UNBLOCKED and is_phase_2:
        return INFEASIBLE
    else:  # Even fresh factors give this row no usable pivot, so try the other rows first.
        set_merit(&s.dual_pricing.ranking, s.run.pivot.position, 0, False)
        s.run.set_aside += 1
    return UNFINISHED


cdef void start_dual(Simplex* s) noexcept nogil:
    """Set up the weights and the reduced costs. Begin with phase 1 if flips leave any of those infeasible."""
    cdef WorkingProblem* lp = &s.lp
    cdef Basis* basis = &s.basis
    cdef int infeasible = 0
    if not basis.has_row_weights:
        reset_row_weights(&s.dual_pricing, lp, basis, &s.work, s.run.is_cold and has_basic_column(lp, basis))
    s.run.is_boxed = box_pays(s)
    if s.run.is_boxed:
        box_columns(lp, basis, &s.work)
    if not s.run.keeps_reduced_costs:
        compute_reduced_costs(basis, lp, &s.work, False)
        infeasible = flip_infeasible_boxed(basis, lp)
    s.run.keeps_reduced_costs = False
    if s.run.is_cold and not s.perturbation.follows_bland:
        perturb_costs(&s.perturbation, lp, basis)
    if infeasible:
        impose_phase_1_bounds(lp, basis)
        compute_values_for_dual(s, flip_infeasible_boxed(basis, lp), False)
    else:
        compute_values_for_dual(s, 0, s.run.is_polished_after and basis.has_values)
    begin_dual_phase(s, DUAL_PHASE_1 if infeasible else DUAL_PHASE_2)


cdef inline bint box_pays(const Simplex* s) noexcept nogil:
    """Not with an objective limit, since a bound that rests on the box is no proof for the caller."""
    if not s.run.is_cold or s.run.objective_limit < INFINITY:
        return False
    return s.dual_pricing.may_change and s.lp.m >= LEAST_ROWS_TO_BOX


cdef void start_guided_dual(Simplex* s) noexcept nogil:
    """Leave the run paused in phase 2. The factorised basis must be dual feasible on the working costs."""
    reset_row_weights(&s.dual_pricing, &s.lp, &s.basis, &s.work, False)
    compute_reduced_costs(&s.basis, &s.lp, &s.work, False)
    perturb_costs(&s.perturbation, &s.lp, &s.basis)
    compute_values_for_dual(s, flip_infeasible_boxed(&s.basis, &s.lp), False)
    begin_dual_phase(s, DUAL_PHASE_2)
    s.run.method, s.run.handovers, s.run.is_boxed, s.run.is_paused = DUAL, 0, False, True


cdef inline void begin_dual_phase(Simplex* s, Phase phase) noexcept nogil:
    s.run.phase = phase
    s.run.next_limit_test = s.perturbation.degenerate_run = 0


cdef bint has_basic_column(const WorkingProblem* lp, const Basis* basis) noexcept nogil:
    cdef int position
    for position in range(lp.m):
        if basis.variable[position] < lp.n:
            return True
    return False


cdef void recompute_for_dual(Simplex* s) noexcept nogil:
    """Compute everything from the factors, and mend any dual infeasibility that comes to light."""
    compute_reduced_costs(&s.basis, &s.lp, &s.work, False)
    compute_values_for_dual(s, flip_infeasible_boxed(&s.basis, &s.lp), False)


cdef void compute_values_for_dual(Simplex* s, int infeasible, bint keeps_values) noexcept nogil:
    """The reduced costs are computed, and flips have left this many of them infeasible."""
    if infeasible:
        shift_infeasible_costs(&s.perturbation, &s.lp, &s.basis)
    if not keeps_values:
        compute_basic_values(&s.basis, &s.lp, &s.work)
    if s.run.objective_limit < INFINITY:
        compute_objective(&s.basis, &s.lp)
    rank_rows(&s.dual_pricing, &s.lp, &s.basis)
    list_free_variables(&s.ratio_test, &s.lp, &s.basis)
    s.run.set_aside = 0
    s.basis.is_fresh = True


cdef bint objective_limit_holds(Simplex* s) noexcept nogil:
    """The objective has passed the limit. It is a valid bound only in phase 2, and on the true costs.

    If the bound fails on those costs, the method goes on from them, and waits before it tests again.
    """
    if s.run.phase != DUAL_PHASE_2 or s.monitor.dual_iterations < s.run.next_limit_test:
        return False
    if s.run.caller_checks_verdict and not s.lp.costs_altered:
        return True
    restore_costs(&s.lp, &s.basis)
    recompute_for_dual(s)
    s.run.next_limit_test = s.monitor.dual_iterations + PIVOTS_BETWEEN_LIMIT_TESTS
    return not s.lp.costs_altered and s.basis.objective > s.run.objective_limit
