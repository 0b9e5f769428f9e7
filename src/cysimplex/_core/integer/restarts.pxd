from .state cimport Search


cdef extern bint restart_pays(const Search* search) noexcept nogil
cdef extern bint has_outgrown_model(const Search* search) noexcept nogil
cdef extern bint tree_lags(const Search* search) noexcept nogil
cdef extern bint is_worth_sharing(const Search* search) noexcept nogil
