"""Rounds of cuts: at the root while the bound keeps rising, and in the tree while they pay."""

from libc.math cimport fabs
from libc.stdint cimport int64_t
from libc.string cimport memset

from ...base.memory cimport release
from ...base.monitor cimport check_limits, stop_solve
from ...base.outcome cimport INFEASIBLE, OPTIMAL, OUT_OF_MEMORY
from ...model.model cimport nonzeros
from ...solve.carry cimport catch_up
from ..audit cimport audit_domain
from ..domain cimport settle_root
from ..fixing cimport fix_by_prices
from ..heuristics.rounding cimport round_within_slack
from ..incumbent cimport prove_bound
from ..parallel.trading cimport trade_if_due
from ..parts cimport (
    CLIQUE_CUTS, COVER_CUTS, FLOW_COVER_CUTS, GOMORY_CUTS, IMPLICATION_CUTS, ROUNDING_CUTS, TREE_CUTS,
    ZERO_HALF_CUTS,
)
from ..relaxation cimport solve_relaxation
from ..restarts cimport has_outgrown_model
from ..state cimport attainable, find_fractional, has_part, is_rival, is_within_share
from ..witness cimport (
    BY_CLIQUE_CUT, BY_COVER_CUT, BY_GOMORY_CUT, BY_IMPLICATION_CUT, BY_PROBING, BY_REDUCED_COSTS,
    BY_ROUNDING_CUT, BY_ZERO_HALF_CUT, Discard,
)
from .aggregation cimport separate_aggregations
from .candidates cimport offer_waiting_cuts
from .clique_cuts cimport separate_cliques
from .covers cimport separate_covers
from .gomory cimport separate_gomory
from .implications cimport separate_implications
from .pool cimport age_active_cuts, retire_idle_cuts
from .selection cimport add_best_cuts
from .separator cimport Separator, begin_round
from .zero_half cimport separate_zero_half

cdef const int MOST_ROUNDS = 50
cdef const int HASTY_ROUNDS = 5  # the most rounds for a rival, or in the search of a neighbourhood
cdef const int MOST_CUTS = 500  # in a round at the root
cdef const int MOST_STALLS = 4  # in a row
# A round stalls if it raises the objective by no more than this fraction of what earlier rounds gained, or
# of the gap to the cut-off if that is less, plus ROUNDING times the objective's size.
cdef const double STALL = 0.005
cdef const double ROUNDING = 1e-9
cdef const int THOROUGHNESS = 4  # a thorough search multiplies those limits by this, and divides STALL by it
# In a round, each family of cuts may do this much work for each nonzero of the model, plus SPARE_WORK.
cdef const long long WORK_PER_ENTRY = 100
cdef const long long SPARE_WORK = 1000000
cdef const int ROOT_PATIENCE = 1  # a cut leaves the relaxation once it has been slack for this many rounds
cdef const int TREE_PATIENCE = 10  # or for this many nodes, if IDLE_SHARE of the rows can leave with it
cdef const double IDLE_SHARE = 0.05
cdef const int MOST_TREE_CUTS = 20  # in a round
# Rounds in the tree may take this fraction of the work, times their rate of success. A round succeeds if it
# closes WORTHY_GAIN of the node's gap to the cut-off.
cdef const double TREE_CUT_SHARE = 0.2
cdef const double WORTHY_GAIN = 0.05


cdef Outcome add_cuts(Search* search) noexcept nogil:
    """Add rounds of cuts to the root's optimal relaxation, and return the outcome of its last solve."""
    cdef Outcome outcome = OPTIMAL
    cdef double before, least_rise, first = search.lp.objective - search.cut_gain
    cdef int _, stalls = 0, thoroughness = THOROUGHNESS if search.mandate.cut_work else 1
    cdef int64_t limit = search.monitor.work + search.mandate.cut_work
    cdef Separator sep
    memset(&sep, 0, sizeof(Separator))
    sep.search, sep.is_root = search, True
    for _ in range(most_rounds(search)):
        before = search.lp.objective
        if search.mandate.is_main:
            prove_bound(search.best, attainable(search, search.lp.bound.value))
        trade_if_due(search)
        if find_fractional(search) == 0 or check_limits(search.monitor):
            break
        round_within_slack(search)
        if attainable(search, search.lp.bound.value) >= search.enough:
            break
        outcome = run_root_round(&sep)
        least_rise = STALL / thoroughness * min(before - first, search.cutoff - before)
        least_rise += ROUNDING * fabs(first)
        stalls = stalls + 1 if search.lp.objective - before <= least_rise else 0
        if outcome != OPTIMAL or sep.count == 0 or stalls == MOST_STALLS * thoroughness:
            break
        if (search.mandate.cut_work and search.monitor.work > limit) or has_outgrown_model(search):
            break
    release(&sep.pool)
    search.cut_gain = search.lp.objective - first
    if outcome == OPTIMAL and age_active_cuts(&search.cuts, &search.lp, 1):
        outcome = resolve(search, retire_idle_cuts(&search.cuts, &search.lp, 1))
    return outcome


