from .state cimport Search


cdef extern bint fix_by_prices(Search* search) noexcept nogil
cdef extern void remember_root(Search* search) noexcept nogil
cdef extern bint fix_by_root_prices(Search* search) noexcept nogil
cdef extern void remember_guide(Search* search) noexcept nogil
