from ..base.sparse cimport Packed
from .state cimport Simplex


cdef void solve_inverse_row(Simplex* s, int position) noexcept nogil
cdef void compute_pivot_row(Simplex* s, const Packed* multipliers) noexcept nogil
cdef void list_pivot_row(Simplex* s) noexcept nogil
cdef void subtract_pivot_row(Simplex* s, double factor) noexcept nogil
