"""Lifted cover cuts for the knapsack inequalities among the rows (Letchford and Souli 2019).

In sum a_j t_j <= b with binary t, a *cover* C is a set whose weights exceed b, so sum_C t_j <= |C| - 1. To
lift that cut, find the level L with sum_C min(a_j, L) = b, and let S(h) be the sum of the h largest of those
capped weights. Each t_j gets as its coefficient the largest h with S(h) < a_j, and at least 1 if it is in C.
"""

from libc.math cimport INFINITY, fabs

from ...base.memory cimport Pool, release, resize
from ...base.sorting cimport Ranked, sort_best_first
from ...base.sparse cimport Packed, line_of
from ..domain cimport Domain, sign_of, value_of
from .candidates cimport offer_cut
from .separator cimport Limit, add_to, may_go_on, move_to_limit

cdef const double AT_BINARY_BOUND = 1e-6  # a binary literal this near to 0 or 1 is taken to be there
# Margins against rounding, relative to b: by how much a cover must exceed b, and a weight must exceed S(h).
cdef const double MARGIN = 1e-6
cdef const double TIE = 1e-9
# More margin for a cover, relative to the terms that were summed into b.
cdef const double COVER_ROUNDING = 1e-12


cdef void separate_covers(Separator* sep) noexcept nogil:
    cdef Pool pool = Pool(NULL, False)
    cdef Ranked* items = NULL
    cdef int k
    resize(&pool, <void**>&items, sep.n, sizeof(Ranked))
    sep.pool.failed |= pool.failed
    for k in range(sep.search.domain.count):
        if may_go_on(sep):
            cover_inequality(sep, k, items)
    release(&pool)


cdef inline bint is_binary_literal(const Separator* sep, int literal) noexcept nogil:
    return sep.is_integer[literal >> 1] and sep.bound[literal] + sep.bound[literal ^ 1] == -1


cdef void cover_inequality(Separator* sep, int inequality, Ranked* cover) noexcept nogil:
    """Find a cover greedily, and offer its lifted cut. Literals that are not binary are set to their bounds.

    The cover takes the literals that are 1 at the point, and then the fractional ones in rising order of
    (1 - t_j) / a_j (Crowder, Johnson and Padberg 1983).
    """
    cdef const Domain* d = &sep.search.domain
    cdef Packed terms = line_of(&d.terms, inequality)
    cdef double height, capacity = d.inequality[inequality].limit, size = fabs(capacity), load = 0
    cdef int e, literal, count = 0, chosen = 0
    cdef bint is_up, is_fractional = False
    for e in range(terms.count):
        literal = terms.index[e]
        capacity -= terms.value[e] * sep.bound[literal]
        size += fabs(terms.value[e] * sep.bound[literal])
        height = value_of(sep.x, literal) - sep.bound[literal]
        if is_binary_literal(sep, literal) and height > AT_BINARY_BOUND:
            is_up = height >= 1 - AT_BINARY_BOUND
            cover[count] = Ranked(terms.value[e] if is_up else (height - 1) / terms.value[e], e)
            is_fractional |= not is_up
            count += 1
    sep.search.monitor.work += 5LL * terms.count
    cdef double margin = MARGIN * capacity + d.leeway[inequality].absolute + COVER_ROUNDING * size
    if not (is_fractional and 0 < capacity < INFINITY):
        return
    sort_best_first(cover, count)
    while chosen < count and load <= capacity + margin:
        cover[chosen].score = terms.value[cover[chosen].item]
        load += cover[chosen].score
        chosen += 1
    if load > capacity + margin:
        sort_best_first(cover, chosen)
        lift_cover(sep, terms, cover, chosen, capacity + 0.5 * margin)


cdef void lift_cover(Separator* sep, Packed terms, Ranked* cover, int count, double capacity) noexcept nogil:
    """The cover's scores are its weights, heaviest first, and are overwritten with the sums S(h)."""
    cdef double level = 0, total = 0, rest = 0
    cdef Limit limit = Limit(count - 1, 0)
    cdef int k, e, literal, counts
    for k in range(count - 1, -1, -1):
        level = (capacity - rest) / (k + 1)
        if level <= cover[k].score:
            break
        rest += cover[k].score
    for k in range(count):
        total += min(cover[k].score, level)
        cover[k].score = total
    for e in range(terms.count):
        literal = terms.index[e]
        if is_binary_literal(sep, literal):
            counts = count_below(cover, count, terms.value[e] - TIE * capacity)
            add_to(&sep.sum, literal >> 1, counts * sign_of(literal), 0)
            move_to_limit(&limit, -counts, 0, sep.bound[literal])
    for k in range(count):
        literal = terms.index[cover[k].item]
        if sep.sum.size[literal >> 1] == 0:
            add_to(&sep.sum, literal >> 1, sign_of(literal), 0)
            move_to_limit(&limit, -1, 0, sep.bound[literal])
    offer_cut(sep, limit)


cdef int count_below(const Ranked* sums, int count, double weight) noexcept nogil:
    """The number of the rising sums that are less than weight, by binary search."""
    cdef int middle, low = 0
    while low < count:
        middle = (low + count) // 2
        if sums[middle].score < weight:
            low = middle + 1
        else:
            count = middle
    return low
