from ..base.settings cimport Outcome
from .elimination cimport Elimination


cdef Outcome pivot_sparse_nucleus(Elimination* work) noexcept nogil
