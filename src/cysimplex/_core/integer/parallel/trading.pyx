"""What a thread gives and takes in its turn: points and bounds, and in a shared tree, all else."""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from ...base.monitor cimport Monitor, iterations, ran_out_of_memory, stop_solve, write_flag
from ...base.outcome cimport INTERRUPTED, OUT_OF_MEMORY
from ...base.sparse cimport Entries, Lists, append_line, begin_line, end_line, list_of, push_entry
from ..bases cimport discard_basis
from ..cuts.pool cimport store_cut
from ..incumbent cimport adopt_point, is_patient, prove_bound
from ..pseudocosts cimport History
from ..state cimport is_spent, is_stopped
from ..tree cimport Node, Tree, graft_node, least_open_bound, pop_best, release_node, take_oldest_recent
from ..watching cimport add_nogood
from ..witness cimport NOT_DISCARDED
from .crew cimport Crew, end_turn, take_turn

# The work between turns is at least this, plus enough for each column to pay for sharing the pseudocosts.
cdef const int64_t TURN_WORK = 2000000
cdef const int64_t TURN_WORK_PER_COL = 300
cdef const int64_t IDLE_WORK = 200000  # how far an idle thread moves its clock between turns
cdef const int MOST_POSTED_CUTS = 2000  # a pool with this many takes no more from other threads
cdef const int MOST_GIFTS = 4  # nodes for one thread in one turn
# A busy thread is given nodes too, if its best is behind by this fraction of the gap to the cut-off.
cdef const double LAG_FOR_GIFT = 0.2


cdef void trade_points(Incumbent* best, bint is_solved) noexcept nogil:
    """is_solved announces that this rival has finished."""
    if take_turn(best.desk, best.monitor):
        exchange_points(best)
        best.desk.crew.is_solved |= is_solved
        end_turn(best.desk, best.monitor)


cdef void collect_points(Search* search) noexcept nogil:
    """The first thread takes a last turn before it ends the helpers, or their latest point would be lost."""
    if search.best.desk != NULL:
        trade_points(search.best, False)
        refresh_cutoff(search)


cdef void exchange_points(Incumbent* best) noexcept nogil:
    cdef Desk* desk = best.desk
    cdef Crew* crew = desk.crew
    cdef Monitor* monitor = best.monitor
    if best.objective < crew.objective:
        memcpy(crew.x, best.x, best.program.model.n * sizeof(double))
        crew.objective, crew.terms, crew.is_rough = best.objective, best.terms, best.is_rough
    elif crew.objective < best.objective:
        adopt_point(best, crew.x, crew.objective, crew.terms)
        best.is_rough = crew.is_rough
    prove_bound(best, crew.bound)
    crew.bound = best.bound
    if desk.rank:
        crew.iterations += iterations(monitor) - desk.counted_iterations
        desk.counted_iterations = iterations(monitor)
        if best.witness != NULL and crew.witness.step == NOT_DISCARDED:
            crew.witness = best.witness[0]
    else:
        monitor.dual_iterations += crew.iterations
        crew.iterations, crew.knows_solved = 0, crew.is_solved
        if best.witness != NULL and best.witness.step == NOT_DISCARDED != crew.witness.step:
            best.witness[0] = crew.witness
    if crew.is_solved:
        stop_solve(monitor, INTERRUPTED)
    desk.next_turn = monitor.work + is_patient(best) * (TURN_WORK + TURN_WORK_PER_COL * best.program.model.n)


cdef void trade_nodes(Search* search) noexcept nogil:
    cdef Desk* desk = search.best.desk
    cdef Crew* crew = desk.crew
    cdef int k
    if not take_turn(desk, search.monitor):
        return
    exchange_points(search.best)
    exchange_history(search)
    crew.nodes += search.monitor.standing.nodes - desk.counted_nodes
    search.monitor.standing.nodes = desk.counted_nodes = crew.nodes
    search.least_dropped = crew.least_dropped = min(search.least_dropped, crew.least_dropped)
    search.least_lost = crew.least_lost = min(search.least_lost, crew.least_lost)
    read_mail(search, desk)
    search.least_elsewhere = INFINITY
    for k in range(crew.size):
        if k != desk.rank and not crew.desks[k].is_absent:
            send_mail(search, &crew.desks[k])
            search.least_elsewhere = min(search.least_elsewhere, crew.desks[k].bound)
    desk.learnt.count = desk.found.count = 0
    desk.bound = least_open_bound(&search.tree)
    desk.is_idle = search.tree.heap_count + search.tree.recent_count == 0
    if ran_out_of_memory(search.monitor):  # a node may have been lost, so no other thread may go on
        write_flag(&crew.failure, 1 + <int>OUT_OF_MEMORY)
    end_turn(desk, search.monitor)


