from .factors cimport Factors


cdef bint copy_factors(Factors* target, const Factors* source) noexcept nogil
