from ..base.memory cimport Pool
from .program cimport Program
from .state cimport Search


cdef extern bint draft_successor(Pool* pool, const Search* search, Program* program) noexcept nogil
