from ..presolver cimport Presolver


cdef extern void fix_dominated_partners(Presolver* p) noexcept nogil
