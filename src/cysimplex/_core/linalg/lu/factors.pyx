"""Storage for the factors."""

from ...base.bits cimport whole_words, words_for
from ...base.memory cimport resize, resize_doubles, resize_ints, zeroed_doubles, zeroed_words
from ...base.sparse cimport resize_packed

# The limit on updates is 200 + m / 20, and at most 3000. It bounds the storage for slots and the growth of
# rounding error. Usually the count of work calls for a refactorisation sooner.
cdef const int LEAST_UPDATE_ROOM = 200
cdef const int MOST_UPDATE_ROOM = 3000
cdef const int ROWS_PER_UPDATE = 20


cdef void resize_triangle(Pool* pool, Triangle* triangle, size_t slots) noexcept nogil:
    resize(pool, <void**>&triangle.line, slots, sizeof(Line))
    zeroed_words(pool, &triangle.nonempty, words_for(slots))


cdef bint resize_factors(Factors* lu, int m) noexcept nogil:
    """Make room for a basis of m rows, which invalidates the factors. False if out of memory."""
    cdef Pool* pool = &lu.pool
    lu.m = lu.rows = m
    lu.updates = lu.deleted = 0
    lu.least_pivot = SINGULAR_TOLERANCE
    lu.max_updates = min(LEAST_UPDATE_ROOM + m // ROWS_PER_UPDATE, MOST_UPDATE_ROOM)
    cdef size_t slots = whole_words(<Py_ssize_t>m + lu.max_updates)
    resize_triangle(pool, &lu.l_columns, slots)
    resize_triangle(pool, &lu.l_rows, slots)
    resize_triangle(pool, &lu.u_columns, slots)
    resize_triangle(pool, &lu.u_rows, slots)
    resize_ints(pool, &lu.u_row_limit, slots)
    resize_doubles(pool, &lu.inverse_pivot, slots)
    resize_ints(pool, &lu.slot_of_row, slots)
    resize_ints(pool, &lu.row_of_slot, slots)
    resize_ints(pool, &lu.slot_of_position, slots)
    resize_ints(pool, &lu.position_of_slot, slots)
    resize_ints(pool, &lu.retired, lu.max_updates)
    resize_ints(pool, &lu.eta_start, lu.max_updates + 1)
    zeroed_words(pool, &lu.eta_readers, slots)
    resize_packed(pool, &lu.spike, slots)
    resize_packed(pool, &lu.combination, slots)
    zeroed_doubles(pool, &lu.work, 2 * slots)
    zeroed_words(pool, &lu.marks, words_for(slots))
    return not pool.failed


cdef bint reserve_owners(Factors* lu, Triangle* triangle) noexcept nogil:
    """Grow triangle.owner to the capacity of the triangle's entries. False if out of memory."""
    if triangle.owner_capacity < triangle.entries.capacity:
        resize_ints(&lu.pool, &triangle.owner, triangle.entries.capacity)
        if lu.pool.failed:
            return False
        triangle.owner_capacity = triangle.entries.capacity
    return True
