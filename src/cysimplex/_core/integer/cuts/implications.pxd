from .separator cimport Separator


cdef void separate_implications(Separator* sep) noexcept nogil
