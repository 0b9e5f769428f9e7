"""The work at one node: bound it, look for a point, tighten it, and split it."""

from libc.math cimport INFINITY, fabs

from ..base.integrality cimport INTEGER_TOLERANCE
from ..base.monitor cimport iterations
from ..base.settings cimport INFEASIBLE, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY, Outcome
from .bases cimport load_basis, store_basis
from .branching cimport Branch, choose_branch, force_branch
from .domain cimport Domain, value_of
from .fixing cimport fix_by_prices
from .heuristics.diving cimport dive_if_due
from .heuristics.rounding cimport round_within_slack
from .pseudocosts cimport note_dead_end, note_gain
from .relaxation cimport follow_domain, point_of, solve_relaxation, solve_with_proof
from .state cimport attainable, find_fractional, is_stopped, submit
from .tree cimport Node, add_child, enter_node, push_recent

cdef double LEAST_FRACTION_TO_RISE = 0.3
cdef double ROUNDING_LOSS = 1e-7  # what an integer optimum's objective may lose in its check, relatively


cdef int process_node(Search* search, int node) noexcept nogil:
    """The child to go on with, or -1. If the solve is stopped, the node is left unfinished."""
    cdef Node* at = &search.tree.node[node]
    cdef Py_ssize_t mark
    if not enter_node(&search.tree, &search.domain, node):
        if at.distance:
            note_dead_end(&search.pseudocosts, at.literal)
        return -1
    if at.basis >= 0 and search.lp.session.is_loaded:
        follow_domain(&search.lp, &search.domain)
        load_basis(&search.bases, at.basis, &search.lp.session.simplex)
        search.lp.has_prices = False
    while bound_node(search, at):
        if search.fractional_count == 0:
            return settle_integer_optimum(search, at)
        round_within_slack(search)
        dive_if_due(search)
        mark = search.domain.changes
        if is_stopped(search) or is_spent(search, at.bound) or not fix_by_prices(search):
            break
        if not has_lost_optimum(search, mark):
            return split_node(search, choose_branch(search))
    return -1


cdef bint is_spent(Search* search, double bound) noexcept nogil:
    """Whether a node with this bound can be given up. One that is only within the gap is accounted for."""
    if bound > search.cutoff:
        return True
    if attainable(search, bound) < search.enough:
        return False
    search.least_dropped = min(search.least_dropped, bound)
    return True


cdef bint bound_node(Search* search, Node* at) noexcept nogil:
    """Solve the relaxation, and learn from it. False if the node is finished."""
    cdef long long before = iterations(search.monitor)
    cdef Outcome outcome = solve_relaxation(&search.lp, &search.domain, search.cutoff)
    search.node_pivots += iterations(search.monitor) - before
    if at.distance and (outcome == OPTIMAL or outcome == OBJECTIVE_LIMIT):
        note_gain(&search.pseudocosts, at.literal, search.lp.objective - at.parent_objective, at.distance)
    elif at.distance and outcome == INFEASIBLE:
        note_dead_end(&search.pseudocosts, at.literal)
    at.distance = 0
    return takes_outcome(search, at, outcome)


cdef bint takes_outcome(Search* search, Node* at, Outcome outcome) noexcept nogil:
    if outcome == OPTIMAL:
        at.bound = max(at.bound, search.lp.objective)
        find_fractional(search)
        return not is_spent(search, at.bound)
    if outcome != INFEASIBLE and outcome != OBJECTIVE_LIMIT:
        search.least_lost = min(search.least_lost, at.bound)
    return False


cdef bint has_lost_optimum(const Search* search, Py_ssize_t mark) noexcept nogil:
    """Whether the bounds that changed since the mark cut off the integers of the relaxation's point."""
    cdef const Domain* d = &search.domain
    cdef Py_ssize_t k
    cdef int literal
    for k in range(mark, d.changes):
        literal = d.trail[k].literal
        if d.is_integer[literal >> 1]:
            if value_of(point_of(&search.lp), literal) < d.bound[literal] - INTEGER_TOLERANCE:
                return True
    return False


cdef bint point_settles(Search* search, const Node* at) noexcept nogil:
    """Submit the relaxation's point. Whether it was, once checked, as good as the node's bound."""
    cdef double objective = submit(search, point_of(&search.lp))
    if is_spent(search, at.bound):
        return True
    if objective - at.bound <= ROUNDING_LOSS * fabs(at.bound):
        search.least_dropped = min(search.least_dropped, at.bound)
        return True
    return False


cdef int settle_integer_optimum(Search* search, Node* at) noexcept nogil:
    """A point that fails its check was integer only within the tolerance, so the node is not finished."""
    if point_settles(search, at) or not takes_outcome(search, at, solve_with_proof(&search.lp)):
        return -1
    if search.fractional_count:
        return split_node(search, choose_branch(search))
    if point_settles(search, at):
        return -1
    cdef Branch branch = force_branch(search)
    if branch.col >= 0:
        return split_node(search, branch)
    search.least_lost = min(search.least_lost, at.bound)
    return -1


cdef int split_node(Search* search, Branch branch) noexcept nogil:
    """Open the children that may hold a point. The second one waits, with the basis."""
    cdef int k, child, side, first = preferred_side(search, &branch), chosen = -1
    cdef Node* at
    for k in range(2):
        side = first ^ k
        if is_stopped(search) or branch.bound[side] == INFINITY:
            continue
        child = add_child(&search.tree, 2 * branch.col + side, -branch.split if side else branch.split + 1)
        if child < 0:
            search.monitor.stop = OUT_OF_MEMORY
            break
        at = &search.tree.node[child]
        at.bound = max(at.bound, branch.bound[side])
        at.distance, at.parent_objective = branch.distance[side], search.lp.objective
        if chosen < 0:
            chosen = child
        else:
            keep_basis(search, child)
            push_recent(&search.tree, child)
    return chosen


cdef void keep_basis(Search* search, int node) noexcept nogil:
    """Have the node start from the relaxation's present basis."""
    search.tree.node[node].basis = store_basis(&search.bases, &search.lp.session.simplex)
    if search.tree.node[node].basis < 0:
        search.monitor.stop = OUT_OF_MEMORY


cdef int preferred_side(const Search* search, const Branch* branch) noexcept nogil:
    """Go on the way that the column has moved since the root, with a lean upwards, which decides more."""
    cdef double x = point_of(&search.lp)[branch.col]
    return (x - branch.split) + (x - search.root_x[branch.col]) < LEAST_FRACTION_TO_RISE
