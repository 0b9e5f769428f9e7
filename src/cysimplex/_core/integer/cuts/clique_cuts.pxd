from .separator cimport Separator


cdef extern void separate_cliques(Separator* sep) noexcept nogil
