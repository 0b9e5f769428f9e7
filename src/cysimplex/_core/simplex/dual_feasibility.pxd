from .state cimport Simplex


cdef int flip_infeasible_boxed(Simplex* s) noexcept nogil
cdef void shift_infeasible_costs(Simplex* s) noexcept nogil
cdef void impose_phase_1_bounds(Simplex* s) noexcept nogil
