"""Introsort (Musser 1997), with a partition that has no branch to mispredict."""

from libc.stdlib cimport qsort

cdef const size_t LONGEST_INSERTION = 16
cdef const int DEEPEST_PARTITION = 64  # only bad pivots get this deep, and then the C library takes over


cdef void sort_best_first(Ranked* items, size_t count) noexcept nogil:
    """Sort by decreasing score. Ties go to the lower item, so the order is the same on every machine."""
    sort_ranked(items, count, DEEPEST_PARTITION)


cdef inline bint ranks_above(Ranked a, Ranked b) noexcept nogil:
    return (a.score > b.score) | ((a.score == b.score) & (a.item < b.item))


cdef int compare_ranked(const void* first, const void* second) noexcept nogil:
    cdef Ranked a = (<const Ranked*>first)[0], b = (<const Ranked*>second)[0]
    return ranks_above(b, a) - ranks_above(a, b)


cdef void sort_ranked(Ranked* items, size_t count, int depth) noexcept nogil:
    cdef Ranked moved
    cdef size_t k, place
    while count > LONGEST_INSERTION:
        if depth == 0:
            qsort(items, count, sizeof(Ranked), compare_ranked)
            return
        place, depth = partition_ranked(items, count), depth - 1
        sort_ranked(items + place + 1, count - place - 1, depth)
        count = place
    for k in range(1, count):
        moved, place = items[k], k
        while place and ranks_above(moved, items[place - 1]):
            items[place], place = items[place - 1], place - 1
        items[place] = moved


cdef size_t partition_ranked(Ranked* items, size_t count) noexcept nogil:
    """Split around the median of the three quartile positions, and return the place of that pivot."""
    cdef size_t k, place = 0, first = count // 4, middle = count // 2, last = count - first
    cdef bint is_ordered = ranks_above(items[first], items[middle])
    if is_ordered != ranks_above(items[middle], items[last]):
        middle = last if is_ordered == ranks_above(items[first], items[last]) else first
    cdef Ranked moved, pivot = items[middle]
    items[middle] = items[count - 1]
    for k in range(count - 1):
        moved = items[k]
        items[k] = items[place]
        items[place] = moved
        place += ranks_above(moved, pivot)
    items[count - 1] = items[place]
    items[place] = pivot
    return place
