from libc.stdint cimport int64_t

from ..state cimport Search


cdef extern void pump(Search* search, int64_t work) noexcept nogil
