"""Three ways to a dual feasible basis: flip a bound, shift a cost, or solve the boxed subproblem."""

from libc.math cimport INFINITY

from ..base.model cimport AT_LOWER, AT_ZERO, BASIC
from ..base.random cimport random_fraction
from .perturbation cimport place_nonbasic, shift_cost
from .state cimport gain, make_nonbasic

cdef double FREE_BOX = 1000.0  # wider than the others, so that free variables become and stay basic


cdef int flip_infeasible_boxed(Simplex* s) noexcept nogil:
    """Put boxed variables at the bounds that suit their reduced costs. Count the other infeasible ones."""
    cdef int j, others = 0
    for j in range(s.total):
        if gain(s, j) > s.dual_tolerance:
            if s.upper[j] - s.lower[j] < INFINITY:
                make_nonbasic(s, j, s.status[j] == AT_LOWER)
            else:
                others += 1
    return others


cdef void shift_infeasible_costs(Simplex* s) noexcept nogil:
    cdef double margin
    cdef int j
    for j in range(s.total):
        if gain(s, j) > s.dual_tolerance:
            margin = 0 if s.status[j] == AT_ZERO else s.dual_tolerance * (1 + random_fraction(&s.random))
            shift_cost(s, j, s.direction[j] * margin)


cdef void impose_phase_1_bounds(Simplex* s) noexcept nogil:
    """Box each variable within its recession cone.

    Every basis is then dual feasible, and the optimal one has the least sum of dual
    infeasibilities under the true bounds (Koberstein 2005). A free variable that is basic stays so.
    """
    cdef double width
    cdef int j
    for j in range(s.total):
        width = 1
        if s.lower[j] == -INFINITY and s.upper[j] == INFINITY:
            width = INFINITY if s.status[j] == BASIC else FREE_BOX
        s.lower[j] = -width if s.lower[j] == -INFINITY else 0
        s.upper[j] = width if s.upper[j] == INFINITY else 0
    s.bounds_altered = True
    place_nonbasic(s)
