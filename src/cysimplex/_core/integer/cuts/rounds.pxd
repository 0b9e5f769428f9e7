from ...base.settings cimport Outcome
from ..state cimport Search


cdef Outcome add_cuts(Search* search) noexcept nogil
