from ..base.sparse cimport Packed
from .domain cimport Domain


cdef extern void add_nogood(Domain* d, Packed conditions) noexcept nogil
cdef extern void propagate_nogoods(Domain* d) noexcept nogil
