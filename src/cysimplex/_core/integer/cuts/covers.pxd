from .separator cimport Separator


cdef void separate_covers(Separator* sep) noexcept nogil
