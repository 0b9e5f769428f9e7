"""Reliability branching (Achterberg, Koch and Martin 2005).

Pseudocosts rank the fractional columns. A column whose pseudocosts rest on too few observations is scored by
strong branching instead. That is a *trial* of each child, with propagation and a limited number of dual
pivots.
"""

from libc.math cimport INFINITY, floor
from libc.string cimport memcpy

from ..base.monitor cimport iterations
from ..base.outcome cimport INFEASIBLE, OBJECTIVE_LIMIT, OPTIMAL, UNFINISHED, Outcome
from ..base.sorting cimport Ranked, sort_best_first
from .audit cimport audit_child_bound
from .domain cimport Domain, backtrack
from .learning.analysis cimport learn_from_domain, learn_from_relaxation
from .propagation cimport assume
from .pseudocosts cimport History, branching_score, expected_gain, note_dead_end, note_gain, note_inferences
from .relaxation cimport Relaxation, bound_outcome, follow_domain, point_of, reoptimize
from .snapshot cimport restore_snapshot, take_snapshot
from .state cimport is_stopped, threads_of
from .witness cimport BY_STRONG_BRANCHING

cdef const double RELIABLE_TRIALS = 4  # the observations in each direction that make a pseudocost reliable
cdef const int LOOKAHEAD = 8  # the choice ends after this many candidates in a row fail to beat the best
# A trial gets twice the mean pivots of a node, within these limits.
cdef const long long LEAST_TRIAL_PIVOTS = 20
cdef const long long MOST_TRIAL_PIVOTS = 200
# All trials together may take this many pivots, plus this fraction of the pivots spent on nodes. Twice as
# many are allowed for columns that lack any observation in one direction.
cdef const long long SPARE_PIVOTS = 5000
cdef const double TRIAL_SHARE = 0.5


cdef Branch branch_at(int j, double x) noexcept nogil:
    cdef Branch branch
    branch.col, branch.x, branch.split = j, x, floor(x)
    branch.bound[0] = branch.bound[1] = -INFINITY
    branch.distance[0], branch.distance[1] = branch.split + 1 - x, x - branch.split
    return branch


cdef Branch choose_branch(Search* search) noexcept nogil:
    """Choose among the fractional columns, of which there must be at least one."""
    cdef double* x = search.scratch  # the trials overwrite the relaxation's point
    cdef double score, best_score = -1
    cdef Branch branch, best
    cdef Ranked candidate
    cdef bint is_saved = False
    cdef int k, idle = 0
    memcpy(x, point_of(&search.lp), search.n * sizeof(double))
    rank_candidates(search)
    best = branch_at(search.fractional[0].item, x[search.fractional[0].item])
    for k in range(search.fractional_count if search.fractional_count > 1 else 0):
        candidate = search.fractional[k]
        branch, score = branch_at(candidate.item, x[candidate.item]), candidate.score
        if needs_trial(search, candidate.item):
            follow_domain(&search.lp, &search.domain)
            if not (is_saved or take_snapshot(&search.snapshot, &search.lp)):
                break
            is_saved = True
            score = try_branch(search, &branch)
        idle += 1
        if score > best_score:
            best, best_score, idle = branch, score, 0
        if score == INFINITY or idle == LOOKAHEAD or is_stopped(search):
            break
    memcpy(search.lp.session.answer.value, x, search.n * sizeof(double))
    return best


cdef void rank_candidates(Search* search) noexcept nogil:
    cdef const double* x = point_of(&search.lp)
    cdef double up, down, fraction
    cdef int k, j
    for k in range(search.fractional_count):
        j = search.fractional[k].item
        fraction = x[j] - floor(x[j])
        up = expected_gain(&search.pseudocosts, 2 * j, 1 - fraction)
        down = expected_gain(&search.pseudocosts, 2 * j + 1, fraction)
        search.fractional[k].score = branching_score(&search.pseudocosts, j, up, down)
    sort_best_first(search.fractional, search.fractional_count)
    search.monitor.work += 30LL * search.fractional_count


cdef bint needs_trial(const Search* search, int j) noexcept nogil:
    cdef const History* past = &search.pseudocosts.of[2 * j]
    cdef double trials = min(past[0].trials + past[0].dead_ends, past[1].trials + past[1].dead_ends)
    cdef long long spare = SPARE_PIVOTS // threads_of(search)
    cdef double used = search.trial_pivots / (spare + TRIAL_SHARE * search.node_pivots)
    return (trials < RELIABLE_TRIALS and used < 1 and search.mandate.is_main) or (trials == 0 and used < 2)


cdef double try_branch(Search* search, Branch* branch) noexcept nogil:
    """Score a column by strong branching. The score is infinite if a child can be pruned."""
    cdef double up = try_child(search, branch, 0)
    cdef double down = try_child(search, branch, 1) if up < INFINITY and not is_stopped(search) else 0
    if max(up, down) == INFINITY:
        return INFINITY
    return branching_score(&search.pseudocosts, branch.col, up, down)


cdef double try_child(Search* search, Branch* branch, int side) noexcept nogil:
    """Return the child's gain in objective, or infinity if it can be pruned. The LP is then restored."""
    cdef Domain* d = &search.domain
    cdef Py_ssize_t mark = d.changes
    cdef int literal = 2 * branch.col + side
    cdef double gain = INFINITY, least = -branch.split if side else branch.split + 1
    if assume(d, literal, least):
        note_inferences(&search.pseudocosts, literal, d.changes - mark)
        gain = solve_child(search, branch, side)
        backtrack(d, mark)
        follow_domain(&search.lp, d)
        restore_snapshot(&search.snapshot, &search.lp)
    else:
        branch.bound[side] = INFINITY
        learn_from_domain(search)
        backtrack(d, mark)
    audit_child_bound(search, BY_STRONG_BRANCHING, literal, least, branch.bound[side])
    if gain == INFINITY:
        branch.bound[side] = INFINITY
        note_dead_end(&search.pseudocosts, literal)
    return gain


cdef double solve_child(Search* search, Branch* branch, int side) noexcept nogil:
    """The domain is the child's. Set its safe bound, and return its gain."""
    cdef Relaxation* lp = &search.lp
    cdef long long before = iterations(search.monitor), usual = search.node_pivots // (search.nodes + 1)
    follow_domain(lp, &search.domain)
    cdef long long pivots = min(max(2 * usual, LEAST_TRIAL_PIVOTS), MOST_TRIAL_PIVOTS)
    cdef Outcome outcome = reoptimize(lp, search.cutoff, pivots)
    search.trial_pivots += iterations(search.monitor) - before
    if outcome == OPTIMAL or outcome == INFEASIBLE or outcome == OBJECTIVE_LIMIT:
        bound_outcome(lp, &search.domain, outcome)
        branch.bound[side] = lp.bound.value
        if lp.bound.value > search.cutoff or lp.bound.value == INFINITY:
            learn_from_relaxation(search)
            return INFINITY
    if not (outcome == OPTIMAL or outcome == UNFINISHED or outcome == OBJECTIVE_LIMIT):
        return 0
    cdef double gain = max(lp.objective - search.snapshot.objective, 0.0)
    note_gain(&search.pseudocosts, 2 * branch.col + side, gain, branch.distance[side])
    if outcome == OPTIMAL:
        branch.distance[side] = 0
    return gain
