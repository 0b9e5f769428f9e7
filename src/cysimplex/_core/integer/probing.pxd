from .domain cimport Domain
from .structure.implications cimport Implications


cdef extern void probe(Domain* d, Implications* known, bint seeks_twins, long long work) noexcept nogil
