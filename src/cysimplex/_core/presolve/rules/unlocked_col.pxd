from ..presolver cimport Presolver


cdef bint remove_unlocked_col(Presolver* p, int j) noexcept nogil
