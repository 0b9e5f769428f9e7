"""The primal ratio test. In phase 1 it passes bounds for as long as the sum of violations falls."""

from libc.math cimport INFINITY, fabs

from ..base.monitor cimport PRIMAL_PHASE_1
from ..base.settings cimport BLAND
from .breakpoints cimport Breakpoint, begin_search, choose_breakpoint, offer
from .state cimport Basic, gain

cdef double HARRIS_FRACTION = 0.9  # of the tolerance; the rest is left for rounding
cdef double SLOPE_ROUNDING = 1e-9  # the drops add up to the slope only within rounding


cdef bint choose_leaving_variable(Simplex* s, Pivot* pivot) noexcept nogil:
    """False if nothing blocks. A position of -1 says that the entering variable meets its own bound."""
    cdef int entering = pivot.entering
    cdef double way = s.direction[entering], own_range = s.upper[entering] - s.lower[entering]
    cdef double slope = gain(s, entering) * (1 - SLOPE_ROUNDING) - 0.5 * s.dual_tolerance
    begin_search(&s.search, slope, HARRIS_FRACTION * s.primal_tolerance, own_range)
    if s.phase == PRIMAL_PHASE_1:
        offer_phase_1(s, way)
    else:
        offer_phase_2(s, way)
    cdef const Breakpoint* chosen = choose_breakpoint(&s.search, s.pricing == BLAND)
    if chosen == NULL or own_range <= s.search.reach:
        pivot.position = -1
        pivot.primal_step = way * own_range
        return own_range < INFINITY
    pivot.position = s.column.index[chosen.tag >> 1]
    pivot.column_entry = s.column.value[chosen.tag >> 1]
    pivot.leaves_at_upper = chosen.tag & 1
    pivot.primal_step = way * chosen.step
    return True


cdef inline void offer_bound(
    Simplex* s, int k, bint upper, double margin, double rate, double drop
) noexcept nogil:
    if (rate > s.pivot_tolerance) & (margin <= s.search.reach * rate) & (margin < INFINITY):
        offer(&s.search, s.basic[s.column.index[k]], 2 * k + upper, margin, rate, drop)


cdef void offer_phase_2(Simplex* s, double way) noexcept nogil:
    cdef const Basic* at
    cdef double change
    cdef double[2] margins
    cdef int k
    for k in range(s.column.count):
        at, change = &s.at[s.column.index[k]], -way * s.column.value[k]
        margins[0], margins[1] = at.value - at.lower, at.upper - at.value
        offer_bound(s, k, change > 0, margins[change > 0], fabs(change), INFINITY)


cdef void offer_phase_1(Simplex* s, double way) noexcept nogil:
    """A violated bound counts when the variable moves towards it, and so does the bound beyond it."""
    cdef const Basic* at
    cdef double change, rate, drop, side
    cdef bint rises
    cdef int k
    for k in range(s.column.count):
        at, change = &s.at[s.column.index[k]], -way * s.column.value[k]
        side = s.cost[s.basic[s.column.index[k]]]
        if side * change > 0:
            continue
        rises, rate = change > 0, fabs(change)
        drop = INFINITY if s.pricing == BLAND else rate
        if side != 0:
            offer_bound(s, k, not rises, at.lower - at.value if rises else at.value - at.upper, rate, drop)
        offer_bound(s, k, rises, at.upper - at.value if rises else at.value - at.lower, rate, drop)
