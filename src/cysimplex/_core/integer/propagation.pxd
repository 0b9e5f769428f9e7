from .domain cimport Domain


cdef extern bint propagate(Domain* d) noexcept nogil
cdef extern bint assume(Domain* d, int literal, double bound) noexcept nogil
cdef extern bint deduce(Domain* d, int literal, double bound) noexcept nogil
cdef extern bint propagate_all(Domain* d) noexcept nogil
