from ..base.settings cimport Outcome
from ..base.sparse cimport Matrix
from .elimination cimport Elimination
from .factors cimport Factors


cdef Outcome factorize(Factors* lu, Elimination* work, const Matrix* matrix, const int* basic) noexcept nogil
