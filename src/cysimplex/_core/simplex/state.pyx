"""Allocate, load and free the parts of the simplex state together."""

from libc.math cimport INFINITY, fabs, isnan
from libc.stdint cimport INT64_MAX
from libc.string cimport memset

from ..base.memory cimport release
from ..base.monitor cimport iterations
from ..linalg.lu.factors cimport SINGULAR_TOLERANCE
from ..model.model cimport nonzeros
from ..model.scaling cimport choose_scales
from ..model.settings cimport AUTO_PRICING, BLAND, OFF, STEEPEST_EDGE, Pricing
from .basis cimport free_basis, resize_basis
from .dual_pricing cimport resize_dual_pricing
from .primal_pricing cimport resize_primal_pricing
from .ratio_test cimport resize_ratio_test
from .working_problem cimport copy_bounds, copy_costs, copy_matrix, resize_working_problem
from .workspace cimport resize_workspace

cdef const double FIRST_LU_THRESHOLD = 0.1  # numerical trouble raises it
cdef const int SPARE_VARIABLES = 100  # added to the size of a model, so that a tiny one has pivots enough


cdef bint load_model(Simplex* s, const Model* model, const Settings* settings) noexcept nogil:
    """Copy and scale the model into an empty state. It has no basis yet. False if out of memory."""
    cdef WorkingProblem* lp = &s.lp
    cdef bint is_scaled = settings.scale != OFF
    cdef int j
    s.work.avx2 = s.basis.lu.avx2 = settings.avx2
    s.basis.lu.threshold = FIRST_LU_THRESHOLD
    if not resize_simplex(s, model):
        return False
    if is_scaled:
        choose_scales(model, settings.balances, lp.scale, lp.scale + lp.n, s.work.spare.value)
    else:
        for j in range(lp.total):
            lp.scale[j] = 1
    copy_matrix(lp, model)
    copy_costs(lp, model, is_scaled)
    copy_bounds(lp, model)
    return True


cdef bint resize_simplex(Simplex* s, const Model* model) noexcept nogil:
    """Size every part for the model. False if out of memory."""
    cdef size_t entries = <size_t>nonzeros(model) + model.m
    return (
        resize_working_problem(&s.lp, model)
        and resize_basis(&s.basis, &s.lp, entries)
        and resize_workspace(&s.work, &s.lp, entries)
        and resize_dual_pricing(&s.dual_pricing, &s.lp, s.work.avx2)
        and resize_primal_pricing(&s.primal_pricing, &s.lp, s.work.avx2)
        and resize_ratio_test(&s.ratio_test, &s.lp)
    )


cdef void apply_settings(Simplex* s, const Settings* settings, Monitor* monitor) noexcept nogil:
    """Prepare a loaded state for one run."""
    cdef Pricing rule = STEEPEST_EDGE if settings.pricing == AUTO_PRICING else settings.pricing
    attach_monitor(s, monitor)
    if rule != s.dual_pricing.rule:
        s.basis.has_row_weights = s.basis.has_edge_weights = False
    s.dual_pricing.rule = s.primal_pricing.rule = rule
    s.dual_pricing.may_change = settings.pricing == AUTO_PRICING
    s.dual_pricing.is_too_dear = s.dual_pricing.watched = 0
    s.ratio_test.follows_bland = s.perturbation.follows_bland = rule == BLAND
    s.perturbation.random = settings.seed

    s.lp.primal_tolerance = settings.primal_tolerance
    s.lp.dual_tolerance = settings.dual_tolerance
    s.lp.pivot_tolerance = settings.pivot_tolerance
    s.basis.lu.least_pivot = min(SINGULAR_TOLERANCE, settings.pivot_tolerance)
    s.basis.is_precise = settings.is_precise
    s.basis.objective = -INFINITY
    s.basis.troubles = s.basis.landmark = 0

    s.run.objective_limit = scaled_objective_limit(&s.lp, settings.objective_limit)
    s.run.caller_checks_verdict = s.run.is_polished_after = False
    s.run.pivot_budget = s.run.pause_at = INT64_MAX
    if settings.patience:
        s.run.pivot_budget = iterations(monitor) + settings.patience * (<int64_t>s.lp.total + SPARE_VARIABLES)


cdef double scaled_objective_limit(const WorkingProblem* lp, double limit) noexcept nogil:
    """It is raised by the tolerance, since a bound that only ties with the limit proves nothing."""
    cdef double scaled = (limit - lp.offset) * lp.cost_scale
    if isnan(scaled):
        return INFINITY
    if fabs(scaled) < INFINITY:
        scaled += lp.dual_tolerance * (1 + fabs(limit)) * fabs(lp.cost_scale)
    return scaled


cdef void free_sieve(Sieve* sieve) noexcept nogil:
    if sieve.part != NULL:
        free_simplex(sieve.part)
    release(&sieve.pool)
    memset(sieve, 0, sizeof(Sieve))


cdef void free_simplex(Simplex* s) noexcept nogil:
    """The state is empty afterwards, which is all zero."""
    free_sieve(&s.sieve)
    release(&s.lp.pool)
    free_basis(&s.basis)
    release(&s.work.pool)
    release(&s.dual_pricing.pool)
    release(&s.primal_pricing.pool)
    release(&s.ratio_test.pool)
    memset(s, 0, sizeof(Simplex))