cdef inline int most_rounds(const Search* search) noexcept nogil:
    if is_rival(search) or not search.mandate.is_main:
        return HASTY_ROUNDS
    return MOST_ROUNDS * (THOROUGHNESS if search.mandate.cut_work else 1)


cdef Outcome run_root_round(Separator* sep) noexcept nogil:
    cdef Search* search = sep.search
    fix_by_prices(search)
    if not audit_domain(search, BY_REDUCED_COSTS):
        return INFEASIBLE
    settle_root(&search.domain)
    find_candidates(sep)
    if search.domain.is_empty:
        return INFEASIBLE
    age_active_cuts(&search.cuts, &search.lp, ROOT_PATIENCE)
    return resolve(search, exchange_cuts(sep, ROOT_PATIENCE, MOST_CUTS))


cdef Outcome revise_cuts(Search* search, bint may_separate) noexcept nogil:
    """At a node with a fractional optimum. If the rows change, it is solved again."""
    cdef Outcome outcome = OPTIMAL
    cdef double objective = search.lp.objective
    cdef int idle = age_active_cuts(&search.cuts, &search.lp, TREE_PATIENCE)
    cdef int room = min(MOST_TREE_CUTS, search.cuts.most_rows - search.cuts.rows + idle)
    cdef int64_t before = search.monitor.work
    cdef Separator sep
    memset(&sep, 0, sizeof(Separator))
    sep.search = search
    may_separate &= room > 0 and search.mandate.is_main and has_part(search, TREE_CUTS)
    if may_separate and is_within_share(search, &search.tree_cuts, TREE_CUT_SHARE, 0):
        find_candidates(&sep)
        search.tree_cuts.calls += 1
    if sep.count or idle > IDLE_SHARE * search.lp.session.model.m or sep.pool.failed:
        outcome = resolve(search, exchange_cuts(&sep, TREE_PATIENCE, room))
    if sep.count:
        search.tree_cuts.successes += outcome != OPTIMAL or (
            search.lp.objective - objective > WORTHY_GAIN * (search.cutoff - objective)
        )
    release(&sep.pool)
    search.tree_cuts.work += search.monitor.work - before
    return outcome


cdef void find_candidates(Separator* sep) noexcept nogil:
    """Gomory cuts are left to the root, since a node's tableau rests on its own bounds."""
    if not begin_round(sep):
        return
    offer_waiting_cuts(sep)
    separate(sep, separate_implications, IMPLICATION_CUTS, BY_IMPLICATION_CUT)
    audit_domain(sep.search, BY_PROBING)
    separate(sep, separate_cliques, CLIQUE_CUTS, BY_CLIQUE_CUT)
    separate(sep, separate_covers, COVER_CUTS, BY_COVER_CUT)
    separate(sep, separate_aggregations, ROUNDING_CUTS | FLOW_COVER_CUTS, BY_ROUNDING_CUT)
    separate(sep, separate_zero_half, ZERO_HALF_CUTS, BY_ZERO_HALF_CUT)
    if sep.is_root:
        separate(sep, separate_gomory, GOMORY_CUTS, BY_GOMORY_CUT)


cdef void separate(
    Separator* sep, void (*find)(Separator*) noexcept nogil, int parts, Discard kind
) noexcept nogil:
    cdef Search* search = sep.search
    sep.kind = kind
    sep.work_limit = search.monitor.work + SPARE_WORK + WORK_PER_ENTRY * nonzeros(search.model)
    if has_part(search, parts) and not (search.domain.is_empty or check_limits(search.monitor)):
        find(sep)


cdef bint exchange_cuts(Separator* sep, int patience, int most) noexcept nogil:
    """Retire the idle cuts, and activate the best candidates. False if out of memory."""
    if sep.pool.failed or not retire_idle_cuts(&sep.search.cuts, &sep.search.lp, patience):
        return False
    add_best_cuts(sep, most)
    return not sep.pool.failed


cdef Outcome resolve(Search* search, bint is_edited) noexcept nogil:
    """Solve the relaxation after its rows were edited. is_edited is False if the edits ran out of memory."""
    search.monitor.work += 10LL * (nonzeros(&search.lp.session.model) + search.lp.session.model.m + search.n)
    if not (is_edited and catch_up(&search.lp.session)):
        stop_solve(search.monitor, OUT_OF_MEMORY)
        return OUT_OF_MEMORY
    return solve_relaxation(&search.lp, &search.domain, search.cutoff)
