from .state cimport Simplex


cdef void build_row_copy(Simplex* s) noexcept nogil
cdef void set_priced(Simplex* s, int variable, bint priced) noexcept nogil
cdef void repartition(Simplex* s) noexcept nogil
