"""Recognise a linear program that is a flow problem, and find its basis by the network simplex method.

It is one if the rows can be given signs so that each column has at most two entries, which are opposite. Each
row is then a node, and each column an arc. One more node, the *ground*, takes the loose ends: those of
columns with one entry, and an arc for the logical of each row that is not an equation.
"""

from libc.math cimport INFINITY, fabs
from libc.stdint cimport INT64_MAX, int8_t
from libc.string cimport memset

from ..base.disjoint_sets cimport root_of, separate_all, unite
from ..base.memory cimport (
    Pool, release, resize_bytes, resize_doubles, resize_ints, zeroed_bytes, zeroed_doubles, zeroed_ints,
)
from ..base.monitor cimport Progress, iterations, send_report
from ..base.outcome cimport OUT_OF_MEMORY, PAUSED, UNFINISHED
from ..base.sparse cimport Packed, line_of
from ..model.answer cimport AT_LOWER, AT_UPPER, BASIC
from ..network.extract cimport measure_flow
from ..network.graph cimport FlowAnswer, Graph, survey_graph
from ..network.method cimport free_network, run_network, start_network
from ..network.state cimport ARTIFICIAL, ROOT, Network, Piece, Tree


cdef const int LEAST_NETWORK_ROWS = 50  # a smaller model is solved in the time that the copy would take
cdef const int WORK_BETWEEN_PAUSES = 10000  # a run pauses to report, if the host wants reports

cdef struct Flow:
    Pool pool
    Graph graph
    FlowAnswer answer
    int8_t* sign     # by row
    int* variable    # by arc
    int* tail        # by arc, as are the next four; the graph only reads them
    int* head
    double* cost
    double* lower
    double* upper
    double* rest     # by arc: the bound at which it starts
    double* supply   # by node


cdef Outcome find_network_basis(
    const Model* model, const Settings* settings, Monitor* monitor, int8_t* status
) noexcept nogil:
    """UNFINISHED, with the statuses untouched, if the model is no network."""
    cdef Outcome outcome = UNFINISHED
    cdef Network network
    cdef Flow flow
    if model.m < LEAST_NETWORK_ROWS or not has_paired_entries(model):
        return UNFINISHED
    memset(&flow, 0, sizeof(Flow))
    memset(&network, 0, sizeof(Network))
    if choose_signs(&flow, model) and build_graph(&flow, model):
        outcome = OUT_OF_MEMORY
        if start_network(&network, &flow.graph, settings, flow.rest):
            outcome = run_and_report(&network, &flow, model, settings, monitor)
        if outcome != OUT_OF_MEMORY:
            read_statuses(&flow, &network, model, status)
    outcome = OUT_OF_MEMORY if flow.pool.failed else outcome
    free_network(&network)
    release(&flow.pool)
    return outcome


cdef bint has_paired_entries(const Model* model) noexcept nogil:
    cdef Packed column
    cdef int j
    for j in range(model.n):
        column = line_of(&model.columns, j)
        if column.count > 2 or (column.count == 2 and fabs(column.value[0]) != fabs(column.value[1])):
            return False
    return True


cdef bint choose_signs(Flow* flow, const Model* model) noexcept nogil:
    """Item 2i stands for row i, and 2i + 1 for its negative. False if a row would have to be both."""
    cdef int* parent = NULL
    cdef Packed column
    cdef int i, j, alike
    resize_ints(&flow.pool, &parent, 2 * <size_t>model.m)
    resize_bytes(&flow.pool, &flow.sign, model.m)
    if flow.pool.failed:
        return False
    separate_all(parent, 2 * model.m)
    for j in range(model.n):
        column = line_of(&model.columns, j)
        if column.count == 2:
            alike = column.value[0] == column.value[1]
            if unite(parent, 2 * column.index[0], 2 * column.index[1] + alike):
                unite(parent, 2 * column.index[0] + 1, 2 * column.index[1] + 1 - alike)
    for i in range(model.m):
        if root_of(parent, 2 * i) == root_of(parent, 2 * i + 1):
            return False
        flow.sign[i] = -1 if root_of(parent, 2 * i) & 1 else 1
    return True


