from .factors cimport Factors


cdef bint replace_column(Factors* lu, int position, double pivot) noexcept nogil
