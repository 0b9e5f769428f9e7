"""Keep the bases of open nodes. The relaxation must not change its shape once one is stored."""

from libc.string cimport memcmp, memset

from ..base.memory cimport resize, resize_bytes, resize_doubles, resize_ints
from ..simplex.basis cimport install_basis
from ..simplex.perturbation cimport restore_bounds


cdef inline size_t slot_size(const Simplex* s) noexcept nogil:
    return s.total // 4 + 1


cdef int store_basis(Bases* bases, const Simplex* s) noexcept nogil:
    """The slot, or -1 if out of memory."""
    cdef Py_ssize_t j
    if bases.unused_count == 0 and not grow(bases, s):
        return -1
    bases.unused_count -= 1
    cdef int slot = bases.unused[bases.unused_count]
    cdef uint8_t* packed = bases.slots + slot * slot_size(s)
    memset(packed, 0, slot_size(s))
    for j in range(s.total):
        packed[j >> 2] |= s.status[j] << 2 * (j & 3)
    return slot


cdef bint grow(Bases* bases, const Simplex* s) noexcept nogil:
    cdef size_t capacity = <size_t>bases.capacity + bases.capacity // 2 + 16
    cdef int slot
    resize(&bases.pool, <void**>&bases.slots, capacity, slot_size(s))
    resize_ints(&bases.pool, &bases.unused, capacity)
    resize_bytes(&bases.pool, &bases.status, s.total)
    resize_doubles(&bases.pool, &bases.weight, s.total)
    if bases.pool.failed:
        return False
    for slot in range(bases.capacity, <int>capacity):
        discard_basis(bases, slot)
    bases.capacity = capacity
    return True


cdef void load_basis(Bases* bases, int slot, Simplex* s) noexcept nogil:
    """A variable that stays basic keeps its steepest-edge weight, as the best guess at its new one."""
    cdef const uint8_t* packed = bases.slots + slot * slot_size(s)
    cdef bint has_row_weights = s.has_row_weights
    cdef Py_ssize_t j, position
    for j in range(s.total):
        bases.status[j], bases.weight[j] = (packed[j >> 2] >> 2 * (j & 3)) & 3, 1
    if memcmp(bases.status, s.status, s.total) == 0:
        return
    for position in range(s.m):
        bases.weight[s.basic[position]] = s.at[position].weight
    restore_bounds(s)
    install_basis(s, bases.status)
    for position in range(s.m):
        s.at[position].weight = bases.weight[s.basic[position]]
    s.has_row_weights = has_row_weights
