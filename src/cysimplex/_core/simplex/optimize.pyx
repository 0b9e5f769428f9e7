"""Alternate the dual and the primal simplex method until a verdict holds on the true costs and bounds.

The dual simplex alters costs and ends primal feasible. The primal simplex alters bounds and ends dual
feasible. So once one method's alterations are removed, the other can finish from its basis.
"""

from ..base.monitor cimport clear_numerical_error
from ..base.outcome cimport NUMERICAL_ERROR, OPTIMAL, PAUSED, UNBOUNDED, UNFINISHED
from ..model.settings cimport DUAL, PRIMAL
from .dual cimport dual_simplex
from .invariants cimport check_simplex
from .perturbation cimport restore_bounds, restore_costs
from .primal cimport primal_simplex
from .refactorization cimport ensure_factored
from .values cimport (
    compute_basic_values, compute_reduced_costs, count_dual_infeasible, count_primal_infeasible,
)

cdef const int MOST_HANDOVERS = 20


cdef Outcome optimize(Simplex* s, Method method, bint is_cold) noexcept nogil:
    """Start with this method, from the installed basis. A cold start perturbs the costs at once."""
    s.run.method, s.run.is_cold, s.run.handovers, s.run.is_paused = method, is_cold, 0, False
    restore_costs(&s.lp, &s.basis)
    restore_bounds(&s.perturbation, &s.lp, &s.basis)
    check_simplex(s)
    if not ensure_factored(&s.basis, &s.lp):
        return end_run(s, s.monitor.stop_reason)
    return resume_optimizing(s)


cdef Outcome resume_optimizing(Simplex* s) noexcept nogil:
    """Go on with a run that has returned PAUSED."""
    cdef Outcome outcome = UNFINISHED
    while outcome == UNFINISHED and s.run.handovers < MOST_HANDOVERS:
        outcome = solve_by_dual(s) if s.run.method == DUAL else solve_by_primal(s)
        s.run.is_paused = outcome == PAUSED
        if s.run.is_paused:
            return PAUSED
        s.run.method, s.run.is_cold = PRIMAL if s.run.method == DUAL else DUAL, False
        s.run.handovers += 1
    return end_run(s, NUMERICAL_ERROR if outcome == UNFINISHED else outcome)


cdef inline Outcome end_run(Simplex* s, Outcome outcome) noexcept nogil:
    clear_numerical_error(s.monitor)
    return outcome


cdef Outcome solve_by_dual(Simplex* s) noexcept nogil:
    """UNFINISHED if the basis is not optimal on the true costs."""
    cdef Outcome outcome = dual_simplex(s)
    if outcome == OPTIMAL and s.lp.costs_altered:
        restore_costs(&s.lp, &s.basis)
        compute_reduced_costs(&s.basis, &s.lp, &s.work, False)
        if count_dual_infeasible(&s.basis, &s.lp):
            return UNFINISHED
    return outcome


cdef Outcome solve_by_primal(Simplex* s) noexcept nogil:
    """UNFINISHED if the basis is not feasible on the true bounds."""
    cdef Outcome outcome = primal_simplex(s)
    if (outcome == OPTIMAL or outcome == UNBOUNDED) and s.lp.bounds_altered:
        restore_bounds(&s.perturbation, &s.lp, &s.basis)
        compute_basic_values(&s.basis, &s.lp, &s.work)
        if count_primal_infeasible(&s.basis, &s.lp):
            return UNFINISHED
    return outcome
