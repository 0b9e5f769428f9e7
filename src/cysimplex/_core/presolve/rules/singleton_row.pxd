from ..presolver cimport Presolver


cdef bint remove_singleton_row(Presolver* p, int i) noexcept nogil
