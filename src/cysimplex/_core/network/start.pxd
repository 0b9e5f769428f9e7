from .state cimport State

cdef void start_tree(State* s) noexcept nogil
