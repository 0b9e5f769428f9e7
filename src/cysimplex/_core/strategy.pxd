from .base.settings cimport Method
from .simplex.state cimport Simplex


cdef Method choose_cold_method(const Simplex* s, Method asked) noexcept nogil
cdef Method choose_warm_method(Simplex* s, Method asked) noexcept nogil
