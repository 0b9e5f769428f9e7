from ..presolver cimport Presolver


cdef void impose_implied_bounds(Presolver* p) noexcept nogil
