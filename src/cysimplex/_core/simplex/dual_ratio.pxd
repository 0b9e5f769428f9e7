from .basis cimport Basis, Pivot
from .dual_pricing cimport DualPricing
from .ratio_test cimport RatioTest
from .working_problem cimport WorkingProblem
from .workspace cimport Workspace

cdef extern void list_free_variables(
    RatioTest* test, const WorkingProblem* lp, const Basis* basis
) noexcept nogil
cdef extern bint choose_entering_column(
    RatioTest* test, const WorkingProblem* lp, Basis* basis, const Workspace* work, Pivot* pivot
) noexcept nogil
cdef extern void flip_passed_bounds(
    const RatioTest* test, const WorkingProblem* lp, Basis* basis, Workspace* work, DualPricing* pricing
) noexcept nogil
