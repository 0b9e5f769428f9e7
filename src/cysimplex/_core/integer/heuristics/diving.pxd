from ..state cimport Search


cdef void dive(Search* search) noexcept nogil
cdef void dive_if_due(Search* search) noexcept nogil
