from libc.stdint cimport int64_t, int8_t

from ..base.memory cimport Pool
from ..base.ranking cimport Ranking
from ..base.sparse cimport Packed
from ..model.settings cimport Pricing
from .basis cimport Basis, Pivot
from .working_problem cimport WorkingProblem
from .workspace cimport Workspace

# The weights themselves lie beside the basic values, in Basic, since one pass updates both.
cdef struct DualPricing:
    Pool pool
    Pricing rule
    Ranking ranking       # the merits of the infeasible positions
    int8_t* in_reference  # by variable: whether it is in Devex's reference set

    # Steepest edge needs an extra solve in each iteration. Where that is most of the work, Devex takes over.
    bint may_change       # the caller did not ask for a rule
    bint is_too_dear      # the last sample showed that, so change_to_devex is due
    int watched           # iterations in the present sample
    double extra_work     # what the extra solves cost in them
    int64_t sample_start  # the monitor's work when the sample began

cdef extern bint resize_dual_pricing(DualPricing* pricing, const WorkingProblem* lp, bint avx2) noexcept nogil
cdef extern void reset_row_weights(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, bint exact
) noexcept nogil
cdef extern void rank_row(
    DualPricing* pricing, const WorkingProblem* lp, const Basis* basis, int position
) noexcept nogil
cdef extern void rank_rows(DualPricing* pricing, const WorkingProblem* lp, const Basis* basis) noexcept nogil
cdef extern bint choose_leaving_row(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, Pivot* pivot
) noexcept nogil
cdef extern void update_devex_row_weights(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work, const Pivot* pivot
) noexcept nogil
cdef extern void weigh_extra_solve(DualPricing* pricing, int64_t work, double extra_work) noexcept nogil
cdef extern void change_to_devex(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Workspace* work
) noexcept nogil
cdef extern void update_basic_values(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, const Workspace* work, const Pivot* pivot
) noexcept nogil
cdef extern void subtract_from_values(
    DualPricing* pricing, const WorkingProblem* lp, Basis* basis, Packed column, double step
) noexcept nogil
