from ..base.memory cimport Pool
from ..base.monitor cimport Monitor
from ..base.outcome cimport Outcome
from ..model.settings cimport Settings
from ..solve.session cimport Session
from .domain cimport Domain
from .program cimport Program
from .safe_bound cimport DualBound

# The LP relaxation at the current node: the reduced model and the cuts, with the domain's bounds on the
# integer columns. A continuous column keeps the model's bounds, so that a basis stays dual feasible from node
# to node. The exception is one that the domain has fixed, as a big M does (big_entries.pyx).
cdef struct Relaxation:
    Pool pool
    Session session
    Settings settings
    Monitor* monitor
    const Program* program
    # By literal: a bound no tighter than this is hidden from the LP. It is the model's bound if that is far
    # (model/model.pxd), or else -infinity. The dual simplex method would put nonbasic columns at far bounds
    # and lose accuracy, so such a bound is revealed only once it is needed.
    double* horizon
    bint has_prices   # True if bounds have only tightened since an optimum, so the reduced costs are valid
    double objective  # as the simplex method computed it in the last solve; it steers, and never prunes
    # The nonbasic variables that can move at no cost, for each row, as a running mean over `measures` optima.
    double degeneracy
    long long measures
    double ray_margin  # positive if that solve's ray proves infeasibility
    DualBound bound   # the safe bound from that solve's duals, which is what prunes

cdef extern bint open_relaxation(
    Relaxation* lp, const Program* program, const Settings* settings, Monitor* monitor
) noexcept nogil
cdef extern void close_relaxation(Relaxation* lp) noexcept nogil
cdef extern void set_col_bounds(Relaxation* lp, int j, double lower, double upper) noexcept nogil
cdef extern void show_same_bounds(Relaxation* lp, const Relaxation* other, const Domain* d) noexcept nogil
cdef extern void follow_domain(Relaxation* lp, Domain* d) noexcept nogil
cdef extern void keep_current_basis(Relaxation* lp) noexcept nogil
cdef extern Outcome reoptimize(Relaxation* lp, double cutoff, long long pivots) noexcept nogil
cdef extern void read_rough_point(Relaxation* lp) noexcept nogil
cdef extern void bound_outcome(Relaxation* lp, const Domain* d, Outcome outcome) noexcept nogil
cdef extern Outcome solve_relaxation(Relaxation* lp, Domain* d, double cutoff) noexcept nogil
cdef extern Outcome solve_first_relaxation(Relaxation* lp, Domain* d, double cutoff) noexcept nogil


cdef inline const double* point_of(const Relaxation* lp) noexcept nogil:
    """x, then the rows' activities, after an optimal solve."""
    return lp.session.answer.value
