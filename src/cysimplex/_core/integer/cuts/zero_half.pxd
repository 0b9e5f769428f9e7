from .separator cimport Separator


cdef extern void separate_zero_half(Separator* sep) noexcept nogil
