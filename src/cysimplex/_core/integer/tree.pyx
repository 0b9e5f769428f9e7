"""The branch-and-bound tree: its nodes, the order of the open ones, and moving the domain between them."""

from libc.math cimport INFINITY
from libc.string cimport memmove

from ..base.memory cimport resize, resize_ints
from .domain cimport backtrack
from .propagation cimport assume

cdef const int SPARE_DEPTH = 20  # Tree.deep is the number of columns plus this


cdef int new_node(Tree* tree) noexcept nogil:
    """Take a node from the free list, or return -1 if out of memory. The lists grow with the nodes."""
    cdef size_t capacity = <size_t>tree.capacity + tree.capacity // 2 + 64
    cdef int node
    if tree.unused < 0:
        resize(&tree.pool, <void**>&tree.node, capacity, sizeof(Node))
        resize(&tree.pool, <void**>&tree.heap, capacity, sizeof(Ranked))
        resize(&tree.pool, <void**>&tree.mark, capacity, sizeof(Py_ssize_t))
        resize_ints(&tree.pool, &tree.recent, capacity)
        resize_ints(&tree.pool, &tree.path, capacity)
        if tree.pool.failed:
            return -1
        for node in range(<int>capacity - 1, tree.capacity - 1, -1):
            tree.node[node].parent, tree.unused = tree.unused, node
        tree.capacity = capacity
    node = tree.unused
    tree.unused, tree.used = tree.node[node].parent, tree.used + 1
    return node


cdef int plant_root(Tree* tree, int columns) noexcept nogil:
    """Give a zeroed tree its root, which is open and current. Return the root, or -1 if out of memory."""
    tree.unused, tree.deep = -1, columns + SPARE_DEPTH
    cdef int root = new_node(tree)
    if root >= 0:
        tree.node[root] = Node(-INFINITY, 0, 0, 0, -1, -1, 0, 2, -1)
        tree.current, tree.path[0], tree.length = root, root, 1
    return root


cdef int add_child(Tree* tree, int literal, double value) noexcept nogil:
    """An open child of the current node, in no list yet; -1 if out of memory."""
    cdef int child = new_node(tree)
    cdef Node* parent = &tree.node[tree.current]
    if child >= 0:
        parent.references += 1
        tree.node[child] = Node(parent.bound, value, 0, 0, literal, tree.current, parent.depth + 1, 1, -1)
    return child


cdef void release_node(Tree* tree, int node) noexcept nogil:
    """Drop one reference to the node. Free it if that was the last, and then do the same for its parent."""
    cdef int parent
    while node >= 0:
        tree.node[node].references -= 1
        if tree.node[node].references:
            return
        parent = tree.node[node].parent
        tree.node[node].parent, tree.unused = tree.unused, node
        node, tree.used = parent, tree.used - 1


cdef inline int urgency(const Tree* tree, int node) noexcept nogil:
    cdef int depth = tree.node[node].depth
    return depth if depth <= tree.deep else -depth


cdef inline bint comes_first(const Tree* tree, Ranked a, Ranked b) noexcept nogil:
    return a.score < b.score or (a.score == b.score and urgency(tree, a.item) > urgency(tree, b.item))


cdef void shelve_node(Tree* tree, int node) noexcept nogil:
    cdef Ranked entry = Ranked(tree.node[node].bound, node)
    cdef int place = tree.heap_count
    while place > 0 and comes_first(tree, entry, tree.heap[(place - 1) // 2]):
        tree.heap[place] = tree.heap[(place - 1) // 2]
        place = (place - 1) // 2
    tree.heap[place] = entry
    tree.heap_count += 1


cdef void shelve_recent(Tree* tree) noexcept nogil:
    """End the plunge, and move its open nodes to the heap."""
    cdef int k
    for k in range(tree.recent_count):
        shelve_node(tree, tree.recent[k])
    tree.recent_count = 0


cdef int take_oldest_recent(Tree* tree) noexcept nogil:
    cdef int node = tree.recent[0]
    tree.recent_count -= 1
    memmove(tree.recent, tree.recent + 1, tree.recent_count * sizeof(int))
    return node


cdef bint graft_node(Tree* tree, Packed branches, double bound) noexcept nogil:
    """Add to the heap the node that these branches lead to from the root. False if out of memory."""
    cdef int k, child, node = tree.path[0]
    for k in range(branches.count):
        child = new_node(tree)
        if child < 0:
            return False
        tree.node[node].references += 1
        tree.node[child] = Node(bound, branches.value[k], 0, 0, branches.index[k], node, k + 1, 0, -1)
        node = child
    tree.node[node].references += 1
    shelve_node(tree, node)
    return True


cdef int pop_best(Tree* tree) noexcept nogil:
    """The heap's node of least bound, or -1."""
    cdef Py_ssize_t place = 0, child = 1
    if tree.heap_count == 0:
        return -1
    tree.heap_count -= 1
    cdef Ranked best = tree.heap[0], last = tree.heap[tree.heap_count]
    while child < tree.heap_count:
        child += child + 1 < tree.heap_count and comes_first(tree, tree.heap[child + 1], tree.heap[child])
        if not comes_first(tree, tree.heap[child], last):
            break
        tree.heap[place] = tree.heap[child]
        place, child = child, 2 * child + 1
    tree.heap[place] = last
    return best.item


cdef double least_open_bound(const Tree* tree) noexcept nogil:
    cdef double least = tree.heap[0].score if tree.heap_count else INFINITY
    cdef int k
    for k in range(tree.recent_count):
        least = min(least, tree.node[tree.recent[k]].bound)
    return least


cdef void return_to_depth(Tree* tree, Domain* d, int depth) noexcept nogil:
    """Undo the bounds of the deeper nodes on the path."""
    if tree.length > depth + 1:
        backtrack(d, tree.mark[depth + 1])
        tree.length = depth + 1


cdef bint enter_node(Tree* tree, Domain* d, int node) noexcept nogil:
    """Make the node current: backtrack to its deepest ancestor on the path, and apply the branches below.

    False if propagation shows that the node is infeasible. The domain is then left empty, for analysis, and
    the caller must undo the last step of the path.
    """
    cdef int depth, ancestor = node
    cdef const Node* step
    while True:
        depth = tree.node[ancestor].depth
        if depth < tree.length and tree.path[depth] == ancestor:
            break
        tree.path[depth], ancestor = ancestor, tree.node[ancestor].parent
    return_to_depth(tree, d, depth)
    tree.node[node].references += 1
    release_node(tree, tree.current)
    tree.current = node
    for depth in range(tree.length, tree.node[node].depth + 1):
        step = &tree.node[tree.path[depth]]
        tree.mark[depth] = d.changes
        tree.length = depth + 1
        if not assume(d, step.literal, step.value):
            return False
    return True
