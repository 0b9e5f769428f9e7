from ..base.settings cimport Outcome
from .state cimport Simplex


cdef Outcome primal_simplex(Simplex* s) noexcept nogil
