"""Complemented mixed-integer rounding (MIR) cuts (Marchand and Wolsey 2001).

Measure every variable from a bound, so that the equation gives sum a t <= b with t >= 0. Choose a divisor d,
and let f = frac(b/d). The cut is sum G(a/d) t <= floor(b/d), where

    G(a) = floor(a) + max(0, frac(a) - f) / (1 - f)   for an integer t,
    G(a) = min(a, 0) / (1 - f)                        for a continuous t.

Since t >= 0, the cut stays valid when each a and G is rounded down, and b up.
"""

from libc.math cimport INFINITY, fabs, floor, sqrt

from ...base.sums cimport EPSILON
from ...model.integrality cimport downwards, upwards
from ..parts cimport FLOW_COVER_CUTS, ROUNDING_CUTS
from ..state cimport has_part
from ..witness cimport BY_ROUNDING_CUT
from .candidates cimport offer_cut
from .flow_covers cimport offer_flow_cover
from .knapsack cimport AT_BOUND, Knapsack, flip, make_knapsack, restore_term, safe_limit
from .separator cimport Limit, Term

# The range allowed for f. Near 0 the cut is weak, and near 1 it magnifies rounding errors.
cdef const double LEAST_FRACTION = 0.01
cdef const double LARGEST_FRACTION = 0.999
cdef const double LARGEST_ERROR = 1e-4  # the most error allowed in b/d; error only weakens the cut
cdef const double LEAST_ROUNDED_EFFICACY = 1e-4  # a divisor whose cut is no deeper than this is not used
# When b < 0, call -b the *shortfall*. A negative weight is a big M if it is this many times the shortfall,
# and this many times any continuous weight. As a divisor it can put f too near 1, so if MIR gives no cut, the
# weight is capped instead.
cdef const double BIG_WEIGHT = 100
cdef const double BIG_RATIO = 3e4

# Limits on the search in choose_divisor.
cdef enum:
    MOST_DIVISORS = 8
    HALVINGS = 3
    MOST_FLIPS = 20


cdef bint round_equation(Separator* sep, double sign) noexcept nogil:
    """Offer the best cuts from sign * equation <= 0. True if one is kept as a candidate."""
    cdef Knapsack row
    cdef bint is_kept = False, is_aggregation = sep.kind == BY_ROUNDING_CUT
    if not make_knapsack(sep, &row, sign):
        return False
    if has_part(sep.search, ROUNDING_CUTS) or not is_aggregation:
        is_kept = offer_best_rounding(sep, &row)
    if has_part(sep.search, FLOW_COVER_CUTS) and is_aggregation:
        is_kept |= offer_flow_cover(sep, &row)
    return is_kept


cdef bint halve_equation(Separator* sep) noexcept nogil:
    """Offer the cut from equation <= 0 with the divisor 2. True if it is kept as a candidate."""
    cdef Knapsack row
    return make_knapsack(sep, &row, 1) and efficacy(&row, 2) > 0 and offer_rounded(sep, &row, 2)


cdef bint offer_best_rounding(Separator* sep, Knapsack* row) noexcept nogil:
    cdef double divisor = choose_divisor(sep, row)
    if divisor != 0 and offer_rounded(sep, row, divisor):
        return True
    return has_big_weight(row) and offer_capped(sep, row)


cdef inline double rounded_weight(const Term* term, double scale, double fraction) noexcept nogil:
    """G(a/d), rounded down, where scale is 1/d."""
    cdef double weight = downwards(term.weight * scale), whole = floor(weight)
    if not term.is_integer:
        return downwards(weight / (1 - fraction))
    cdef double rest = (weight - whole - fraction - 4 * EPSILON) / (1 - fraction)
    return max(downwards(whole + rest), whole)


cdef inline double split_limit(const Knapsack* row, double scale, double* whole) noexcept nogil:
    """Return f, rounded up, and set whole to floor(b/d)."""
    cdef double limit = upwards(safe_limit(row) * scale)
    whole[0] = floor(limit)
    return limit - whole[0] + EPSILON


