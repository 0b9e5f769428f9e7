from .state cimport State

cdef void extract_flow(State* s) noexcept nogil
cdef void extract_cycle(State* s, int slot) noexcept nogil
cdef void extract_cut(State* s, bint short_side) noexcept nogil
