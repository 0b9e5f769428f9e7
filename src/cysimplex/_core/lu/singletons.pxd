from .elimination cimport Elimination


cdef bint pivot_singletons(Elimination* work) noexcept nogil
