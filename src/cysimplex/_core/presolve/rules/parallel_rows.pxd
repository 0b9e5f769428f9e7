from ..presolver cimport Presolver


cdef void remove_parallel_rows(Presolver* p) noexcept nogil
