from ..state cimport Search


cdef extern void learn_from_domain(Search* search) noexcept nogil
cdef extern void learn_from_relaxation(Search* search) noexcept nogil
