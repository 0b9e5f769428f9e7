from ..presolver cimport Presolver


cdef void remove_dependent_equations(Presolver* p) noexcept nogil
