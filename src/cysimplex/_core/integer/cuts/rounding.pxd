from .separator cimport Separator


cdef extern bint halve_equation(Separator* sep) noexcept nogil
cdef extern bint round_equation(Separator* sep, double sign) noexcept nogil
