from .state cimport Simplex


cdef void impose_phase_1_costs(Simplex* s) noexcept nogil
cdef void update_phase_1_costs(Simplex* s, int leaving) noexcept nogil
cdef bint shift_violated_bounds(Simplex* s) noexcept nogil
cdef void shift_bound(Simplex* s, int position, bint upper) noexcept nogil