cdef bint wait_for_nodes(Search* search) noexcept nogil:
    """For a thread with no open node. False if no thread has one worth solving, or the solve is stopped."""
    cdef bint is_first = search.best.desk.rank == 0
    while not is_stopped(search):
        trade_nodes(search)
        refresh_cutoff(search)
        if search.tree.heap_count or (is_first and is_spent(search, search.least_elsewhere)):
            break
        search.monitor.work += IDLE_WORK
        search.started += IDLE_WORK
        search.planted += IDLE_WORK
    return search.tree.heap_count > 0


cdef inline void pool_history(History* own, History* counted, History* total) noexcept nogil:
    """Add what is new in own to the total, and take that. Conflicts, with their own scale, stay."""
    total.gain += own.gain - counted.gain
    total.trials += own.trials - counted.trials
    total.dead_ends += own.dead_ends - counted.dead_ends
    total.inferences += own.inferences - counted.inferences
    total.branches += own.branches - counted.branches
    total.conflicts = own.conflicts
    own[0] = counted[0] = total[0]


cdef void exchange_history(Search* search) noexcept nogil:
    cdef History* counted = search.best.desk.counted_history
    cdef History* total = search.best.desk.crew.history
    cdef int literal
    for literal in range(2 * search.n):
        pool_history(&search.pseudocosts.of[literal], &counted[literal], &total[literal])
    pool_history(&search.pseudocosts.all, &counted[2 * search.n], &total[2 * search.n])
    search.monitor.work += 20LL * search.n


cdef bint post_cut(Desk* desk, Packed entries, double limit) noexcept nogil:
    """Keep a cut for the other threads' pools. False if out of memory."""
    cdef int k
    if not begin_line(&desk.own_pool, &desk.found, entries.count + 1):
        return False
    for k in range(entries.count):
        push_entry(&desk.found.entries, entries.index[k], entries.value[k])
    push_entry(&desk.found.entries, -1, limit)
    end_line(&desk.found)
    return True


cdef void read_mail(Search* search, Desk* desk) noexcept nogil:
    cdef Packed path, branches, cut
    cdef int k
    for k in range(desk.nogoods.count):
        add_nogood(&search.domain, list_of(&desk.nogoods, k))
    for k in range(desk.nodes.count):
        path = list_of(&desk.nodes, k)
        branches = Packed(path.count - 1, path.index + 1, path.value + 1)
        if not graft_node(&search.tree, branches, path.value[0]):
            stop_solve(search.monitor, OUT_OF_MEMORY)
    for k in range(desk.cuts.count if search.cuts.entries.count < MOST_POSTED_CUTS else 0):
        cut = list_of(&desk.cuts, k)
        cut.count -= 1
        if store_cut(&search.cuts, cut, cut.value[cut.count]) < 0:
            stop_solve(search.monitor, OUT_OF_MEMORY)
    desk.nogoods.count = desk.nodes.count = desk.cuts.count = 0


cdef void send_mail(Search* search, Desk* other) noexcept nogil:
    cdef const Lists* learnt = &search.best.desk.learnt
    cdef const Lists* found = &search.best.desk.found
    cdef Tree* tree = &search.tree
    cdef double own = least_open_bound(tree)
    cdef int _, k, gifts = min((tree.heap_count + tree.recent_count) // 2, <int>MOST_GIFTS)
    for k in range(learnt.count):
        append_line(&other.mail_pool, &other.nogoods, list_of(learnt, k))
    for k in range(found.count):
        append_line(&other.mail_pool, &other.cuts, list_of(found, k))
    if other.is_idle or (other.nodes.count == 0 and other.bound - own > LAG_FOR_GIFT * (search.cutoff - own)):
        for _ in range(gifts if other.is_idle else min(gifts, 1)):
            give_node(search, other, pop_best(tree) if tree.heap_count else take_oldest_recent(tree))
    if other.mail_pool.failed:
        stop_solve(search.monitor, OUT_OF_MEMORY)


cdef void give_node(Search* search, Desk* other, int node) noexcept nogil:
    cdef const Node* at = &search.tree.node[node]
    cdef Entries* entries = &other.nodes.entries
    cdef Py_ssize_t first
    other.bound, other.is_idle = min(other.bound, at.bound), False
    if at.basis >= 0:
        discard_basis(&search.bases, at.basis)
    if begin_line(&other.mail_pool, &other.nodes, at.depth + 1):
        first = entries.used
        push_entry(entries, -1, at.bound)
        entries.used += at.depth
        while at.depth:
            entries.index[first + at.depth], entries.value[first + at.depth] = at.literal, at.value
            at = &search.tree.node[at.parent]
        end_line(&other.nodes)
    release_node(&search.tree, node)
