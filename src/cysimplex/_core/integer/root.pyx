"""The work before any branching: propagate, probe, solve, cut and dive."""

from ..base.model cimport nonzeros
from ..base.settings cimport INFEASIBLE, OFF, OPTIMAL
from .cuts.rounds cimport add_cuts
from .fixing cimport remember_root
from .heuristics.diving cimport dive
from .probing cimport probe
from .propagation cimport propagate
from .relaxation cimport solve_relaxation
from .state cimport find_fractional, is_stopped

cdef long long PROBING_WORK_PER_ENTRY = 100


cdef Outcome prepare_root(Search* search) noexcept nogil:
    """The outcome of the root's relaxation. If it is optimal, its point and fractional columns stand."""
    if propagate(&search.domain) and search.best.settings.presolve != OFF:
        probe(&search.domain, PROBING_WORK_PER_ENTRY * nonzeros(search.model))
    if is_stopped(search):
        return search.monitor.stop
    if search.domain.is_empty:
        return INFEASIBLE
    cdef Outcome outcome = solve_relaxation(&search.lp, &search.domain, search.cutoff)
    if outcome == OPTIMAL:
        outcome = add_cuts(search)
    if outcome == OPTIMAL:
        remember_root(search)
        if find_fractional(search):
            dive(search)
    return search.monitor.stop if is_stopped(search) else outcome
