from ..base.settings cimport Outcome
from .elimination cimport Elimination


cdef Outcome pivot_dense_nucleus(Elimination* work) noexcept nogil
