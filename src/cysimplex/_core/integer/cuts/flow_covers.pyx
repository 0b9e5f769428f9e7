"""Lifted flow covers, in the form of continuous knapsack covers (Marchand and Wolsey 1999).

With its flows measured from their variable bounds, a row is sum a_j t_j - s <= b, where a > 0 and s >= 0. A
*cover* C is a set of binary terms whose weights exceed b, by an *excess* e. The cut is

    sum_C min(a_j, e) t_j + sum of the other F(a_j) t_j - s <= sum_C min(a_j, e) - e.

Let A_i be the sum of the i largest weights in C, over the r of them that exceed e. F is superadditive: it
rises with slope 1 from A_i - e to A_i, and beyond A_r, and is level elsewhere. The weights are first rounded
down to a grid, and b up, so that all this arithmetic is exact.
"""

from libc.math cimport INFINITY, ceil, floor, frexp, ldexp, sqrt

from ...base.sorting cimport Ranked, sort_best_first
from .candidates cimport offer_cut
from .knapsack cimport AT_BOUND, flip, restore_term, safe_limit
from .separator cimport Limit, Term

cdef const int GRID_BITS = 48  # the sum of the weights is about 2 to this power times the grid
cdef const double LEAST_EXCESS_SHARE = 1e-4  # of the largest weight in the cover; less is badly scaled
cdef const double LEAST_COVER_EFFICACY = 1e-3

cdef struct Cover:
    Ranked* member  # terms with their weights, heaviest first; those above the excess then get the sums A_i
    int count
    int heavy       # r
    double excess
    double limit    # of the cut


cdef bint offer_flow_cover(Separator* sep, Knapsack* row) noexcept nogil:
    """It changes the knapsack. True if the cut is kept as a candidate."""
    cdef Cover cover = Cover(sep.items, 0, 0, 0, 0)
    cdef Limit limit = Limit(0, 0)
    cdef double violation, squares = 0
    cdef int k
    cdef bint has_fraction = False
    for k in range(row.active):
        has_fraction |= row.terms[k].is_integer != 0 and row.terms[k].width == 1
    if not (has_fraction and choose_cover(row, &cover, put_on_grid(row))):
        return False
    sep.search.monitor.work += 10LL * row.count + 20LL * cover.count
    lift_terms(row, &cover)
    violation, limit.value = -cover.limit, cover.limit
    for k in range(row.count):
        violation += row.terms[k].weight * row.terms[k].value
        squares += row.terms[k].weight * row.terms[k].weight * (k < row.active)
    if not violation > LEAST_COVER_EFFICACY * sqrt(squares):
        return False
    for k in range(row.count):
        restore_term(sep, &row.terms[k], row.terms[k].weight, &limit)
    return offer_cut(sep, limit)


cdef double put_on_grid(Knapsack* row) noexcept nogil:
    """Make the weights of binary terms positive, and return b, or infinity. Negative terms form s."""
    cdef Term* term
    cdef double total = 0
    cdef int k, exponent
    for k in range(row.count):
        term = &row.terms[k]
        if term.is_integer and term.weight < 0 and term.width <= 1:
            flip(row, term)
        total += max(term.weight, 0.0)
    cdef double limit = safe_limit(row)
    if not 0 <= limit < total < INFINITY:
        return INFINITY
    frexp(total, &exponent)
    cdef double grid = ldexp(1, exponent - GRID_BITS)
    for k in range(row.count):
        if row.terms[k].weight > 0:
            row.terms[k].weight = floor(row.terms[k].weight / grid) * grid
    return ceil(limit / grid) * grid


cdef bint choose_cover(const Knapsack* row, Cover* cover, double capacity) noexcept nogil:
    """Take the terms that are 1 at the point, and then the others in falling order of a_j t_j."""
    cdef const Term* term
    cdef double score, load = 0, heaviest = 0
    cdef int k, count = 0
    for k in range(row.count if capacity < INFINITY else 0):
        term = &row.terms[k]
        if term.is_integer and term.width == 1 and term.weight > 0 and term.value > AT_BOUND:
            score = INFINITY if term.value > 1 - AT_BOUND else term.value * term.weight
            cover.member[count] = Ranked(score, k)
            count += 1
    sort_best_first(cover.member, count)
    while cover.count < count and not load - capacity > LEAST_EXCESS_SHARE * heaviest:
        cover.member[cover.count].score = row.terms[cover.member[cover.count].item].weight
        load += cover.member[cover.count].score
        heaviest = max(heaviest, cover.member[cover.count].score)
        cover.count += 1
    cover.excess = load - capacity
    return LEAST_EXCESS_SHARE * heaviest < cover.excess < heaviest


cdef void lift_terms(Knapsack* row, Cover* cover) noexcept nogil:
    """Replace the weights by the cut's. While the others are lifted, a member's is held as infinite."""
    cdef double weight, total = 0
    cdef int k
    sort_best_first(cover.member, cover.count)
    for k in range(cover.count):
        row.terms[cover.member[k].item].weight = INFINITY
        if cover.member[k].score > cover.excess:
            total += cover.member[k].score
            cover.member[k].score, cover.heavy = total, k + 1
    for k in range(row.count):
        if 0 < row.terms[k].weight < INFINITY:
            row.terms[k].weight = lifted_weight(cover, row.terms[k].weight)
    cover.limit = -cover.excess
    for k in range(cover.count):
        weight = min(cover.member[k].score, cover.excess)
        row.terms[cover.member[k].item].weight = weight
        cover.limit += weight


cdef double lifted_weight(const Cover* cover, double weight) noexcept nogil:
    cdef int i = 0
    while i < cover.heavy - 1 and weight > cover.member[i].score:
        i += 1
    return i * cover.excess + max(weight - (cover.member[i].score - cover.excess), 0.0)
