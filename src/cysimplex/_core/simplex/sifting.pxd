from ..base.settings cimport Outcome, Settings
from .state cimport Simplex


cdef Outcome sift(Simplex* s, const Settings* settings) noexcept nogil
