"""Reduced-cost fixing: a column cannot leave its bound so far that the objective passes the cut-off."""

from libc.math cimport INFINITY, fabs

from ..base.integrality cimport round_down
from ..base.model cimport AT_ZERO
from .domain cimport Domain, raise_bound, width_of
from .propagation cimport propagate
from .relaxation cimport bound_price, point_of

cdef double PRICE_ERROR = 1e-7  # relative
cdef double FARTHEST_BOUND = 1e6  # in steps from the other; a farther one is of no use


cdef inline void limit_move(Domain* d, int j, double x, double price, double room) noexcept nogil:
    """x is the bound at which the column has this price."""
    cdef double steps = round_down(room / fabs(price) * (1 + PRICE_ERROR))
    if steps < FARTHEST_BOUND:
        raise_bound(d, 2 * j + (price > 0), (-x if price > 0 else x) - steps)


cdef inline double firm_price(const Search* search, int j) noexcept nogil:
    """The price of an integer column that pushes it against the bound it is at, else 0."""
    cdef double price = bound_price(&search.lp, j)
    if not search.is_integer[j] or search.lp.session.simplex.status[j] == AT_ZERO:
        return 0
    return price if price * search.lp.session.simplex.direction[j] > search.lp.settings.dual_tolerance else 0


cdef bint fix_by_prices(Search* search) noexcept nogil:
    """At the current node, after its optimal solve. False if that leaves no point."""
    cdef const double* x = point_of(&search.lp)
    cdef double price, room = search.cutoff - search.lp.objective
    cdef int j
    if room == INFINITY:
        return True
    for j in range(search.n):
        if search.lp.session.simplex.direction[j] == 0:
            continue
        price = firm_price(search, j)
        if price != 0 and fabs(price) * width_of(&search.domain, j) > room:
            limit_move(&search.domain, j, x[j], price, room)
    search.monitor.work += 2LL * search.n
    return propagate(&search.domain)


cdef void remember_root(Search* search) noexcept nogil:
    cdef int j
    search.root_objective, search.root_cutoff = search.lp.objective, INFINITY
    for j in range(search.n):
        search.root_x[j], search.root_price[j] = point_of(&search.lp)[j], firm_price(search, j)


cdef bint fix_by_root_prices(Search* search) noexcept nogil:
    """The domain must be the root's. False if that leaves no point."""
    cdef double room = search.cutoff - search.root_objective
    cdef int j
    search.root_cutoff = search.cutoff
    for j in range(search.n):
        if search.root_price[j] != 0:
            limit_move(&search.domain, j, search.root_x[j], search.root_price[j], room)
    return room >= 0 and propagate(&search.domain)
