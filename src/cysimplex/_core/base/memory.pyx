"""Pools of allocations. Every array of the engine comes from here."""

from libc.limits cimport INT_MAX
from libc.stdlib cimport free, realloc
from libc.string cimport memset


cdef void resize(Pool* pool, void** array, size_t count, size_t item_size) noexcept nogil:
    """Give the array, which may be NULL, room for count items. On failure it is left as it was.

    A count beyond 32-bit indices fails too, so that no index into any array can overflow.
    """
    cdef Block* old = NULL if array[0] == NULL else <Block*>array[0] - 1
    cdef Block* block = NULL
    if count <= INT_MAX:
        block = <Block*>realloc(old, sizeof(Block) + count * item_size)
    if block == NULL:
        pool.failed = True
        return
    if old == NULL:
        block.previous = NULL
        block.next = pool.first
    if block.previous == NULL:
        pool.first = block
    else:
        block.previous.next = block
    if block.next != NULL:
        block.next.previous = block
    array[0] = block + 1


cdef void renew_zeroed(Pool* pool, void** array, size_t count, size_t item_size) noexcept nogil:
    resize(pool, array, count, item_size)
    if not pool.failed:
        memset(array[0], 0, count * item_size)


cdef void release(Pool* pool) noexcept nogil:
    cdef Block* block
    while pool.first != NULL:
        block = pool.first
        pool.first = block.next
        free(block)
    pool.failed = False
