from .state cimport State

cdef void admit_first_arcs(State* s) noexcept nogil
cdef bint admit_attractive_arcs(State* s) noexcept nogil
cdef void admit_arcs_below(State* s, double limit, double largest_base) noexcept nogil
