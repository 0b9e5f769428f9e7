"""Which method to run."""

from .base.settings cimport DUAL, PRIMAL, RIVAL_METHOD
from .simplex.basis cimport refactorize
from .simplex.perturbation cimport restore_bounds
from .simplex.values cimport compute_basic_values, count_primal_infeasible


cdef Method choose_cold_method(const Simplex* s, Method asked) noexcept nogil:
    if asked == DUAL or asked == PRIMAL:
        return asked
    return PRIMAL if asked == RIVAL_METHOD else DUAL


cdef Method choose_warm_method(Simplex* s, Method asked) noexcept nogil:
    """A basis that is primal feasible is kept so. The monitor says if the solve must stop."""
    if asked == DUAL or asked == PRIMAL:
        return asked
    if not s.is_factored and not refactorize(s):
        return DUAL
    restore_bounds(s)
    compute_basic_values(s)
    return DUAL if count_primal_infeasible(s) else PRIMAL
