from ..base.settings cimport Outcome
from .state cimport State

cdef Outcome run_pivots(State* s) noexcept nogil
