from .state cimport Search


cdef bint fix_by_prices(Search* search) noexcept nogil
cdef void remember_root(Search* search) noexcept nogil
cdef bint fix_by_root_prices(Search* search) noexcept nogil
