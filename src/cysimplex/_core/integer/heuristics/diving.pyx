"""Diving: round one column, propagate and solve again, until the point is integer (Berthold 2006).

Successive dives take turns among the rules for choosing the column and its direction, and each thread starts
with another. A dive restores the node's domain and relaxation when it ends.
"""

from libc.math cimport INFINITY, ceil
from libc.stdint cimport int64_t

from ...base.outcome cimport INFEASIBLE, OBJECTIVE_LIMIT, OPTIMAL, Outcome
from ..domain cimport Domain, backtrack, count_locks, sign_of, value_of, width_of
from ..fixing cimport fix_by_prices
from ..learning.analysis cimport learn_from_domain, learn_from_relaxation
from ..parallel.trading cimport trade_points_if_due
from ..parts cimport DIVES
from ..propagation cimport assume
from ..pseudocosts cimport expected_gain, mean_rate
from ..relaxation cimport bound_outcome, follow_domain, point_of, read_rough_point, reoptimize
from ..snapshot cimport restore_snapshot, take_snapshot
from ..state cimport (
    charge, find_fractional, has_good_incumbent, has_part, is_stopped, is_within_share, rank_of, submit,
)
from .rounding cimport round_within_slack

cdef enum Rule:
    FEWEST_LOCKS       # coefficient diving: the fewest rows that the rounding could violate
    COST_PER_ROW       # vector length diving: the least rise in cost for each row that the column is in
    NEAREST_INTEGER    # fractional diving
    TOWARDS_INCUMBENT  # guided diving (Danna, Rothberg and Le Pape 2005)
    LEAST_PSEUDOCOST   # pseudocost diving: the least expected gain, relative to that of the other direction
    RULE_COUNT

# Dives may take DIVING_SHARE times their rate of success, plus LEAST_SHARE, of a search's work.
cdef const double DIVING_SHARE = 0.2
cdef const double LEAST_SHARE = 0.02
cdef const double SHARE_WITHOUT_INCUMBENT = 0.3
cdef const int64_t LEAST_WORK = 2000000  # one dive may always do this much work
cdef const int64_t DIVE_LENGTH = 2  # or this many times the search's work outside dives
# These are added to costs and gains, so that the distance still ranks the columns for which those are zero.
cdef const double NO_COST = 1e-6
cdef const double NO_GAIN = 1e-3  # as a fraction of the mean pseudocost
cdef const double GENERAL_INTEGER_PENALTY = 100.0  # binary columns are preferred, since rounding one fixes it


cdef void dive_if_due(Search* search) noexcept nogil:
    cdef double least = LEAST_SHARE if has_good_incumbent(search) else SHARE_WITHOUT_INCUMBENT
    if is_within_share(search, &search.dives, DIVING_SHARE, least):
        dive(search)


cdef void dive(Search* search) noexcept nogil:
    """The relaxation must be optimal within the domain's bounds, with its fractional columns listed."""
    cdef Domain* d = &search.domain
    cdef Py_ssize_t mark = d.changes
    cdef int64_t before = search.monitor.work
    cdef int64_t limit = before + max(LEAST_WORK, DIVE_LENGTH * (before - search.started - search.dives.work))
    cdef double known = search.best.objective
    cdef Rule rule = <Rule>((search.dives.calls + search.mandate.is_main * rank_of(search)) % <int>RULE_COUNT)
    follow_domain(&search.lp, d)
    if not (has_part(search, DIVES) and take_snapshot(&search.snapshot, &search.lp)):
        return
    search.lp.bound, search.dive_bound = search.dive_bound, search.lp.bound
    while search.monitor.work < limit and descend(search, choose_literal(search, rule)):
        if find_fractional(search) == 0:
            submit(search, point_of(&search.lp))
            break
        round_within_slack(search)
        trade_points_if_due(search)
        if not fix_by_prices(search):
            break
    search.lp.bound, search.dive_bound = search.dive_bound, search.lp.bound
    backtrack(d, mark)
    follow_domain(&search.lp, d)
    if restore_snapshot(&search.snapshot, &search.lp):
        read_rough_point(&search.lp)
        find_fractional(search)
    charge(&search.dives, search.monitor.work - before, search.best.objective < known)


cdef bint descend(Search* search, int literal) noexcept nogil:
    """Round the literal up, or failing that, down. False if neither has a point under the cut-off."""
    cdef Py_ssize_t mark = search.domain.changes
    cdef double bound = ceil(value_of(point_of(&search.lp), literal))
    if has_optimum(search, literal, bound):
        return True
    backtrack(&search.domain, mark)
    return not is_stopped(search) and has_optimum(search, literal ^ 1, 1 - bound)


cdef bint has_optimum(Search* search, int literal, double bound) noexcept nogil:
    if not assume(&search.domain, literal, bound):
        learn_from_domain(search)
        return False
    follow_domain(&search.lp, &search.domain)
    cdef Outcome outcome = reoptimize(&search.lp, search.cutoff, 0)
    if outcome == INFEASIBLE or outcome == OBJECTIVE_LIMIT:
        bound_outcome(&search.lp, &search.domain, outcome)
        learn_from_relaxation(search)
    if outcome != OPTIMAL:
        return False
    # Reduced-cost fixing needs the safe bound, and is worth that only with a good cut-off.
    if has_good_incumbent(search):
        bound_outcome(&search.lp, &search.domain, OPTIMAL)
    else:
        search.lp.bound.value = -INFINITY
        read_rough_point(&search.lp)
    return True


cdef int choose_literal(const Search* search, Rule rule) noexcept nogil:
    cdef double penalty, least = INFINITY
    cdef int k, j, literal, best = 2 * search.fractional[0].item
    for k in range(search.fractional_count):
        j = search.fractional[k].item
        for literal in range(2 * j, 2 * j + 2):
            penalty = penalty_of(search, rule, literal)
            if width_of(&search.domain, j) > 1:
                penalty *= GENERAL_INTEGER_PENALTY
            if penalty < least:
                best, least = literal, penalty
    return best


cdef double penalty_of(const Search* search, Rule rule, int literal) noexcept nogil:
    """The rule's penalty for rounding the literal up, which is never negative. The least one is chosen."""
    cdef const Domain* d = &search.domain
    cdef int j = literal >> 1, locks = count_locks(d, literal)
    cdef double value = value_of(point_of(&search.lp), literal), distance = ceil(value) - value
    cdef double cost = sign_of(literal) * search.model.cost[j], unit, target
    if locks == 0:
        return INFINITY if count_locks(d, literal ^ 1) else 0  # round_within_slack will try this direction
    if rule == FEWEST_LOCKS:
        return locks + distance
    if rule == COST_PER_ROW:  # only roundings that do not lower the cost, as in set covering
        if cost < 0 or (cost == 0 and literal & 1):
            return INFINITY
        return distance * (cost + NO_COST) / (locks + count_locks(d, literal ^ 1))
    if rule == TOWARDS_INCUMBENT and has_good_incumbent(search):
        target = sign_of(literal) * search.best_x[j]
        return distance if target > value else INFINITY
    if rule == LEAST_PSEUDOCOST:
        unit = NO_GAIN * mean_rate(&search.pseudocosts)
        return (distance * unit + expected_gain(&search.pseudocosts, literal, distance)) / (
            unit + expected_gain(&search.pseudocosts, literal ^ 1, 1 - distance)
        )
    return distance
