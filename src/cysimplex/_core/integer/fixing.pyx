"""Reduced-cost fixing (Crowder, Johnson and Padberg 1983).

With a safe bound z and its reduced costs d, a point under the cut-off has each integer column j within
floor((cutoff - z) / |d_j|) of the bound that d_j favours.
"""

from libc.math cimport INFINITY, fabs, floor
from libc.string cimport memcpy

from ..model.integrality cimport EXACT_INTEGERS, upwards
from .domain cimport UNEXPLAINED, Domain, lower_of, raise_bound, upper_of
from .propagation cimport propagate
from .relaxation cimport point_of
from .safe_bound cimport DualBound

# A new bound this far from the other one is too weak to be worth setting.
cdef const double FARTHEST_BOUND = 1e6


cdef inline double reach_from(const Domain* d, int j, double price, double anchor) noexcept nogil:
    """How far the column can be from its anchor, in the direction that costs."""
    return upper_of(d, j) - anchor if price > 0 else anchor - lower_of(d, j)


cdef bint fix_by_bound(Domain* d, const DualBound* bound, double cutoff) noexcept nogil:
    """Tighten and propagate. The dual bound must be valid in the whole domain. False if no point is left."""
    cdef double price, anchor, steps, room = upwards(cutoff - bound.value)
    cdef int j
    if room == INFINITY:
        return True
    d.is_empty |= room < 0
    for j in range(d.n):
        price = bound.price[j]
        if price == 0 or not d.is_integer[j]:
            continue
        if fabs(price) * reach_from(d, j, price, bound.anchor[j]) <= room:
            continue
        anchor, steps = bound.anchor[j], floor(upwards(room / fabs(price)))
        if steps < FARTHEST_BOUND and fabs(anchor) + steps < EXACT_INTEGERS:
            raise_bound(d, 2 * j + (price > 0), (-anchor if price > 0 else anchor) - steps, UNEXPLAINED)
    d.monitor.work += 2LL * d.n
    return propagate(d)


cdef bint fix_by_prices(Search* search) noexcept nogil:
    """At the current node, after its optimal solve. False if that leaves no point."""
    return fix_by_bound(&search.domain, &search.lp.bound, search.cutoff)


cdef void remember_root(Search* search) noexcept nogil:
    """Keep the root's optimum, bound and reduced costs."""
    cdef const DualBound* bound = &search.lp.bound
    search.root_bound.value, search.root_cutoff = bound.value, INFINITY
    memcpy(search.root_bound.price, bound.price, search.n * sizeof(double))
    memcpy(search.root_bound.anchor, bound.anchor, search.n * sizeof(double))
    memcpy(search.root_x, point_of(&search.lp), search.n * sizeof(double))
    remember_guide(search)


cdef void remember_guide(Search* search) noexcept nogil:
    memcpy(search.guide, point_of(&search.lp), search.n * sizeof(double))
    search.has_guide = True


cdef bint fix_by_root_prices(Search* search) noexcept nogil:
    """The domain must be the root's. False if that leaves no point."""
    search.root_cutoff = search.cutoff
    return fix_by_bound(&search.domain, &search.root_bound, search.cutoff) and propagate(&search.domain)
