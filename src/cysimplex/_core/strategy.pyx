"""Which method to run."""

from libc.math cimport INFINITY

from .base.settings cimport AUTO, AUTO_METHOD, DUAL, ON, PRIMAL, RIVAL_METHOD
from .simplex.basis cimport refactorize
from .simplex.perturbation cimport restore_bounds
from .simplex.values cimport compute_basic_values, count_primal_infeasible

cdef int LEAST_ROWS_TO_PRESOLVE = 20  # a smaller model is solved in the time that presolve would take
cdef double LEAST_AREA_TO_SIFT = 2e6  # rows times columns; below it, the rounds cost more than they save
# Columns for each row. A few columns seldom satisfy equations, so sifting then takes many more pivots.
cdef double WIDE = 15
cdef double WIDE_WITH_EQUATIONS = 200
cdef double FEW_EQUATIONS = 0.1  # of the rows


cdef bint presolve_pays(const Model* model, const Settings* settings) noexcept nogil:
    return settings.presolve == ON or (settings.presolve == AUTO and model.m >= LEAST_ROWS_TO_PRESOLVE)


cdef bint sifting_pays(const Simplex* s, const Settings* settings) noexcept nogil:
    """Never with an objective limit, since the bound of some of the columns is no bound."""
    cdef int j, equations = 0
    if settings.method != AUTO_METHOD or s.objective_limit < INFINITY:
        return False
    if <double>s.m * s.n < LEAST_AREA_TO_SIFT:
        return False
    for j in range(s.n, s.total):
        equations += s.lower[j] == s.upper[j]
    return s.n >= s.m * (WIDE if equations <= FEW_EQUATIONS * s.m else WIDE_WITH_EQUATIONS)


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
