from libc.stdint cimport int8_t

from ..base.model cimport Model
from ..base.monitor cimport Monitor
from ..base.settings cimport Outcome, Settings
from ..session cimport Session
from .domain cimport Domain

# The linear program at the current node: the reduced model and the cuts, within the integer columns'
# bounds. Continuous columns keep the model's, so that a basis stays dual feasible from node to node.
cdef struct Relaxation:
    Session session
    Settings settings
    Monitor* monitor
    bint has_prices   # the basis was optimal, and bounds have only tightened since
    double objective  # after a solve: a bound on the optimum

cdef bint open_relaxation(
    Relaxation* lp, const Model* model, const Settings* settings, Monitor* monitor
) noexcept nogil
cdef void set_col_bounds(Relaxation* lp, int j, double lower, double upper) noexcept nogil
cdef void follow_domain(Relaxation* lp, Domain* d) noexcept nogil
cdef void keep_current_basis(Relaxation* lp) noexcept nogil
cdef Outcome solve_with_proof(Relaxation* lp) noexcept nogil
cdef Outcome reoptimize(Relaxation* lp, double cutoff, long long pivots) noexcept nogil
cdef Outcome solve_relaxation(Relaxation* lp, Domain* d, double cutoff) noexcept nogil


cdef inline const double* point_of(const Relaxation* lp) noexcept nogil:
    """x, then the rows' activities, after an optimal solve."""
    return lp.session.answer.value


cdef inline double bound_price(const Relaxation* lp, int j) noexcept nogil:
    """The reduced cost of a nonbasic column that is free to move, else 0."""
    cdef int8_t moves = lp.session.simplex.direction[j]
    cdef double unit = lp.session.simplex.scale[j] * lp.session.simplex.cost_scale
    return lp.session.simplex.reduced_cost[j] / unit if moves else 0
