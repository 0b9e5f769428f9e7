"""Read a flow, a cycle or a cut from the tree, in the caller's terms."""

from libc.math cimport fabs

from ..base.monitor cimport PRIMAL_PHASE_1, PRIMAL_PHASE_2
from ..base.sums cimport Sum, add, merge, value
from .graph cimport FlowAnswer, Graph, find_excess, lower_of, noise_in, upper_of, within_bounds
from .state cimport ARTIFICIAL, ROOT, Piece, Tree, turned

# 2^-53, relative to the terms of a sum. A flow within this of a bound is set to the bound, so that supplies
# such as 0.1 + 0.2 - 0.3 put no flow on an arc.
cdef const double DATA_ROUNDING = 1.1102230246251565e-16


cdef inline int direction(Piece piece) noexcept nogil:
    """1 if the piece is seen from its arc's tail to its head, else -1."""
    return -piece.sign if piece.backward else piece.sign


cdef inline void fill(const Graph* graph, double* flow, Piece piece) noexcept nogil:
    """Change the arc's flow by the piece's whole capacity, landing exactly on the bound where it should."""
    cdef int arc = piece.arc
    cdef double bound = upper_of(graph, arc) if piece.sign > 0 else lower_of(graph, arc)
    if fabs(bound - flow[arc]) == piece.capacity:
        flow[arc] = bound
    else:  # the arc's other piece is full too
        flow[arc] = within_bounds(graph, arc, flow[arc] + piece.sign * piece.capacity)


cdef inline void carry(const Graph* graph, double* flow, Piece piece, Sum excess) noexcept nogil:
    """Set the flow on a tree arc so that it carries away the excess of the subtree below it."""
    cdef int arc = piece.arc
    cdef double noise = noise_in(excess.size, DATA_ROUNDING, graph.integral_amounts)
    add(&excess, direction(piece) * flow[arc])
    cdef double amount = direction(piece) * value(&excess) + 0.0
    cdef double above = amount - lower_of(graph, arc), below = upper_of(graph, arc) - amount
    if min(above, below) <= noise:
        amount = lower_of(graph, arc) if above <= below else upper_of(graph, arc)
    flow[arc] = amount


cdef void extract_flow(Network* s) noexcept nogil:
    """Turn answer.flow from the resting flow into the basic solution.

    Full pieces are applied first. The flows on tree arcs are then recomputed from the supplies, leaves first,
    so they carry none of the rounding error that the pivots have accumulated.
    """
    cdef const Tree* tree = &s.tree
    cdef double* flow = s.answer.flow
    cdef Piece piece
    cdef Sum* excess
    cdef int slot, place
    for slot in range(s.move_count):
        if s.pieces[slot].backward:
            fill(s.graph, flow, s.pieces[slot])
    for place in range(1, tree.count):
        piece = tree.piece[place]
        if piece.arc != ARTIFICIAL and piece.backward and tree.node[place].room_down == 0:
            fill(s.graph, flow, piece)
    find_excess(s.graph, flow, s.excess)
    place = tree.preceding[<int>ROOT]
    while place != ROOT:
        piece, excess = tree.piece[place], &s.excess[tree.name[place]]
        if piece.arc != ARTIFICIAL and tree.node[place].room_down > 0:
            carry(s.graph, flow, piece, excess[0])
        merge(&s.excess[tree.name[tree.node[place].parent]], excess)
        place = tree.preceding[place]


cdef inline void append(FlowAnswer* answer, Piece piece) noexcept nogil:
    answer.cycle[answer.cycle_length] = piece.arc if direction(piece) > 0 else ~piece.arc
    answer.cycle_length += 1


cdef void extract_cycle(Network* s, int slot) noexcept nogil:
    """Write out the cycle of an unbounded pivot. The penalty ensures that it has no artificial piece."""
    cdef int k
    s.answer.cycle_length = 0
    append(s.answer, s.pieces[slot])
    for k in range(s.cycle.target_length):
        append(s.answer, s.tree.piece[s.cycle.target_path[k]])
    for k in range(s.cycle.source_length - 1, -1, -1):
        append(s.answer, turned(s.tree.piece[s.cycle.source_path[k]]))


cdef void extract_cut(Network* s, bint short_side) noexcept nogil:
    """Mark the nodes that are short of supply if short_side, or else all the others.

    A subtree is short if its artificial piece comes from the root. At an optimum no more flow can enter such
    subtrees along the caller's arcs.
    """
    cdef const Tree* tree = &s.tree
    cdef int place = tree.following[<int>ROOT]
    cdef bint is_short = False
    while place != ROOT:
        if tree.node[place].parent == ROOT:
            is_short = tree.piece[place].backward
        s.answer.in_cut[tree.name[place]] = is_short == short_side
        place = tree.following[place]


cdef void measure_flow(const Network* s, Progress* progress) noexcept nogil:
    """The cost of a paused run's flow. The flow that is still artificial is its infeasibility."""
    cdef const double* cost = s.graph.cost
    cdef double amount
    cdef Piece piece
    cdef int k
    progress.objective = progress.primal_infeasibility = progress.dual_infeasibility = 0
    for k in range(s.graph.m):
        progress.objective += cost[k] * s.answer.flow[k]
    for k in range(s.move_count):
        piece = s.pieces[k]
        progress.objective += cost[piece.arc] * piece.sign * piece.capacity if piece.backward else 0
    for k in range(1, s.tree.count):
        piece = s.tree.piece[k]
        amount = s.tree.node[k].room_up if piece.backward else s.tree.node[k].room_down
        if piece.arc == ARTIFICIAL:
            progress.primal_infeasibility += amount
        else:
            progress.objective += cost[piece.arc] * piece.sign * amount
    progress.phase = PRIMAL_PHASE_1 if progress.primal_infeasibility > 0 else PRIMAL_PHASE_2
