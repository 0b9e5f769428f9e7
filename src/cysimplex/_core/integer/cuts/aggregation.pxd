from .separator cimport Separator


cdef void separate_aggregations(Separator* sep) noexcept nogil
