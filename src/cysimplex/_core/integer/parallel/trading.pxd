from ...base.sparse cimport Packed
from ..incumbent cimport Incumbent
from ..state cimport Search, refresh_cutoff
from .crew cimport Desk

cdef extern void trade_points(Incumbent* best, bint is_solved) noexcept nogil
cdef extern bint post_cut(Desk* desk, Packed entries, double limit) noexcept nogil
cdef extern void trade_nodes(Search* search) noexcept nogil
cdef extern bint wait_for_nodes(Search* search) noexcept nogil


cdef inline bint turn_is_due(const Search* search) noexcept nogil:
    return search.best.desk != NULL and search.monitor.work >= search.best.desk.next_turn


cdef inline void trade_if_due(Search* search) noexcept nogil:
    """In a shared tree, no node may be in progress."""
    if turn_is_due(search):
        if search.is_shared:
            trade_nodes(search)
        else:
            trade_points(search.best, False)
        refresh_cutoff(search)
