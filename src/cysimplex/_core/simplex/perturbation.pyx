"""Small changes to the working costs and bounds, and their removal.

Random *perturbations* break the ties that make the simplex method stall (Wolfe 1963; Koberstein 2005). A
*shift* changes one cost or bound by just enough to absorb an infeasibility that rounding has caused.
"""

from libc.math cimport INFINITY, fabs
from libc.string cimport memcpy

from ..base.random cimport random_fraction
from ..model.answer cimport AT_ZERO
from .basis cimport place_nonbasic

# Relative sizes: well above the tolerances, and small enough that few pivots follow their removal.
cdef const double COST_PERTURBATION = 1e-4
cdef const double BOUND_PERTURBATION = 1e-5
# A column with k entries has its cost perturbed LENGTH_FACTOR * k^2 times as much, up to MOST_MULTIPLE. Short
# columns then win the ties, which keeps the basis sparse.
cdef const double LENGTH_FACTOR = 0.2
cdef const double MOST_MULTIPLE = 20.0
cdef const double LEAST_IN_TOLERANCES = 100.0  # a loose tolerance raises the relative size to this multiple
cdef const double TYPICAL_DATUM = 0.1  # added to the size of each cost or bound, so that zeros move too


cdef inline double random_amount(Perturbation* perturbation, double size, double datum) noexcept nogil:
    return size * (TYPICAL_DATUM + fabs(datum)) * (1 + random_fraction(&perturbation.random))


cdef double cost_perturbation(
    Perturbation* perturbation, const WorkingProblem* lp, int j, double multiple
) noexcept nogil:
    cdef double size = max(multiple * COST_PERTURBATION, LEAST_IN_TOLERANCES * lp.dual_tolerance)
    return random_amount(perturbation, size, lp.true_cost[j])


cdef void perturb_costs(Perturbation* perturbation, WorkingProblem* lp, Basis* basis) noexcept nogil:
    """Make each nonbasic variable a little less attractive, which keeps the basis dual feasible."""
    cdef double amount, length, multiple
    cdef int j
    for j in range(lp.total):
        if basis.direction[j] != 0 and basis.status[j] != AT_ZERO:
            length = lp.columns.start[j + 1] - lp.columns.start[j]
            multiple = min(LENGTH_FACTOR * length * length, MOST_MULTIPLE)
            amount = cost_perturbation(perturbation, lp, j, multiple)
            shift_cost(lp, basis, j, basis.reduced_cost[j] + basis.direction[j] * amount)
    perturbation.degenerate_run = 0


cdef void shift_cost(WorkingProblem* lp, Basis* basis, int j, double reduced_cost) noexcept nogil:
    """Change a nonbasic variable's cost so that it has this reduced cost."""
    cdef double shift = reduced_cost - basis.reduced_cost[j]
    lp.cost[j] += shift
    basis.objective += shift * basis.value[j]
    basis.reduced_cost[j] = reduced_cost
    basis.has_refined_duals = False
    lp.costs_altered = True


cdef void restore_costs(WorkingProblem* lp, Basis* basis) noexcept nogil:
    if lp.costs_altered:
        memcpy(lp.cost, lp.true_cost, lp.total * sizeof(double))
        lp.costs_altered = basis.is_fresh = False


cdef void perturb_bounds_at(
    Perturbation* perturbation, WorkingProblem* lp, Basis* basis, int position
) noexcept nogil:
    """Widen a basic variable's bounds. A fixed one stays fixed, so that it never returns once it leaves."""
    cdef double size = max(BOUND_PERTURBATION, LEAST_IN_TOLERANCES * lp.primal_tolerance)
    cdef int j = basis.variable[position]
    if lp.lower[j] == lp.upper[j]:
        return
    if lp.lower[j] > -INFINITY:
        lp.lower[j] -= random_amount(perturbation, size, lp.lower[j])
    if lp.upper[j] < INFINITY:
        lp.upper[j] += random_amount(perturbation, size, lp.upper[j])
    basis.at[position].lower, basis.at[position].upper = lp.lower[j], lp.upper[j]
    lp.bounds_altered = True


cdef void perturb_basic_bounds(Perturbation* perturbation, WorkingProblem* lp, Basis* basis) noexcept nogil:
    cdef int position
    for position in range(lp.m):
        perturb_bounds_at(perturbation, lp, basis, position)
    perturbation.widens_bounds = True
    perturbation.degenerate_run = 0


cdef void restore_bounds(Perturbation* perturbation, WorkingProblem* lp, Basis* basis) noexcept nogil:
    perturbation.widens_bounds = False
    if lp.bounds_altered:
        memcpy(lp.lower, lp.true_lower, lp.total * sizeof(double))
        memcpy(lp.upper, lp.true_upper, lp.total * sizeof(double))
        lp.bounds_altered = False
        place_nonbasic(basis, lp)
