"""Two ways to a primal feasible basis: minimise the sum of violations, or shift a bound."""

from libc.string cimport memset

from ..base.sparse cimport Packed, append
from ..lu.solve cimport solve_backward
from .pivot_row cimport compute_pivot_row, list_pivot_row, subtract_pivot_row
from .primal_pricing cimport rank_pivot_row
from .state cimport Basic, violation

cdef double LARGEST_SHIFT = 1e-5  # a larger violation is more than drift, and needs phase 1


cdef inline double phase_1_cost(const Basic* at, double tolerance) noexcept nogil:
    return <int>(at.value - at.upper > tolerance) - <int>(at.lower - at.value > tolerance)


cdef void impose_phase_1_costs(Simplex* s) noexcept nogil:
    """The gradient of the sum of violations."""
    cdef int position
    memset(s.cost, 0, s.total * sizeof(double))
    for position in range(s.m):
        s.cost[s.basic[position]] = phase_1_cost(&s.at[position], s.primal_tolerance)
    s.costs_altered = True


cdef void update_phase_1_costs(Simplex* s, int leaving) noexcept nogil:
    """Follow the variables that the last step moved across a bound. leaving is -1 after a flip."""
    cdef Packed* changes = &s.spare
    cdef double cost
    cdef int k, j, position
    if leaving >= 0:
        s.infeasible_count -= s.cost[leaving] != 0
        s.reduced_cost[leaving] -= s.cost[leaving]
        s.cost[leaving] = 0
    changes.count = 0
    for k in range(s.column.count):
        position = s.column.index[k]
        j = s.basic[position]
        cost = phase_1_cost(&s.at[position], s.primal_tolerance)
        if cost != s.cost[j]:
            s.infeasible_count += <int>(cost != 0) - <int>(s.cost[j] != 0)
            append(changes, position, cost - s.cost[j])
            s.cost[j] = cost
    if changes.count and s.infeasible_count:
        solve_backward(&s.lu, changes, changes, False)
        compute_pivot_row(s, changes)
        list_pivot_row(s)
        subtract_pivot_row(s, 1)
        rank_pivot_row(s)


cdef void shift_bound(Simplex* s, int position, bint upper) noexcept nogil:
    """Move a bound to the basic variable's value. A fixed variable stays fixed."""
    cdef Basic* at = &s.at[position]
    cdef int j = s.basic[position]
    cdef bint fixed = at.lower == at.upper
    if upper or fixed:
        s.upper[j] = at.upper = at.value
    if not upper or fixed:
        s.lower[j] = at.lower = at.value
    s.bounds_altered = True


cdef bint shift_violated_bounds(Simplex* s) noexcept nogil:
    """Absorb the violations that rounding has left in phase 2. False if they are too large."""
    cdef int position
    for position in range(s.m):
        if violation(&s.at[position]) > LARGEST_SHIFT:
            return False
    for position in range(s.m):
        if violation(&s.at[position]) > s.primal_tolerance:
            shift_bound(s, position, s.at[position].value > s.at[position].upper)
    return True
