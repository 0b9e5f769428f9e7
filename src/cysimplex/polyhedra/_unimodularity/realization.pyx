"""Graph realisation: a tree whose edges are the rows, and in which each column's rows are a path.

The method is Bixby and Wagner's (1988), which adds a column at a time in almost linear time. All the graphs
that fit the columns so far are held as a tree of members, glued along pairs of marker edges. A polygon's
edges may come in any order, and each gluing may be flipped. A bond has two vertices, and a rigid member is
3-connected but for parallel edges. Rows never form a cycle, so they are a path if just two vertices meet
an odd number of them.
"""

import numpy as np

from libc.stdint cimport uint8_t, uintptr_t

from ..._core.base.memory cimport Pool, release, renew_zeroed

from .checkpoint import checkpoint

cdef enum Kind:
    POLYGON
    BOND
    RIGID

cdef struct Vertex:
    Vertex* merged_into
    bint is_odd  # false between uses

# A set of edges that can name one only when it is the last.
cdef struct Bag:
    Py_ssize_t count
    uintptr_t addresses  # their exclusive or

cdef struct Edge:
    Member* member
    Edge* twin  # of a marker
    Vertex* tail  # a polygon's edges have no ends
    Vertex* head
    Edge* next_on_path
    Edge* older  # the list of all edges

cdef struct Member:
    Kind kind
    Member* merged_into
    Edge* up  # the marker whose twin is in the parent
    Bag edges  # valid for a polygon
    Vertex* first  # where a polygon that is being laid out begins, and how far it has come
    Vertex* last
    # The rest is valid if `column` is the present one.
    Py_ssize_t column
    Edge* path  # the column's rows here, and the markers that stand for a path of them
    Py_ssize_t path_length
    Bag links  # the markers that lead to the column's other rows
    bint is_pruned
    Member* next_visited

cdef struct Decomposition:
    Pool pool
    Edge** rows  # NULL until a column has the row
    Edge* newest
    Py_ssize_t column  # counted from 1
    Member* first_visited
    Member* last_visited

# Where the column's path enters and leaves a member.
cdef struct Passage:
    Member* member
    Vertex* source
    Vertex* target


cdef void* allocate(Decomposition* d, size_t count, size_t size) except NULL:
    cdef void* memory = NULL
    renew_zeroed(&d.pool, &memory, count, size)
    if d.pool.failed:
        raise MemoryError("cysimplex ran out of memory")
    return memory


cdef Vertex* new_vertex(Decomposition* d) except NULL:
    return <Vertex*>allocate(d, 1, sizeof(Vertex))


cdef Member* new_member(Decomposition* d, Kind kind) except NULL:
    cdef Member* member = <Member*>allocate(d, 1, sizeof(Member))
    member.kind = kind
    return member


cdef Edge* new_edge(Decomposition* d, Member* member) except NULL:
    cdef Edge* edge = <Edge*>allocate(d, 1, sizeof(Edge))
    edge.member, edge.older = member, d.newest
    d.newest = edge
    tally(&member.edges, edge, 1)
    return edge


cdef Edge* new_markers(Decomposition* d, Member* parent, Member* child) except NULL:
    """Returns the one in the parent."""
    cdef Edge* marker = new_edge(d, parent)
    child.up = marker.twin = new_edge(d, child)
    child.up.twin = marker
    return marker


cdef inline void tally(Bag* bag, Edge* edge, int change) noexcept:
    bag.count += change
    bag.addresses ^= <uintptr_t>edge


cdef inline Vertex* find(Vertex* vertex) noexcept:
    while vertex.merged_into:
        if vertex.merged_into.merged_into:
            vertex.merged_into = vertex.merged_into.merged_into
        vertex = vertex.merged_into
    return vertex


cdef inline Member* member_of(Edge* edge) noexcept:
    cdef Member* member = edge.member
    while member.merged_into:
        if member.merged_into.merged_into:
            member.merged_into = member.merged_into.merged_into
        member = member.merged_into
    edge.member = member
    return member


cdef inline bint touches(Edge* edge, Vertex* vertex) noexcept:
    """A missing marker stands for an end of the path, which may be anywhere."""
    return edge == NULL or find(edge.tail) == vertex or find(edge.head) == vertex


cdef void glue(Edge* marker, Vertex* end, Vertex* twin_end) noexcept:
    """Identify a marker with its twin, so that these two ends meet."""
    cdef Edge* twin = marker.twin
    cdef Vertex* far = find(marker.head if find(marker.tail) == end else marker.tail)
    cdef Vertex* twin_far = find(twin.head if find(twin.tail) == twin_end else twin.tail)
    twin_end.merged_into, twin_far.merged_into = end, far
    marker.twin = twin.twin = NULL


cdef void move(Edge* edge, Edge* marker) noexcept:
    """Move an edge, if there is one, from the marker's member to the twin's. A parent goes with it."""
    cdef Member* old = member_of(marker)
    cdef Member* new = member_of(marker.twin)
    if edge == NULL:
        return
    tally(&old.edges, edge, -1)
    tally(&new.edges, edge, 1)
    edge.member = new
    if old.up == edge:
        old.up, new.up = marker, edge


