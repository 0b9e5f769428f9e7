from .state cimport Pivot, Simplex


cdef void reset_row_weights(Simplex* s, bint exact) noexcept nogil
cdef void rank_row(Simplex* s, int position) noexcept nogil
cdef void rank_rows(Simplex* s) noexcept nogil
cdef bint choose_leaving_row(Simplex* s, Pivot* pivot) noexcept nogil
cdef void update_devex_row_weights(Simplex* s, const Pivot* pivot) noexcept nogil
cdef void update_basic_values(Simplex* s, const Pivot* pivot) noexcept nogil
