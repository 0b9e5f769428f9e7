"""Store the starting bases of open nodes. CutPool.most_rows must not change once one is stored."""

from libc.string cimport memcmp, memset

from ..base.memory cimport resize, resize_bytes, resize_doubles, resize_ints
from ..model.answer cimport BASIC
from ..simplex.basis cimport install_basis
from ..simplex.perturbation cimport restore_bounds

cdef const size_t MOST_BASIS_BYTES = 100000000


cdef int store_basis(Bases* bases, const CutPool* cuts, const Simplex* s) noexcept nogil:
    """Store the current basis. Return its slot, or -1 if there is no room or the pool has failed."""
    cdef Py_ssize_t j, place, first_cut = s.lp.total - cuts.rows
    if bases.unused_count == 0 and not grow(bases, first_cut + cuts.most_rows):
        return -1
    bases.unused_count -= 1
    cdef int slot = bases.unused[bases.unused_count]
    cdef uint8_t* packed = bases.slots + slot * bases.slot_size
    memset(packed, 0, bases.slot_size)
    for j in range(s.lp.total):
        place = j if j < first_cut else first_cut + cuts.row[j - first_cut].seat
        packed[place >> 2] |= s.basis.status[j] << 2 * (place & 3)
    bases.activations[slot] = cuts.activations
    return slot


cdef bint grow(Bases* bases, size_t variables) noexcept nogil:
    bases.slot_size = variables // 4 + 1
    cdef size_t most = MOST_BASIS_BYTES // (bases.slot_size + sizeof(int) + sizeof(long long))
    cdef size_t capacity = min(<size_t>bases.capacity + bases.capacity // 2 + 16, most)
    cdef int slot
    if capacity == <size_t>bases.capacity:
        return False
    resize(&bases.pool, <void**>&bases.slots, capacity, bases.slot_size)
    resize(&bases.pool, <void**>&bases.activations, capacity, sizeof(long long))
    resize_ints(&bases.pool, &bases.unused, capacity)
    resize_bytes(&bases.pool, &bases.status, variables)
    resize_doubles(&bases.pool, &bases.weight, variables)
    if bases.pool.failed:
        return False
    for slot in range(bases.capacity, <int>capacity):
        discard_basis(bases, slot)
    bases.capacity = capacity
    return True


cdef void load_basis(Bases* bases, int slot, const CutPool* cuts, Simplex* s) noexcept nogil:
    """Newer cuts are basic. If a binding cut has been deleted since, the current basis is kept instead.

    A variable that stays basic keeps its steepest-edge weight, as the best guess at its new one.
    """
    cdef const uint8_t* packed = bases.slots + slot * bases.slot_size
    cdef bint has_row_weights = s.basis.has_row_weights
    cdef Py_ssize_t j, place, position, basic = 0, first_cut = s.lp.total - cuts.rows
    for j in range(s.lp.total):
        place = j if j < first_cut else first_cut + cuts.row[j - first_cut].seat
        bases.status[j], bases.weight[j] = (packed[place >> 2] >> 2 * (place & 3)) & 3, 1
        if j >= first_cut and cuts.row[j - first_cut].serial > bases.activations[slot]:
            bases.status[j] = BASIC
        basic += bases.status[j] == BASIC
    if basic != s.lp.m or memcmp(bases.status, s.basis.status, s.lp.total) == 0:
        return
    for position in range(s.lp.m):
        bases.weight[s.basis.variable[position]] = s.basis.at[position].weight
    restore_bounds(&s.perturbation, &s.lp, &s.basis)
    install_basis(&s.basis, &s.lp, bases.status)
    for position in range(s.lp.m):
        s.basis.at[position].weight = bases.weight[s.basis.variable[position]]
    s.basis.has_row_weights = has_row_weights
