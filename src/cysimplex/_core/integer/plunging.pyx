"""Plunging: a run of depth-first search between two choices of the best node (Achterberg 2007).

Successive nodes then differ in few bounds, so each relaxation takes only a few pivots.
"""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from ..base.monitor cimport must_stop
from .bases cimport discard_basis
from .node cimport keep_node_basis, process_node
from .parts cimport ROOMY
from .state cimport has_part, is_spent, is_stopped
from .tree cimport Node, Tree, push_recent, release_node

# A plunge goes on while the node's bound is within this fraction of the way from the best bound to the
# cut-off, and for at most this many nodes.
cdef const double REACH = 0.9
cdef const int LONGEST_PLUNGE = 200
# Without a cut-off, a plunge may visit this many more nodes than its depth.
cdef const int BLIND_NODES = 100
# A larger tree is searched depth first, so that it grows by no more than its depth.
cdef const int MOST_NODES = 2000000


cdef bint visit(Search* search, Plunge* plunge, int node) noexcept nogil:
    """Process an open node that has been taken off its list. True if a child of it now ends tree.recent."""
    cdef int child = -1
    if not is_spent(search, search.tree.node[node].bound):
        search.nodes += 1
        search.monitor.standing.nodes += search.mandate.is_main and search.tree.node[node].depth > 0
        plunge.visited += 1
        child = process_node(search, node, plunge.visited == 1)
    if must_stop(search.monitor) or is_stopped(search):
        search.least_lost = min(search.least_lost, search.tree.node[node].bound)
        return False
    close_node(search, node)
    if child >= 0:
        push_recent(&search.tree, child)
    return child >= 0


cdef int next_in_plunge(Search* search, const Plunge* plunge, bint has_child) noexcept nogil:
    """Take the latest open node, or give -1 to end the plunge."""
    cdef Tree* tree = &search.tree
    if tree.recent_count == 0 or is_stopped(search) or is_at_limit(search):
        return -1
    cdef int node = tree.recent[tree.recent_count - 1]
    if tree.heap_count + tree.recent_count > 1 and not is_within_reach(search, plunge, &tree.node[node]):
        if has_child:
            keep_node_basis(search, node)
        return -1
    tree.recent_count -= 1
    if tree.node[node].parent == tree.node[tree.current].parent:
        # The current basis comes from its sibling, so it is near, and is factorised.
        forget_basis(search, node)
    return node


cdef bint is_within_reach(const Search* search, const Plunge* plunge, const Node* node) noexcept nogil:
    if search.tree.used > (MOST_NODES if has_part(search, ROOMY) else 0):
        return True
    if search.cutoff == INFINITY:
        return plunge.visited < min(node.depth, search.tree.deep) + BLIND_NODES
    if plunge.visited > LONGEST_PLUNGE:
        return False
    return node.bound <= plunge.floor + REACH * (search.cutoff - plunge.floor)


cdef bint is_at_limit(const Search* search) noexcept nogil:
    cdef int64_t nodes = search.monitor.standing.nodes if search.mandate.is_main else search.nodes
    if search.nodes == 0:  # the root is always processed, though the monitor has counted it already
        return False
    return nodes >= search.mandate.node_limit or search.monitor.work > search.mandate.work_limit


cdef void forget_basis(Search* search, int node) noexcept nogil:
    if search.tree.node[node].basis >= 0:
        discard_basis(&search.bases, search.tree.node[node].basis)
        search.tree.node[node].basis = -1


cdef void close_node(Search* search, int node) noexcept nogil:
    forget_basis(search, node)
    release_node(&search.tree, node)
