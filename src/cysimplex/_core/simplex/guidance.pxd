from ..model.answer cimport Answer
from .basis cimport Basis, Pivot
from .perturbation cimport Perturbation
from .working_problem cimport WorkingProblem
from .workspace cimport Workspace


cdef extern void follow_guess(
    WorkingProblem* lp, Basis* basis, Workspace* work, Perturbation* perturbation, const Answer* guess
) noexcept nogil
cdef extern double pinned_reach(
    const WorkingProblem* lp, const Basis* basis, const Pivot* pivot
) noexcept nogil
cdef extern double unpin(WorkingProblem* lp, Basis* basis, int position) noexcept nogil
cdef extern void unpin_leaving(WorkingProblem* lp, Basis* basis, Pivot* pivot) noexcept nogil


cdef inline bint is_pinned(const WorkingProblem* lp, int j) noexcept nogil:
    return j >= lp.n and lp.lower[j] == lp.upper[j] and lp.true_lower[j] < lp.true_upper[j]
