"""Path inequalities for fixed-charge flows (Van Roy and Wolsey 1985), by mixing (Günlük and Pochet 2001).

Measured from their nearer bounds, the sums along a path give sum_j a_ij t_j >= d_i, with rising *demands*
d_i. A *switch* for t_j is an integer y >= 0 that must be positive if t_j is. Each t_j enters the cut either
as (max_i a_ij) t_j, or as its switch times the sum of d_i - d_(i-1) over its rows. The total is at least the
last demand: the last row with no switch on is met by the first kind, and each later rise by the second.
"""

from libc.math cimport INFINITY, fabs

from ...base.memory cimport renew_zeroed, resize_ints
from ...model.integrality cimport downwards, upwards
from ..domain cimport sign_of
from .candidates cimport offer_cut
from .separator cimport (
    Limit, VariableBound, add_to, drift_of, drop_cancelled, has_cancelled, move_to_limit, nearer_literal,
    simple_distance,
)

cdef const double LEAST_RISE = 1e-6      # in the demand, relative to it
cdef const double LEAST_SHORTFALL = 1e-3  # the same for the violation of a cut
cdef const double LARGEST_LEAK = 1e-6    # the most that t may be while its switch is off


cdef void open_mixture(Pool* pool, Mixture* mixture, int variables) noexcept nogil:
    mixture[0] = Mixture(NULL, NULL, 0, 0)
    renew_zeroed(pool, <void**>&mixture.of, 2 * <size_t>variables, sizeof(Supply))
    resize_ints(pool, &mixture.listed, 2 * <size_t>variables + 1)


cdef void clear_mixture(Mixture* mixture) noexcept nogil:
    cdef int k
    for k in range(mixture.count):
        mixture.of[mixture.listed[k]] = Supply(0, 0)
    mixture.count, mixture.demand = 0, 0


cdef bint mix_equation(Separator* sep, Mixture* mixture, double sign) noexcept nogil:
    """Add sign * equation <= 0 if it raises the demand, and offer the cut. True if that is kept."""
    cdef double weight, demand = demand_of(sep, sign)
    cdef Supply* supply
    cdef int k, variable, literal
    if not (1 + LEAST_RISE) * mixture.demand < demand < INFINITY:
        return False
    for k in range(sep.equation.count):
        variable = sep.equation.index[k]
        literal = nearer_literal(sep, variable)
        weight = 2 * sep.equation.error[variable] - sign * sign_of(literal) * sep.equation.value[variable]
        if sep.bound[literal] == -sep.bound[literal ^ 1] or has_cancelled(&sep.equation, variable):
            continue
        if weight > 0:
            supply, mixture.listed[mixture.count] = &mixture.of[literal], literal
            mixture.count += supply.weight == 0
            supply[0] = Supply(max(supply.weight, weight), upwards(supply.share + (demand - mixture.demand)))
    mixture.demand = demand
    sep.search.monitor.work += 5LL * (sep.equation.count + mixture.count)
    return offer_mixture(sep, mixture)


cdef double demand_of(Separator* sep, double sign) noexcept nogil:
    """A lower bound on d, or 0 if a variable has no bound."""
    cdef Limit limit = Limit(0, 0)
    cdef double weight
    cdef int k, variable, literal
    sep.search.monitor.work += 5LL * sep.equation.count
    for k in range(sep.equation.count):
        variable = sep.equation.index[k]
        literal = nearer_literal(sep, variable)
        weight = sign * sign_of(literal) * sep.equation.value[variable]
        limit.error += fabs(weight) * drift_of(sep, variable)
        if has_cancelled(&sep.equation, variable):
            drop_cancelled(sep, &sep.equation, variable, &limit)
        elif sep.bound[literal] == -INFINITY:
            return 0
        else:
            move_to_limit(&limit, weight, sep.equation.error[variable], sep.bound[literal])
    return downwards(-limit.value - limit.error)


cdef int switch_of(const Separator* sep, int literal, Supply supply, double* leak) noexcept nogil:
    """The literal's switch, if it has one that gives the smaller term at the point; otherwise -1."""
    cdef const VariableBound* tied
    cdef Limit most = Limit(0, 0)
    cdef int switch = literal
    leak[0] = 0
    if not sep.is_integer[literal >> 1]:
        if literal >= 2 * sep.n or sep.variable_bound[literal ^ 1].distance == INFINITY:
            return -1
        tied = &sep.variable_bound[literal ^ 1]
        switch = 2 * tied.col + (tied.slope > 0)
        move_to_limit(&most, -fabs(tied.slope), 0, sep.bound[switch])
        move_to_limit(&most, 1, 0, tied.constant)
        move_to_limit(&most, 1, 0, sep.bound[literal])
        leak[0] = max(most.value + most.error, 0.0)
        if not (sep.bound[switch] > -INFINITY and leak[0] <= LARGEST_LEAK):
            return -1
    cdef double switched = supply.share * simple_distance(sep, switch)
    return switch if switched < supply.weight * simple_distance(sep, literal) else -1


cdef bint offer_mixture(Separator* sep, const Mixture* mixture) noexcept nogil:
    cdef Limit limit = Limit(-mixture.demand, 0)
    cdef double leak, weight, total = 0
    cdef Supply supply
    cdef int k, literal, switch
    for k in range(mixture.count):
        literal = mixture.listed[k]
        supply = mixture.of[literal]
        switch = switch_of(sep, literal, supply, &leak)
        if switch < 0:
            total += supply.weight * simple_distance(sep, literal)
        else:
            total += supply.share * simple_distance(sep, switch)
    if not total < (1 - LEAST_SHORTFALL) * mixture.demand:
        return False
    for k in range(mixture.count):
        literal = mixture.listed[k]
        supply = mixture.of[literal]
        switch, weight = switch_of(sep, literal, supply, &leak), supply.weight
        if switch >= 0:
            literal, weight = switch, supply.share
            limit.error += 2 * supply.weight * leak
        add_to(&sep.sum, literal >> 1, -weight * sign_of(literal), 0)
        move_to_limit(&limit, weight, 0, sep.bound[literal])
    return offer_cut(sep, limit)
