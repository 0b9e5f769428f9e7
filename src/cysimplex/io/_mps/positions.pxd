cimport cython
from libc.stdint cimport int32_t, uint64_t


@cython.final
cdef class PositionSet:
    cdef uint64_t* keys  # open addressing with linear probing; at most half full; 0 in an empty slot
    cdef size_t num_slots  # a power of two
    cdef size_t count

    cdef bint add(self, int32_t row, int32_t col) except -1
    cdef int resize(self, size_t num_slots) except -1
