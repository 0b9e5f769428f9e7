from ..presolver cimport Presolver


cdef extern void trim_needless_ranges(Presolver* p) noexcept nogil
