from ..base.settings cimport Outcome
from .state cimport Simplex


cdef Outcome dual_simplex(Simplex* s, bint cold) noexcept nogil
