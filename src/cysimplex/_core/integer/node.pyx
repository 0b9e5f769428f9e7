"""Process one node: solve its relaxation, run the heuristics, fix columns, and branch."""

from libc.math cimport INFINITY, fabs, nextafter

from ..base.monitor cimport iterations, stop_solve
from ..base.outcome cimport INFEASIBLE, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY, Outcome
from ..model.integrality cimport EXACT_INTEGERS
from .audit cimport audit_bound, audit_domain, holds_witness, release_excluded_witness
from .bases cimport load_basis, store_basis
from .branching cimport Branch, choose_branch
from .cuts.rounds cimport revise_cuts
from .domain cimport Domain, upper_of, value_of
from .doubtful_node cimport examine_doubtful_node
from .fixing cimport fix_by_prices, remember_guide
from .heuristics.diving cimport dive_if_due
from .heuristics.rounding cimport round_within_slack
from .learning.analysis cimport learn_from_domain, learn_from_relaxation
from .parts cimport ROOMY
from .propagation cimport propagate
from .pseudocosts cimport note_dead_end, note_gain, note_inferences
from .relaxation cimport follow_domain, point_of, solve_relaxation
from .state cimport find_fractional, has_part, is_spent, is_stopped, submit
from .structure.symmetry cimport fix_orbits
from .tree cimport Node, Tree, add_child, enter_node, push_recent, return_to_depth
from .witness cimport BY_NODE_BOUND, BY_PROPAGATION, BY_REDUCED_COSTS

# The threshold in preferred_side. It is below 1/2 because a branch upwards usually fixes more columns.
cdef const double LEAST_FRACTION_TO_RISE = 0.3
# Checking a point on the caller's model can move its continuous columns. If its objective then exceeds the
# node's bound by no more than this, relatively, the node counts as solved.
cdef const double ROUNDING_LOSS = 1e-7


cdef int process_node(Search* search, int node, bint starts_plunge) noexcept nogil:
    """Return the child to process next, or -1. If the solve is stopped, the node is left unfinished."""
    cdef Node* at = &search.tree.node[node]
    cdef Py_ssize_t mark
    cdef Outcome outcome
    cdef bint is_first_solve = True
    if not propagate_node(search, node):
        return -1
    if at.basis >= 0 and search.lp.session.is_loaded:
        follow_domain(&search.lp, &search.domain)
        load_basis(&search.bases, at.basis, &search.cuts, &search.lp.session.simplex)
        search.lp.has_prices = False
    while True:
        outcome = bound_node(search, at, is_first_solve and at.depth > 0, starts_plunge)
        is_first_solve = False
        if is_stopped(search) or is_spent(search, at.bound):
            learn_from_relaxation(search)
            return -1
        if outcome != OPTIMAL or find_fractional(search) == 0:
            if outcome == OPTIMAL and point_settles(search, at):
                return -1
            search.fractional_count = 0
            return split_node(search, examine_doubtful_node(search, at))
        if starts_plunge:
            remember_guide(search)
        round_within_slack(search)
        dive_if_due(search)
        if is_stopped(search) or is_spent(search, at.bound):
            return -1
        mark = search.domain.changes
        fix_by_prices(search)
        if not audit_domain(search, BY_REDUCED_COSTS):
            return -1
        if not has_lost_optimum(search, mark):
            return split_node(search, choose_branch(search))


cdef bint propagate_node(Search* search, int node) noexcept nogil:
    """Make the node current, and tighten its domain. False if it has no point."""
    cdef Tree* tree = &search.tree
    cdef Domain* d = &search.domain
    cdef const Node* at = &tree.node[node]
    if enter_node(tree, d, node):
        audit_domain(search, BY_PROPAGATION)
        if at.depth:
            note_inferences(&search.pseudocosts, at.literal, d.changes - tree.mark[at.depth])
        if at.depth == 0 or search.symmetry.generators.count == 0 or use_symmetry(search):
            return True
    else:
        audit_bound(search, BY_PROPAGATION, INFINITY)
    if at.distance:
        note_dead_end(&search.pseudocosts, at.literal)
    learn_from_domain(search)
    return_to_depth(tree, d, max(tree.length - 2, 0))
    return False