cdef double efficacy(const Knapsack* row, double divisor) noexcept nogil:
    """The cut's violation / norm over the active terms; 0 if f or the error in b/d is out of range."""
    cdef double weight, whole, scale = 1 / divisor, squares = 0
    cdef double fraction = split_limit(row, scale, &whole), violation = -whole
    cdef int k
    if not (LEAST_FRACTION <= fraction <= LARGEST_FRACTION and row.limit.error * scale <= LARGEST_ERROR):
        return 0
    for k in range(row.active):
        weight = rounded_weight(&row.terms[k], scale, fraction)
        violation += weight * row.terms[k].value
        squares += weight * weight
    return violation / sqrt(squares) if squares > 0 else 0


cdef double choose_divisor(Separator* sep, Knapsack* row) noexcept nogil:
    """Return the divisor of the deepest cut, or 0 if none is deep enough.

    Try the active integer terms' weights, and then the best of them divided by 2, 4 and 8. Then complement
    those terms one at a time, and keep each change that deepens the cut.
    """
    cdef double[MOST_DIVISORS] tried
    cdef double depth, divisor, best = 0, deepest = LEAST_ROUNDED_EFFICACY
    cdef int k, t, _, count = 0, flips = 0
    cdef Limit limit
    cdef Term term
    for k in range(row.active):
        divisor = fabs(row.terms[k].weight)
        if not row.terms[k].is_integer or count == MOST_DIVISORS or divisor == 0:
            continue
        for t in range(count):
            if fabs(tried[t] - divisor) <= AT_BOUND * divisor:
                break
        else:
            tried[count], depth = divisor, efficacy(row, divisor)
            count += 1
            if depth > deepest:
                best, deepest = divisor, depth
    sep.search.monitor.work += 5LL * count * row.active
    divisor = best
    for _ in range(HALVINGS if best else 0):
        divisor /= 2
        depth = efficacy(row, divisor)
        if depth > deepest:
            best, deepest = divisor, depth
    for k in range(row.active if best else 0):
        if row.terms[k].is_integer and row.terms[k].width < INFINITY and flips < MOST_FLIPS:
            flips, limit, term = flips + 1, row.limit, row.terms[k]
            flip(row, &row.terms[k])
            depth = efficacy(row, best)
            if depth > deepest:
                deepest = depth
            else:
                row.limit, row.terms[k] = limit, term
    sep.search.monitor.work += 5LL * flips * row.active
    return best


cdef bint offer_rounded(Separator* sep, const Knapsack* row, double divisor) noexcept nogil:
    cdef Limit limit = Limit(0, 0)
    cdef double scale = 1 / divisor, fraction = split_limit(row, scale, &limit.value)
    cdef int k
    for k in range(row.count):
        restore_term(sep, &row.terms[k], rounded_weight(&row.terms[k], scale, fraction), &limit)
    return offer_cut(sep, limit)


cdef bint has_big_weight(const Knapsack* row) noexcept nogil:
    """Whether an integer term with a big M makes up a real part of the shortfall at the point."""
    cdef double shortfall = -safe_limit(row), biggest = 0, continuous = 0
    cdef const Term* term
    cdef int k
    for k in range(row.count if shortfall > 0 else 0):
        term = &row.terms[k]
        if not term.is_integer:
            continuous = max(continuous, -term.weight)
        elif -term.weight * term.value > LEAST_FRACTION * shortfall:
            biggest = max(biggest, -term.weight)
    return biggest > max(BIG_WEIGHT * shortfall, BIG_RATIO * continuous, 0.0)


cdef bint offer_capped(Separator* sep, const Knapsack* row) noexcept nogil:
    """Offer sum max(min(a, 0), b) t <= b for b < 0, with only min(a, 0) for a continuous t.

    This is the limit of the MIR cut as d grows, and is the same as coefficient tightening.
    """
    cdef Limit limit = Limit(safe_limit(row), 0)
    cdef double weight, least = limit.value
    cdef int k
    for k in range(row.count):
        weight = min(row.terms[k].weight, 0.0)
        restore_term(sep, &row.terms[k], max(weight, least) if row.terms[k].is_integer else weight, &limit)
    return offer_cut(sep, limit)
