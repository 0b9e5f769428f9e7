from .state cimport Pivot, Simplex


cdef void reset_edge_weights(Simplex* s) noexcept nogil
cdef void rank_column(Simplex* s, int j) noexcept nogil
cdef void rank_columns(Simplex* s) noexcept nogil
cdef void rank_pivot_row(Simplex* s) noexcept nogil
cdef bint choose_entering_variable(Simplex* s, Pivot* pivot) noexcept nogil
cdef void update_edge_weights(Simplex* s, const Pivot* pivot) noexcept nogil
