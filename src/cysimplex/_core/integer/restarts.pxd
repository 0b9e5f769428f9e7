from .state cimport Search


cdef extern bint restart_pays(const Search* search) noexcept nogil
cdef extern bint tree_lags(const Search* search) noexcept nogil
cdef extern bint tree_has_settled(const Search* search) noexcept nogil
