from ..base.settings cimport Method, Outcome
from .state cimport Simplex


cdef Outcome optimize(Simplex* s, Method method, bint cold) noexcept nogil
