"""Small changes to costs and bounds that break ties and absorb rounding, and their removal."""

from libc.math cimport INFINITY, fabs
from libc.string cimport memcpy

from ..base.model cimport AT_UPPER, AT_ZERO, BASIC
from ..base.random cimport random_fraction
from .row_copy cimport repartition
from .state cimport make_nonbasic

# Relative sizes: well above the tolerances, and small enough to leave few pivots when removed.
cdef double COST_PERTURBATION = 1e-4
cdef double BOUND_PERTURBATION = 1e-5
cdef double TYPICAL_DATUM = 0.1  # what a zero is perturbed as
cdef double LEAST_IN_TOLERANCES = 100.0


cdef inline double perturbation(Simplex* s, double size, double datum) noexcept nogil:
    return size * (TYPICAL_DATUM + fabs(datum)) * (1 + random_fraction(&s.random))


cdef void perturb_costs(Simplex* s) noexcept nogil:
    """Make each nonbasic variable a little less attractive, which keeps dual feasibility."""
    cdef double size = max(COST_PERTURBATION, LEAST_IN_TOLERANCES * s.dual_tolerance)
    cdef int j
    for j in range(s.total):
        if s.direction[j] != 0 and s.status[j] != AT_ZERO:
            shift_cost(s, j, s.reduced_cost[j] + s.direction[j] * perturbation(s, size, s.true_cost[j]))
    s.degenerate_run = 0


cdef void shift_cost(Simplex* s, int j, double reduced_cost) noexcept nogil:
    """Change a nonbasic variable's cost so that it has this reduced cost."""
    cdef double shift = reduced_cost - s.reduced_cost[j]
    s.cost[j] += shift
    s.objective += shift * s.value[j]
    s.reduced_cost[j] = reduced_cost
    s.costs_altered = True


cdef void restore_costs(Simplex* s) noexcept nogil:
    if s.costs_altered:
        memcpy(s.cost, s.true_cost, s.total * sizeof(double))
        s.costs_altered = s.is_fresh = False


cdef void perturb_bounds_at(Simplex* s, int position) noexcept nogil:
    """Widen a basic variable's bounds. A fixed one stays fixed, so that it leaves for good."""
    cdef double size = max(BOUND_PERTURBATION, LEAST_IN_TOLERANCES * s.primal_tolerance)
    cdef int j = s.basic[position]
    if s.lower[j] == s.upper[j]:
        return
    if s.lower[j] > -INFINITY:
        s.lower[j] -= perturbation(s, size, s.lower[j])
    if s.upper[j] < INFINITY:
        s.upper[j] += perturbation(s, size, s.upper[j])
    s.at[position].lower, s.at[position].upper = s.lower[j], s.upper[j]
    s.bounds_altered = True


cdef void perturb_basic_bounds(Simplex* s) noexcept nogil:
    cdef int position
    for position in range(s.m):
        perturb_bounds_at(s, position)
    s.is_perturbing = True
    s.degenerate_run = 0


cdef void restore_bounds(Simplex* s) noexcept nogil:
    s.is_perturbing = False
    if s.bounds_altered:
        memcpy(s.lower, s.true_lower, s.total * sizeof(double))
        memcpy(s.upper, s.true_upper, s.total * sizeof(double))
        s.bounds_altered = False
        place_nonbasic(s)


cdef void place_nonbasic(Simplex* s) noexcept nogil:
    """Move the nonbasic variables to their bounds, after those have changed."""
    cdef int j
    for j in range(s.total):
        if s.status[j] != BASIC:
            make_nonbasic(s, j, s.status[j] == AT_UPPER)
    repartition(s)
    s.is_fresh = s.has_values = False
