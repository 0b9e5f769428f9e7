from .separator cimport Separator


cdef void separate_gomory(Separator* sep) noexcept nogil
