from .basis cimport Basis
from .working_problem cimport WorkingProblem
from .workspace cimport Workspace


cdef extern void box_columns(WorkingProblem* lp, Basis* basis, Workspace* work) noexcept nogil
