from ..state cimport Search


cdef extern void inherit(Search* search, const Search* parent) noexcept nogil