cdef bint visit(Decomposition* d, Member* member) noexcept:
    """Whether this is the present column's first visit."""
    if member.column == d.column:
        return False
    member.column, member.path, member.path_length = d.column, NULL, 0
    member.links, member.is_pruned, member.next_visited = Bag(0, 0), False, NULL
    if d.first_visited:
        d.last_visited.next_visited = member
    else:
        d.first_visited = member
    d.last_visited = member
    return True


cdef inline void add_to_path(Member* member, Edge* edge) noexcept:
    edge.next_on_path = member.path
    member.path = edge
    member.path_length += 1


cdef void link_visited(Decomposition* d, Py_ssize_t climbers) noexcept:
    """Climb from the visited members by turns, until all have met."""
    cdef Member* member = d.first_visited
    cdef Member* parent
    while climbers > 1:
        if member.up:
            parent = member_of(member.up.twin)
            climbers -= not visit(d, parent)
            tally(&member.links, member.up, 1)
            tally(&parent.links, member.up.twin, 1)
        member = member.next_visited


cdef Py_ssize_t odd_vertices(Member* member, Vertex** found) noexcept:
    """How many vertices meet an odd number of the path's edges. Two of them are stored."""
    cdef Py_ssize_t count = 0
    cdef Vertex* vertex
    cdef Edge* edge = member.path
    cdef int side
    while edge:
        edge.tail, edge.head = find(edge.tail), find(edge.head)
        edge.tail.is_odd ^= 1
        edge.head.is_odd ^= 1
        edge = edge.next_on_path
    edge = member.path
    while edge:
        for side in range(2):
            vertex = edge.head if side else edge.tail
            if vertex.is_odd:
                found[count % 2], vertex.is_odd = vertex, False
                count += 1
        edge = edge.next_on_path
    return count


cdef bint closes_cycle(Member* member, Edge* marker) noexcept:
    cdef Vertex* odd[2]
    if member.kind == POLYGON:
        return member.path_length == member.edges.count - 1
    return odd_vertices(member, odd) == 2 and touches(marker, odd[0]) and touches(marker, odd[1])


cdef void prune(Member* member) noexcept:
    """Drop a leaf that has no rows, or whose rows join its marker's ends. The twin then stands for them."""
    cdef Edge* marker
    while member.links.count == 1 and not member.is_pruned:
        marker = <Edge*>member.links.addresses
        if member.path:
            if not closes_cycle(member, marker):
                return
            add_to_path(member_of(marker.twin), marker.twin)
        member.is_pruned = True
        member = member_of(marker.twin)
        tally(&member.links, marker.twin, -1)


cdef Member* end_of_chain(Decomposition* d) noexcept:
    """Each leaf that is left holds an end of the path, so the members must form a chain. NULL if not."""
    cdef Member* end = NULL
    cdef Member* member = d.first_visited
    while member:
        prune(member)
        member = member.next_visited
    member = d.first_visited
    while member:
        if not member.is_pruned:
            if member.links.count > 2:
                return NULL
            if member.links.count < 2:
                end = member
        member = member.next_visited
    return end


cdef Passage through_polygon(Decomposition* d, Member* member, Edge* entry, Edge* exit) except *:
    """Split off the path's edges, and the others. That leaves a cycle of entry, path, exit and rest."""
    cdef Edge* path = member.path
    cdef Edge* edge = member.path
    cdef Edge* marker
    cdef int k
    if member.path_length > 1:
        path = new_markers(d, member, new_member(d, POLYGON))
        while edge:
            move(edge, path)
            edge = edge.next_on_path
    cdef Edge* cycle[4]
    cycle[:] = [entry, path, exit, NULL]
    cdef Bag rest = member.edges
    for k in range(3):
        if cycle[k]:
            tally(&rest, cycle[k], -1)
    cycle[3] = <Edge*>rest.addresses
    if rest.count > 1:
        marker = new_markers(d, member, new_member(d, POLYGON))
        for k in range(3):
            move(cycle[k], marker)
        cycle[3], member = marker.twin, marker.twin.member
    cdef Vertex* corners[5]
    corners[0] = new_vertex(d)
    for k in range(4):
        corners[k + 1] = corners[k]
        if cycle[k]:
            corners[k + 1] = new_vertex(d)
            cycle[k].tail, cycle[k].head = corners[k], corners[k + 1]
    corners[4].merged_into = corners[0]
    member.kind = RIGID if entry or exit else BOND
    return Passage(member, find(corners[1]), find(corners[2]))


