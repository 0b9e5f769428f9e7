"""Alternate the two methods until a verdict holds on the true costs and bounds.

The dual simplex alters costs and ends primal feasible; the primal simplex alters bounds and ends
dual feasible. So each is the one to clean up after the other.
"""

from ..base.settings cimport DUAL, NUMERICAL_ERROR, OPTIMAL, PRIMAL, UNBOUNDED, UNFINISHED
from .basis cimport refactorize
from .dual cimport dual_simplex
from .invariants cimport check_simplex
from .perturbation cimport restore_bounds, restore_costs
from .primal cimport primal_simplex
from .values cimport (
    compute_basic_values, compute_reduced_costs, count_dual_infeasible, count_primal_infeasible,
)

cdef int MOST_ROUNDS = 20


cdef Outcome optimize(Simplex* s, Method method, bint cold) noexcept nogil:
    """A cold start is expected to take many pivots, and is prepared for them."""
    cdef Outcome outcome = UNFINISHED
    cdef int _
    restore_costs(s)
    restore_bounds(s)
    check_simplex(s)
    if not s.is_factored and not refactorize(s):
        outcome = s.monitor.stop
    for _ in range(MOST_ROUNDS):
        if outcome != UNFINISHED:
            break
        outcome = run_dual(s, cold) if method == DUAL else run_primal(s)
        method = PRIMAL if method == DUAL else DUAL
        cold = False
    if s.monitor.stop == NUMERICAL_ERROR:
        s.monitor.stop = UNFINISHED  # it ends this run, not the solve
    return NUMERICAL_ERROR if outcome == UNFINISHED else outcome


cdef Outcome run_dual(Simplex* s, bint cold) noexcept nogil:
    cdef Outcome outcome = dual_simplex(s, cold)
    if outcome == OPTIMAL and s.costs_altered:
        restore_costs(s)
        compute_reduced_costs(s, False)
        if count_dual_infeasible(s):
            return UNFINISHED
    return outcome


cdef Outcome run_primal(Simplex* s) noexcept nogil:
    cdef Outcome outcome = primal_simplex(s)
    if (outcome == OPTIMAL or outcome == UNBOUNDED) and s.bounds_altered:
        restore_bounds(s)
        compute_basic_values(s)
        if count_primal_infeasible(s):
            return UNFINISHED
    return outcome
