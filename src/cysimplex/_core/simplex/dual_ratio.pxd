from .state cimport Pivot, Simplex


cdef bint choose_entering_column(Simplex* s, Pivot* pivot) noexcept nogil
cdef void flip_passed_bounds(Simplex* s) noexcept nogil
