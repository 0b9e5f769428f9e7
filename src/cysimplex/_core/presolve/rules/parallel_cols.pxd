from ..presolver cimport Presolver


cdef void remove_parallel_cols(Presolver* p) noexcept nogil
