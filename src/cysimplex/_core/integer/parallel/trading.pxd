from ...base.sparse cimport Packed
from ..incumbent cimport Incumbent
from ..state cimport Search, refresh_cutoff
from .crew cimport Desk

cdef extern void trade_points(Incumbent* best, bint is_solved) noexcept nogil
cdef extern void collect_points(Search* search) noexcept nogil
cdef extern bint post_cut(Desk* desk, Packed entries, double limit) noexcept nogil
cdef extern void trade_nodes(Search* search) noexcept nogil
cdef extern bint wait_for_nodes(Search* search) noexcept nogil


cdef inline bint turn_is_due(const Search* search) noexcept nogil:
    return search.best.desk != NULL and search.monitor.work >= search.best.desk.next_turn


cdef inline void trade_points_if_due(Search* search) noexcept nogil:
    if turn_is_due(search) and not search.is_shared:
        trade_points(search.best, False)
        refresh_cutoff(search)


cdef inline void trade_if_due(Search* search) noexcept nogil:
    """In a shared tree, no node may be in progress."""
    trade_points_if_due(search)
    if turn_is_due(search) and search.is_shared:
        trade_nodes(search)
        refresh_cutoff(search)
