from ..base.settings cimport Outcome
from .state cimport Search


cdef Outcome prepare_root(Search* search) noexcept nogil
