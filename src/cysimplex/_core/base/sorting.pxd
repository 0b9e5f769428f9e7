cdef struct Ranked:
    double score
    int item

cdef extern void sort_best_first(Ranked* items, size_t count) noexcept nogil
