from ..presolver cimport Presolver


cdef extern void fix_by_parity(Presolver* p) noexcept nogil
