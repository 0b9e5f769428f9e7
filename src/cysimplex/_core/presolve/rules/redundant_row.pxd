from ..presolver cimport Presolver


cdef bint remove_redundant_row(Presolver* p, int i) noexcept nogil
