from .separator cimport Separator


cdef double bound_distance(const Separator* sep, int variable) noexcept nogil
cdef bint round_equation(Separator* sep, double sign) noexcept nogil