cdef bint use_symmetry(Search* search) noexcept nogil:
    """False if no point is left."""
    cdef bint held_witness = holds_witness(search)
    fix_orbits(&search.symmetry, &search.reduction.program, &search.domain, &search.tree)
    if held_witness:
        release_excluded_witness(search)
    propagate(&search.domain)
    return audit_domain(search, BY_PROPAGATION)


cdef Outcome bound_node(Search* search, Node* at, bint revises, bint separates) noexcept nogil:
    """Solve the node's relaxation, and update its bound and the pseudocosts of the branch that made it."""
    cdef long long before = iterations(search.monitor)
    cdef Outcome outcome = solve_relaxation(&search.lp, &search.domain, search.cutoff)
    search.node_pivots += iterations(search.monitor) - before
    if at.distance and (outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT):
        note_gain(&search.pseudocosts, at.literal, search.lp.objective - at.parent_objective, at.distance)
    elif at.distance and outcome == INFEASIBLE:
        note_dead_end(&search.pseudocosts, at.literal)
    at.distance = 0
    if revises and outcome == OPTIMAL and find_fractional(search):
        at.bound = max(at.bound, search.lp.bound.value)
        outcome = revise_cuts(search, separates)
    if not is_stopped(search):
        at.bound = max(at.bound, search.lp.bound.value)
        audit_bound(search, BY_NODE_BOUND, at.bound)
    return outcome


cdef bint has_lost_optimum(const Search* search, Py_ssize_t mark) noexcept nogil:
    """Whether an integer bound that changed since this mark on the trail cuts off the relaxation's point."""
    cdef const Domain* d = &search.domain
    cdef Py_ssize_t k
    cdef int literal
    for k in range(mark, d.changes):
        literal = d.trail[k].literal
        if d.is_integer[literal >> 1]:
            if value_of(point_of(&search.lp), literal) < d.bound[literal] - search.slip[literal >> 1]:
                return True
    return False


cdef bint point_settles(Search* search, const Node* at) noexcept nogil:
    """Submit the relaxation's point, which is integer. True if that finishes the node."""
    cdef double objective = submit(search, point_of(&search.lp))
    if is_spent(search, at.bound):
        return True
    if search.best.has_continuous and objective - at.bound <= ROUNDING_LOSS * fabs(objective) < INFINITY:
        search.least_dropped = min(search.least_dropped, at.bound)
        return True
    return False


cdef int split_node(Search* search, Branch branch) noexcept nogil:
    """Create the children that may hold a point, and return the preferred one, or -1.

    The other child is left open, with a copy of the current basis.
    """
    if branch.col < 0:
        return -1
    cdef int k, child, side, first = preferred_side(search, &branch), chosen = -1
    cdef double above = branch.split + 1
    cdef Node* at
    if fabs(branch.split) >= EXACT_INTEGERS:  # the integers between two doubles are lost to the search
        above = min(nextafter(branch.split, INFINITY), upper_of(&search.domain, branch.col))
        branch.split = nextafter(above, -INFINITY)
        search.least_lost = min(search.least_lost, search.tree.node[search.tree.current].bound)
    for k in range(2):
        side = first ^ k
        if is_stopped(search) or branch.bound[side] == INFINITY:
            continue
        child = add_child(&search.tree, 2 * branch.col + side, -branch.split if side else above)
        if child < 0:
            stop_solve(search.monitor, OUT_OF_MEMORY)
            break
        at = &search.tree.node[child]
        at.bound = max(at.bound, branch.bound[side])
        at.distance, at.parent_objective = branch.distance[side], search.lp.objective
        if chosen < 0:
            chosen = child
        else:
            keep_node_basis(search, child)
            push_recent(&search.tree, child)
    return chosen


cdef void keep_node_basis(Search* search, int node) noexcept nogil:
    """Have the node start from the relaxation's present basis, if it has one."""
    if not (search.lp.session.is_loaded and has_part(search, ROOMY)):
        return
    search.tree.node[node].basis = store_basis(&search.bases, &search.cuts, &search.lp.session.simplex)
    if search.bases.pool.failed:
        stop_solve(search.monitor, OUT_OF_MEMORY)


cdef int preferred_side(const Search* search, const Branch* branch) noexcept nogil:
    """0 to take the upward child first, or 1 for the downward one.

    The column is pushed the way that it has moved since the root: up if frac(x) + (x - x_root) reaches the
    threshold.
    """
    return (branch.x - branch.split) + (branch.x - search.root_x[branch.col]) < LEAST_FRACTION_TO_RISE
