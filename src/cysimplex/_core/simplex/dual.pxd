from ..base.outcome cimport Outcome
from .state cimport Simplex

cdef extern Outcome dual_simplex(Simplex* s) noexcept nogil
cdef extern void start_guided_dual(Simplex* s) noexcept nogil
