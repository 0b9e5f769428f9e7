from ..presolver cimport Presolver


cdef void remove_dominated_cols(Presolver* p) noexcept nogil
