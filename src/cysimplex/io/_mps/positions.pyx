"""A hash set of places in the matrix."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.stdint cimport int32_t, uint64_t

from .._text.name_table cimport HASH_MULTIPLIER

cdef size_t INITIAL_SLOTS = 256


cdef inline uint64_t* slot_of(uint64_t* keys, size_t num_slots, uint64_t key) noexcept:
    """The slot that holds the key, or else the empty one where it belongs."""
    cdef uint64_t mixed = key * HASH_MULTIPLIER
    mixed = (mixed ^ mixed >> 32) * HASH_MULTIPLIER
    cdef size_t position = (mixed >> 32) & (num_slots - 1)
    while keys[position] and keys[position] != key:
        position = (position + 1) & (num_slots - 1)
    return &keys[position]


@cython.final
cdef class PositionSet:
    def __cinit__(self):
        self.resize(INITIAL_SLOTS)

    def __dealloc__(self):
        PyMem_Free(self.keys)

    cdef bint add(self, int32_t row, int32_t col) except -1:
        """Return whether the place is new."""
        if 2 * self.count >= self.num_slots:
            self.resize(2 * self.num_slots)
        cdef uint64_t key = (<uint64_t> row << 32 | <uint64_t> col) + 1
        cdef uint64_t* slot = slot_of(self.keys, self.num_slots, key)
        if slot[0]:
            return False
        slot[0] = key
        self.count += 1
        return True

    cdef int resize(self, size_t num_slots) except -1:
        cdef uint64_t* keys = <uint64_t*> PyMem_Calloc(num_slots, sizeof(uint64_t))
        cdef size_t position
        if keys == NULL:
            raise MemoryError()
        for position in range(self.num_slots):
            if self.keys[position]:
                slot_of(keys, num_slots, self.keys[position])[0] = self.keys[position]
        PyMem_Free(self.keys)
        self.keys = keys
        self.num_slots = num_slots
        return 0
