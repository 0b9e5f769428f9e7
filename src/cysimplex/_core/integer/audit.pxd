# The checks behind analysis.check_search. After each step that discards points, they test whether the witness
# (witness.pxd) is among them. Without a witness, each call costs one comparison.

from ..base.sparse cimport Packed
from .domain cimport value_of
from .incumbent cimport Incumbent
from .state cimport Search
from .witness cimport Discard

cdef extern void follow_witness(Search* search) noexcept nogil
cdef extern bint audit_root_domain(Search* search) noexcept nogil
cdef extern void audit_final_bound(const Incumbent* best) noexcept nogil
cdef extern void release_excluded_witness(Search* search) noexcept nogil
cdef extern void check_domain(Search* search, Discard step) noexcept nogil
cdef extern void check_bound(Search* search, Discard step, double bound) noexcept nogil
cdef extern void check_cut(Search* search, Discard step, Packed cut, double limit) noexcept nogil
cdef extern void check_nogood(Search* search, Packed conditions) noexcept nogil
cdef extern bint holds_witness(const Search* search) noexcept nogil


cdef inline bint audit_domain(Search* search, Discard step) noexcept nogil:
    """After a step that tightened the current node's domain. Returns whether any point is left in it."""
    if search.watched != NULL:
        check_domain(search, step)
    return not search.domain.is_empty


cdef inline void audit_bound(Search* search, Discard step, double bound) noexcept nogil:
    """Check a lower bound that is claimed for the current node. Infinity claims that it has no point."""
    if search.watched != NULL:
        check_bound(search, step, bound)


cdef inline void audit_child_bound(
    Search* search, Discard step, int literal, double least, double bound
) noexcept nogil:
    """Check a lower bound that is claimed for the part of the current node where literal >= least."""
    if search.watched != NULL and value_of(search.watched, literal) >= least:
        check_bound(search, step, bound)
