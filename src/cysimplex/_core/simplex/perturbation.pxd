from .state cimport Simplex


cdef void perturb_costs(Simplex* s) noexcept nogil
cdef void shift_cost(Simplex* s, int j, double reduced_cost) noexcept nogil
cdef void restore_costs(Simplex* s) noexcept nogil
cdef void perturb_bounds_at(Simplex* s, int position) noexcept nogil
cdef void perturb_basic_bounds(Simplex* s) noexcept nogil
cdef void restore_bounds(Simplex* s) noexcept nogil
cdef void place_nonbasic(Simplex* s) noexcept nogil
