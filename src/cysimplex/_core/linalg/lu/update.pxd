from .factors cimport Factors


cdef extern bint replace_column(Factors* lu, int position, double pivot) noexcept nogil
cdef extern bint store_eta(Factors* lu, int old, double old_pivot) noexcept nogil