cdef Passage through_fixed(Decomposition* d, Member* member, Edge* entry, Edge* exit) except *:
    """The passage through a bond or a rigid member. It has no member if the rows are not a path."""
    cdef Vertex* ends[2]
    cdef Py_ssize_t count = odd_vertices(member, ends)
    cdef Edge* marker
    if count == 0:
        ends[0] = ends[1] = find(entry.tail if touches(exit, find(entry.tail)) else entry.head)
    if not (touches(entry, ends[0]) and touches(exit, ends[1])):
        ends[0], ends[1] = ends[1], ends[0]
    if count > 2 or not (touches(entry, ends[0]) and touches(exit, ends[1])):
        return Passage(NULL, NULL, NULL)
    if member.kind == BOND or not (entry and exit):
        return Passage(member, ends[0], ends[1])
    if not (touches(exit, find(entry.tail)) and touches(exit, find(entry.head))):
        return Passage(member, ends[0], ends[1])
    # The markers are parallel. They go into a bond of their own, so that the member can still be flipped.
    marker = new_markers(d, member, new_member(d, BOND))
    marker.tail, marker.head = entry.tail, entry.head
    move(entry, marker)
    move(exit, marker)
    entry.tail = exit.tail = marker.twin.tail = new_vertex(d)
    entry.head = exit.head = marker.twin.head = new_vertex(d)
    if count:
        return Passage(entry.member, entry.tail, entry.head)
    return Passage(entry.member, entry.tail, entry.tail)


cdef Passage merge_chain(Decomposition* d, Member* member) except *:
    """Make one member of the chain that starts here, in which the rows are a path."""
    cdef Passage part, whole = Passage(NULL, NULL, NULL)
    cdef Edge* entry = NULL
    cdef Edge* exit
    while True:
        exit = <Edge*>(member.links.addresses ^ <uintptr_t>entry)
        if member.kind == POLYGON:
            part = through_polygon(d, member, entry, exit)
        else:
            part = through_fixed(d, member, entry, exit)
        if part.member == NULL:
            return part
        if entry == NULL:
            whole = part
        else:
            if whole.member.up == entry.twin:
                whole.member.up = part.member.up
            part.member.merged_into, whole.member.kind = whole.member, RIGID
            glue(entry.twin, find(whole.target), part.source)
            whole.target = part.target
        if exit == NULL:
            return whole
        entry, member = exit.twin, member_of(exit.twin)


cdef bint add_column(Decomposition* d, const Py_ssize_t* rows, Py_ssize_t count) except -1:
    """Its old rows must become a path. The column and its new rows then join that path's ends."""
    cdef Py_ssize_t k, visited = 0
    cdef Member* member
    cdef Member* polygon = NULL
    cdef Edge* marker
    d.column += 1
    d.first_visited = NULL
    for k in range(count):
        if d.rows[rows[k]]:
            member = member_of(d.rows[rows[k]])
            visited += visit(d, member)
            add_to_path(member, d.rows[rows[k]])
        else:
            if polygon == NULL:
                polygon = new_member(d, POLYGON)
                new_edge(d, polygon)  # the column
            d.rows[rows[k]] = new_edge(d, polygon)
    if visited == 0:
        return True
    link_visited(d, visited)
    member = end_of_chain(d)
    if member == NULL:
        return False
    cdef Passage path = merge_chain(d, member)
    if path.member and polygon:
        marker = new_markers(d, path.member, polygon)
        marker.tail, marker.head = path.source, path.target
    return path.member != NULL


cdef void assemble(Decomposition* d) except *:
    """Lay out each polygon in any order, and glue all the members into one graph."""
    cdef Member* member
    cdef Edge* edge = d.newest
    while edge:
        member = member_of(edge)
        if member.kind == POLYGON:
            if member.first == NULL:
                member.first = member.last = new_vertex(d)
            tally(&member.edges, edge, -1)
            edge.tail = member.last
            edge.head = member.last = new_vertex(d) if member.edges.count else member.first
        edge = edge.older
    edge = d.newest
    while edge:
        if edge.twin:
            glue(edge, find(edge.tail), find(edge.twin.tail))
        edge = edge.older


def realize(block):
    """The two ends of each row in a tree, by vertex of the block, or None if there is no such tree.

    The block is connected and in breadth-first order. Its signs play no part.
    """
    cdef const Py_ssize_t[::1] start = block.start, neighbour = block.neighbour
    cdef const uint8_t[::1] is_col = block.is_col
    cdef Py_ssize_t v, size = block.size
    cdef Decomposition d = Decomposition(Pool(NULL, False), NULL, NULL, 0, NULL, NULL)
    cdef Py_ssize_t[:, ::1] ends = np.zeros((size, 2), np.intp)
    cdef dict numbers = {}
    try:
        d.rows = <Edge**>allocate(&d, size, sizeof(Edge*))
        for v in range(size):
            checkpoint()
            if is_col[v] and not add_column(&d, &neighbour[start[v]], start[v + 1] - start[v]):
                return None
        assemble(&d)
        for v in range(size):
            if not is_col[v]:
                ends[v, 0] = numbers.setdefault(<uintptr_t>find(d.rows[v].tail), len(numbers))
                ends[v, 1] = numbers.setdefault(<uintptr_t>find(d.rows[v].head), len(numbers))
    finally:
        release(&d.pool)
    return np.asarray(ends)
