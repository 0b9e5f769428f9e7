from ..presolver cimport Presolver


cdef extern void mark_implied_integers(Presolver* p) noexcept nogil
