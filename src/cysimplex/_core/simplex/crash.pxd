from .state cimport Simplex


cdef bint crash(Simplex* s, bint keep_duals) noexcept nogil
