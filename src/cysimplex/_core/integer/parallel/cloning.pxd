from ..incumbent cimport Incumbent
from ..state cimport Search


cdef extern bint clone_search(Search* clone, Incumbent* best, Search* search) noexcept nogil
