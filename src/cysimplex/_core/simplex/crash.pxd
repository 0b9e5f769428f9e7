from .basis cimport Basis
from .working_problem cimport WorkingProblem

cdef extern bint crash_basis(Basis* basis, const WorkingProblem* lp, bint for_dual) noexcept nogil
