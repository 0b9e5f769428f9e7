from ..presolver cimport Presolver


cdef bint remove_doubleton_equation(Presolver* p, int i) noexcept nogil
