from ..state cimport Neighbourhood, Search


cdef extern bint neighbourhood_is_due(const Search* search) noexcept nogil
cdef extern Neighbourhood choose_kind(const Search* search) noexcept nogil
cdef extern bint enter_neighbourhood(Search* search, Neighbourhood kind) noexcept nogil
cdef extern void adapt_neighbourhood(Search* search, Neighbourhood kind, bint was_finished) noexcept nogil
