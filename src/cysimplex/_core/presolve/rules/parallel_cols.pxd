from ..presolver cimport Presolver

cdef enum:
    MERGED_COL = -2

cdef extern void remove_parallel_cols(Presolver* p) noexcept nogil
cdef extern void repeat_merges(const Presolver* p, double* x) noexcept nogil
cdef extern void forget_merged_cols(const Presolver* p, int* image) noexcept nogil
