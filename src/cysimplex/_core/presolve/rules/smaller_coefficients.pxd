from ..presolver cimport Presolver


cdef void shrink_coefficients(Presolver* p) noexcept nogil
