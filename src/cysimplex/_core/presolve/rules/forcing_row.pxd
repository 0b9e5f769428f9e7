from ..presolver cimport Presolver


cdef bint remove_forcing_row(Presolver* p, int i) noexcept nogil
