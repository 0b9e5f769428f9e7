from .domain cimport Domain


cdef void probe(Domain* d, long long work) noexcept nogil
