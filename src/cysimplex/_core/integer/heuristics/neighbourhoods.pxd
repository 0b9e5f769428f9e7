from ..state cimport Search


cdef bint neighbourhood_is_due(const Search* search) noexcept nogil
cdef bint choose_neighbourhood(Search* search, double* lower, double* upper) noexcept nogil
