"""Which method to run."""

from .base.settings cimport AUTO, DUAL, ON, PRIMAL, RIVAL_METHOD
from .simplex.basis cimport refactorize
from .simplex.perturbation cimport restore_bounds
from .simplex.values cimport compute_basic_values, count_primal_infeasible

cdef int LEAST_ROWS_TO_PRESOLVE = 20  # a smaller model is solved in the time that presolve would take


cdef bint presolve_pays(const Model* model, const Settings* settings) noexcept nogil:
    return settings.presolve == ON or (settings.presolve == AUTO and model.m >= LEAST_ROWS_TO_PRESOLVE)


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
    if not s.has_values:
        compute_basic_values(s)
    return DUAL if count_primal_infeasible(s) else PRIMAL
