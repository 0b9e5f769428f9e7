from ..base.settings cimport Outcome
from .state cimport State

cdef Outcome solve(State* s) noexcept nogil
