from .state cimport State

cdef bint pivot(State* s, int slot) noexcept nogil
