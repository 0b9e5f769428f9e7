from libc.limits cimport INT_MAX
from libc.stdint cimport int8_t, uint64_t

cdef extern from "cysimplex/_core/base/block.h" nogil:
    ctypedef struct Block:
        Block* previous
        Block* next

    void seal_block(Block* block, size_t count)  # records the length, in a build with assertions
    bint has_item(const void* array, size_t index)  # for assertions: whether a pool's array is that long

# Owns a group of arrays, which are freed together. An all-zero Pool is empty. `failed` stays set after an
# allocation fails, so a series of allocations needs only one check at its end.
cdef struct Pool:
    Block* first  # the newest array's header, which starts a doubly linked list
    bint failed

cdef extern void resize(Pool* pool, void** array, size_t count, size_t item_size) noexcept nogil
cdef extern void renew_zeroed(Pool* pool, void** array, size_t count, size_t item_size) noexcept nogil
cdef extern void release(Pool* pool) noexcept nogil
cdef extern void release_newer(Pool* pool, const Block* kept) noexcept nogil


cdef inline bint reserve_items(
    Pool* pool, void** array, int* capacity, size_t wanted, size_t item_size
) noexcept nogil:
    """Grow an array geometrically until it holds this many items. False if out of memory."""
    if wanted > <size_t>capacity[0]:
        wanted += wanted // 2 + 16
        pool.failed |= wanted > INT_MAX
        if not pool.failed:
            resize(pool, array, wanted, item_size)
        if not pool.failed:
            capacity[0] = wanted
    return not pool.failed


cdef inline void resize_ints(Pool* pool, int** array, size_t count) noexcept nogil:
    resize(pool, <void**>array, count, sizeof(int))


cdef inline void resize_doubles(Pool* pool, double** array, size_t count) noexcept nogil:
    resize(pool, <void**>array, count, sizeof(double))


cdef inline void resize_bytes(Pool* pool, int8_t** array, size_t count) noexcept nogil:
    resize(pool, <void**>array, count, 1)


cdef inline void zeroed_ints(Pool* pool, int** array, size_t count) noexcept nogil:
    renew_zeroed(pool, <void**>array, count, sizeof(int))


cdef inline void zeroed_doubles(Pool* pool, double** array, size_t count) noexcept nogil:
    renew_zeroed(pool, <void**>array, count, sizeof(double))


cdef inline void zeroed_bytes(Pool* pool, int8_t** array, size_t count) noexcept nogil:
    renew_zeroed(pool, <void**>array, count, 1)


cdef inline void zeroed_words(Pool* pool, uint64_t** array, size_t count) noexcept nogil:
    renew_zeroed(pool, <void**>array, count, sizeof(uint64_t))
