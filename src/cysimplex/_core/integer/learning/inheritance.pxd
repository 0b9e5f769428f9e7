from ..program cimport Program
from ..state cimport Search


cdef extern void inherit(Search* search, const Search* parent, const Program* successor) noexcept nogil
