from .state cimport State

cdef int choose_move(State* s) noexcept nogil
