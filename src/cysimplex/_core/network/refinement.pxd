from ..base.settings cimport Outcome
from .state cimport State

cdef Outcome find_potentials(State* s, double error) noexcept nogil
