from ..presolver cimport Presolver


cdef void fix_col(Presolver* p, int j, int status) noexcept nogil
cdef bint remove_fixed_col(Presolver* p, int j) noexcept nogil
