"""The work before any branching: propagate, probe, solve, cut and dive."""

from libc.math cimport INFINITY, fabs

from ..base.monitor cimport check_limits, stop_reason_or
from ..base.outcome cimport INFEASIBLE, OBJECTIVE_LIMIT, OPTIMAL
from ..model.model cimport nonzeros
from ..model.settings cimport OFF
from .audit cimport audit_bound, audit_domain, release_excluded_witness
from .cuts.rounds cimport add_cuts
from .domain cimport Domain, settle_root
from .fixing cimport remember_root
from .heuristics.diving cimport dive
from .heuristics.jump cimport jump_to_point
from .heuristics.pump cimport pump
from .parts cimport CLIQUE_MERGING, EQUIVALENCES, JUMP, PUMP
from .probing cimport probe
from .propagation cimport propagate
from .proximity cimport bound_by_proximity
from .relaxation cimport point_of, solve_first_relaxation, solve_relaxation
from .restarts cimport has_outgrown_model
from .state cimport (
    STEP_MARGIN, find_fractional, has_good_incumbent, has_incumbent, has_part, is_stopped, is_within_share,
    submit,
)
from .structure.cliques cimport build_cliques
from .structure.merging cimport merge_cliques
from .witness cimport BY_NODE_BOUND, BY_PROBING, BY_PROPAGATION

# The work allowed for probing, for each nonzero of the model.
cdef const long long PROBING_WORK_PER_ENTRY = 100
cdef const long long JUMP_WORK_PER_ENTRY = 100  # the same for the first feasibility jump
# The fractions of the work that the jump and the pump may take.
cdef const double JUMP_SHARE = 0.03
cdef const double PUMP_SHARE = 0.3
# Cuts in the tree may add this many rows to the root's, plus a quarter as many as the model has.
cdef const int SPARE_SEATS = 100
# The proximity theorem needs an optimum of the relaxation. With a point that is only nearly optimal, it can
# lose as much objective as the point's distance from the safe bound. That distance may be this fraction of
# the objective, plus this fraction of the least cost, or else STEP_MARGIN steps.
cdef const double OBJECTIVE_SHORTFALL = 1e-14
cdef const double COST_SHORTFALL = 1e-9


cdef Outcome survey_root(Search* search) noexcept nogil:
    """The work that needs no relaxation. OPTIMAL means that the search can go on."""
    cdef Domain* d = &search.domain
    cdef bint reduces = search.best.settings.presolve != OFF
    cdef long long entries = nonzeros(search.model)
    if check_limits(search.monitor):
        return search.monitor.stop_reason
    propagate(d)
    if not audit_domain(search, BY_PROPAGATION):
        return INFEASIBLE
    settle_root(d)
    if reduces:
        probe(d, &search.implications, has_part(search, EQUIVALENCES), PROBING_WORK_PER_ENTRY * entries)
    if is_stopped(search):
        return search.monitor.stop_reason
    if not audit_domain(search, BY_PROBING):
        return INFEASIBLE
    if reduces and search.mandate.is_main and has_part(search, CLIQUE_MERGING):
        if build_cliques(&search.cliques, d, &search.implications):
            merge_cliques(&search.merged, &search.cliques, d)
    return stop_reason_or(search.monitor, OPTIMAL)


cdef Outcome prepare_root(Search* search) noexcept nogil:
    """Return the outcome of the root's relaxation. If OPTIMAL, its point and fractional list are current."""
    jump_if_due(search)
    cdef Outcome outcome = solve_first_relaxation(&search.lp, &search.domain, search.cutoff)
    if outcome == OPTIMAL:
        outcome = confine(search)
    if outcome == OPTIMAL:
        outcome = add_cuts(search)
    search.cuts.most_rows = search.cuts.seats + SPARE_SEATS + search.model.m // 4
    if outcome == OPTIMAL or outcome == INFEASIBLE or outcome == OBJECTIVE_LIMIT:
        audit_bound(search, BY_NODE_BOUND, search.lp.bound.value if outcome == OPTIMAL else INFINITY)
    if outcome == OPTIMAL:
        remember_root(search)
        if find_fractional(search) == 0:
            submit(search, point_of(&search.lp))
        elif not has_outgrown_model(search):
            dive(search)
            if not has_good_incumbent(search) and search.mandate.is_main and has_part(search, PUMP):
                pump(search, <long long>(PUMP_SHARE * search.monitor.work))
    return stop_reason_or(search.monitor, outcome)


cdef void jump_if_due(Search* search) noexcept nogil:
    """While there is no incumbent. Each try may work twice as long as the one before."""
    cdef long long before = search.monitor.work
    if has_incumbent(search) or not (search.mandate.is_main and has_part(search, JUMP)):
        return
    if is_within_share(search, &search.jumps, 0, JUMP_SHARE):
        jump_to_point(search, JUMP_WORK_PER_ENTRY * nonzeros(search.model) + search.jumps.work)
        search.jumps.work += search.monitor.work - before


cdef Outcome confine(Search* search) noexcept nogil:
    """Bound the integer columns near the relaxation's optimum (proximity.pyx), and solve again if need be."""
    cdef const double* x = point_of(&search.lp)
    cdef double shortfall = search.lp.objective - search.lp.bound.value
    cdef double allowed = OBJECTIVE_SHORTFALL * fabs(search.lp.objective)
    allowed += COST_SHORTFALL * search.best.least_cost
    if not shortfall <= max(allowed, STEP_MARGIN * search.step):
        return OPTIMAL
    if not bound_by_proximity(&search.reduction.program, &search.domain, x, search.scratch):
        return OPTIMAL
    release_excluded_witness(search)
    search.symmetry.was_sought = True  # the new bounds would break it
    if not propagate(&search.domain):
        return INFEASIBLE
    return solve_relaxation(&search.lp, &search.domain, search.cutoff)
