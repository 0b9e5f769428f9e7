"""Sort a matrix's lines by length, and make room for them in slices."""

from ..base.memory cimport release, renew_zeroed, resize_ints, zeroed_ints


cdef bint arrange_slices(
    Pool* pool, Slices* slices, const int* length, int lines, int longest
) noexcept nogil:
    """Rank the lines, longest first, and allocate their entries as zeros. False if out of memory."""
    cdef Pool scratch = Pool(NULL, False)
    cdef int* next_rank = NULL  # by length
    cdef int line, size, count, rank = 0, s = 0
    slices.count = (lines + SLICE_LINES - 1) // SLICE_LINES
    zeroed_ints(&scratch, &next_rank, <size_t>longest + 1)
    resize_ints(pool, &slices.rank, lines)
    renew_zeroed(pool, <void**>&slices.start, slices.count + 1, sizeof(Py_ssize_t))
    pool.failed |= scratch.failed
    if not pool.failed:
        for line in range(lines):
            next_rank[length[line]] += 1
        for size in range(longest, -1, -1):
            count, next_rank[size] = next_rank[size], rank
            rank += count
            while s * SLICE_LINES < rank:
                slices.start[s + 1] = slices.start[s] + <Py_ssize_t>size * SLICE_LINES
                s += 1
        for line in range(lines):
            slices.rank[line] = next_rank[length[line]]
            next_rank[length[line]] += 1
        zeroed_ints(pool, &slices.index, slices.start[slices.count])
        renew_zeroed(pool, <void**>&slices.value, slices.start[slices.count], sizeof(float))
    release(&scratch)
    return not pool.failed
