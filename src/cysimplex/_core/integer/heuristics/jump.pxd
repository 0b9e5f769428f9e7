from libc.stdint cimport int64_t

from ..state cimport Search


cdef extern void jump_to_point(Search* search, int64_t work) noexcept nogil
