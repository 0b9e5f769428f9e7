from ..base.memory cimport Pool
from ..base.sorting cimport Ranked
from ..base.sparse cimport Packed
from .domain cimport Domain

# A node is its parent's domain with one more bound, literal >= value (see domain.pxd for literals).
cdef struct Node:
    double bound             # a lower bound on the objective of its points
    double value             # the literal's new bound
    double distance          # from the parent's optimum to value; 0 if the pseudocosts need no update
    double parent_objective  # of the parent's relaxation, for the pseudocosts
    int literal
    int parent               # -1 for the root; in an unused node, the next unused one
    int depth
    int references           # one for being open, one for being current, and one for each child; freed at 0
    int basis                # its starting basis, as a slot in Bases; -1 to go on from the current basis

cdef struct Tree:
    Pool pool
    Node* node
    int capacity  # the length of node, recent, heap, path and mark
    int used      # the nodes that are not free
    int unused    # the first node of the free list, or -1

    # The open nodes: a stack of those that the current plunge has made, and a heap of all the others.
    int* recent
    int recent_count
    Ranked* heap  # by bound, least first
    int heap_count
    # Among equal bounds the deeper node goes first, up to this depth, which only general integers can exceed.
    # A node beyond it goes last, or an endless descent could keep the others waiting for ever.
    int deep

    # The domain holds the bounds of path[0] to path[length - 1]. These nodes lead from the root towards the
    # current node.
    int current
    int* path
    Py_ssize_t* mark  # by depth: the length of the trail before that node's bound
    int length

cdef extern int plant_root(Tree* tree, int columns) noexcept nogil
cdef extern int add_child(Tree* tree, int literal, double value) noexcept nogil
cdef extern void release_node(Tree* tree, int node) noexcept nogil
cdef extern void shelve_recent(Tree* tree) noexcept nogil
cdef extern bint graft_node(Tree* tree, Packed branches, double bound) noexcept nogil
cdef extern int take_oldest_recent(Tree* tree) noexcept nogil
cdef extern int pop_best(Tree* tree) noexcept nogil
cdef extern double least_open_bound(const Tree* tree) noexcept nogil
cdef extern void return_to_depth(Tree* tree, Domain* d, int depth) noexcept nogil
cdef extern bint enter_node(Tree* tree, Domain* d, int node) noexcept nogil


cdef inline void push_recent(Tree* tree, int node) noexcept nogil:
    tree.recent[tree.recent_count] = node
    tree.recent_count += 1
