from .state cimport State

cdef void crash(State* s) noexcept nogil
