from .state cimport Pivot, Simplex


cdef bint choose_leaving_variable(Simplex* s, Pivot* pivot) noexcept nogil