cdef bint build_graph(Flow* flow, const Model* model) noexcept nogil:
    """False if out of memory."""
    cdef size_t arcs = <size_t>model.n + model.m, nodes = <size_t>model.m + 1
    cdef Pool* pool = &flow.pool
    cdef Graph* graph = &flow.graph
    cdef double cost, minus_one = -1
    cdef int i, j
    resize_ints(pool, &flow.variable, arcs)
    resize_ints(pool, &flow.tail, arcs)
    resize_ints(pool, &flow.head, arcs)
    resize_doubles(pool, &flow.cost, arcs)
    resize_doubles(pool, &flow.lower, arcs)
    resize_doubles(pool, &flow.upper, arcs)
    resize_doubles(pool, &flow.rest, arcs)
    zeroed_doubles(pool, &flow.supply, nodes)
    zeroed_doubles(pool, &flow.answer.flow, arcs)
    zeroed_doubles(pool, &flow.answer.potential, nodes)
    zeroed_bytes(pool, &flow.answer.in_cut, nodes)
    zeroed_ints(pool, &flow.answer.cycle, nodes + 1)
    if pool.failed:
        return False
    graph.n, graph.supply = nodes, flow.supply
    graph.tail, graph.head, graph.cost = flow.tail, flow.head, flow.cost
    graph.lower, graph.upper, graph.lower_step, graph.upper_step = flow.lower, flow.upper, 1, 1
    for j in range(model.n):
        cost = model.sense * model.cost[j]
        add_arc(flow, j, line_of(&model.columns, j), cost, model.col_lower[j], model.col_upper[j])
    for i in range(model.m):
        if model.row_lower[i] < model.row_upper[i]:
            add_arc(flow, model.n + i, Packed(1, &i, &minus_one), 0, model.row_lower[i], model.row_upper[i])
        else:
            flow.supply[i] = flow.sign[i] * model.row_lower[i]
            flow.supply[model.m] -= flow.supply[i]
    survey_graph(graph)
    return graph.largest_cost < INFINITY and graph.forced_amount < INFINITY


cdef inline void add_arc(
    Flow* flow, int j, Packed column, double cost, double lower, double upper
) noexcept nogil:
    """Its flow is variable j times the size of the column's entries."""
    cdef double size = fabs(column.value[0]) if column.count else 1
    cdef double nearer = upper if fabs(upper) < fabs(lower) else lower
    cdef int e, arc = flow.graph.m
    flow.graph.m += 1
    flow.tail[arc] = flow.head[arc] = flow.graph.n - 1
    for e in range(column.count):
        if column.value[e] * flow.sign[column.index[e]] > 0:
            flow.tail[arc] = column.index[e]
        else:
            flow.head[arc] = column.index[e]
    flow.variable[arc], flow.cost[arc] = j, cost / size
    flow.lower[arc], flow.upper[arc] = lower * size, upper * size
    flow.rest[arc] = nearer * size if fabs(nearer) < INFINITY else 0


cdef Outcome run_and_report(
    Network* network, Flow* flow, const Model* model, const Settings* settings, Monitor* monitor
) noexcept nogil:
    cdef Outcome outcome = PAUSED
    cdef Progress progress
    while outcome == PAUSED:
        monitor.pause_at = INT64_MAX if monitor.hooks.report == NULL else monitor.work + WORK_BETWEEN_PAUSES
        outcome = run_network(network, settings, monitor, &flow.answer)
        if outcome == PAUSED and iterations(monitor) >= monitor.next_report:
            measure_flow(network, &progress)
            progress.objective = model.sense * progress.objective + model.offset
            if not send_report(monitor, &progress):
                outcome = monitor.stop_reason
    monitor.pause_at = INT64_MAX
    return outcome


cdef void read_statuses(
    const Flow* flow, const Network* network, const Model* model, int8_t* status
) noexcept nogil:
    """The tree's arcs are basic, and so is the logical at the top of each subtree without the ground."""
    cdef const Tree* tree = &network.tree
    cdef Piece piece
    cdef int arc, slot, place, grounded = tree.place[model.m]
    memset(status + model.n, AT_LOWER, model.m)
    for arc in range(flow.graph.m):
        status[flow.variable[arc]] = AT_UPPER if flow.rest[arc] == flow.upper[arc] else AT_LOWER
    for slot in range(network.move_count):
        piece = network.pieces[slot]
        if piece.backward:  # it is full
            status[flow.variable[piece.arc]] = AT_UPPER if piece.sign > 0 else AT_LOWER
    while tree.node[grounded].parent != ROOT:
        grounded = tree.node[grounded].parent
    for place in range(1, tree.count):
        if tree.piece[place].arc != ARTIFICIAL:
            status[flow.variable[tree.piece[place].arc]] = BASIC
        elif place != grounded:
            status[model.n + tree.name[place]] = BASIC
