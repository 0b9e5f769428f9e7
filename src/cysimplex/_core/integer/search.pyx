"""The branch-and-bound loop: best-bound search with plunging, and restarts (Achterberg 2007).

A search can start another on a part of its model. A search of a neighbourhood only looks for a better point.
A restart takes over all that is left once many columns are fixed, so that presolve and the cuts can run
again.
"""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t
from libc.string cimport memset

from ..base.memory cimport Pool, release, resize_doubles
from ..base.monitor cimport (
    PRESOLVE_STAGE, SIMPLEX_STAGE, check_limits, end_stage, ran_out_of_memory, stop_reason_or, stop_solve,
)
from ..base.outcome cimport INFEASIBLE, NODE_LIMIT, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY
from ..model.model cimport Model, nonzeros
from ..model.settings cimport OFF
from ..presolve.reduce cimport INTEGER_RULES
from .audit cimport audit_root_domain, follow_witness
from .domain cimport lower_of, upper_of, width_of
from .fixing cimport fix_by_root_prices
from .heuristics.neighbourhoods cimport choose_neighbourhood, neighbourhood_is_due
from .incumbent cimport prove_bound
from .plunging cimport Plunge, close_node, is_at_limit, next_in_plunge, visit
from .reduction cimport reduce_program
from .root cimport prepare_root
from .state cimport Search, attainable, close_search, is_spent, is_stopped, open_search, refresh_cutoff
from .tree cimport Tree, least_open_bound, pop_best, push_recent, return_to_depth, shelve_recent

# The fraction of the integer columns that must be fixed for a restart: at the root, and later.
cdef const double ROOT_RESTART = 0.1
cdef const double TREE_RESTART = 0.3
cdef const int MOST_RESTARTS = 10
# A neighbourhood's search gets this many nodes, and half of the work that its parent has done outside
# neighbourhoods, but no less work than this.
cdef const int64_t NEIGHBOURHOOD_NODES = 200
cdef const int64_t LEAST_NEIGHBOURHOOD_WORK = 5000000


cdef Outcome search_program(
    Incumbent* best, const Program* program, Reduction* parent, Mandate mandate
) noexcept nogil:
    """Presolve the program and search it. parent is the reduction that it came from, or NULL.

    OPTIMAL means that no point beats the incumbent by more than the gap, even if there is no incumbent.
    UNBOUNDED means that the relaxation is unbounded.
    """
    cdef int rules = 0 if best.settings.presolve == OFF else INTEGER_RULES & best.settings.presolve_rules
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef bint is_first = mandate.is_main and parent == NULL
    cdef const Model* reduced
    cdef Search search
    memset(&search, 0, sizeof(Search))
    search.best, search.monitor, search.mandate = best, best.monitor, mandate
    end_stage(best.monitor, SIMPLEX_STAGE)
    if reduce_program(&search.reduction, program, parent, rules, best.monitor):
        end_stage(best.monitor, PRESOLVE_STAGE)
        if is_first and search.reduction.presolver.removed and not is_stopped(&search):
            reduced = &search.reduction.program.model
            best.presolved_size = [reduced.m, reduced.n, nonzeros(reduced)]
        if search.reduction.gave_up and not mandate.is_main:
            outcome = OPTIMAL
        elif check_limits(best.monitor):
            outcome = best.monitor.stop_reason
        elif open_search(&search):
            follow_witness(&search)
            outcome = explore(&search)
    close_search(&search)
    if outcome == OUT_OF_MEMORY:
        stop_solve(best.monitor, outcome)
    return outcome


cdef Outcome explore(Search* search) noexcept nogil:
    """Process the root, and then plunge from the open node of best bound until none is left."""
    cdef Tree* tree = &search.tree
    cdef Outcome outcome = prepare_root(search)
    if outcome == INFEASIBLE or outcome == OBJECTIVE_LIMIT:
        return finish(search, OPTIMAL)
    if outcome != OPTIMAL and (outcome != NUMERICAL_ERROR or not search.mandate.is_main):
        return outcome
    cdef int node = tree.current
    tree.node[node].bound = search.root_bound.value
    push_recent(tree, node)
    publish_bound(search)
    if search.mandate.is_main and outcome == OPTIMAL and search.fractional_count:
        search_neighbourhood(search)
    while True:
        if is_stopped(search):
            return finish(search, search.monitor.stop_reason)
        if search.cutoff < search.root_cutoff or search.nodes == 0:
            return_to_depth(tree, &search.domain, 0)
            fix_by_root_prices(search)
            if not audit_root_domain(search):
                tree.heap_count = tree.recent_count = 0
            elif restart_pays(search):
                return restart(search)
        shelve_recent(tree)
        publish_bound(search)
        while tree.heap_count and is_spent(search, tree.heap[0].score):
            close_node(search, pop_best(tree))
        if tree.heap_count == 0:
            return finish(search, stop_reason_or(search.monitor, OPTIMAL))
        if is_at_limit(search):
            return finish(search, NODE_LIMIT)
        plunge(search, pop_best(tree))


cdef void plunge(Search* search, int node) noexcept nogil:
    """Go depth first from this node while the bounds stay good. Nodes that are not reached stay open."""
    cdef Plunge state = Plunge(search.tree.node[node].bound, 0)
    cdef bint has_child
    while node >= 0:
        has_child = visit(search, &state, node)
        if has_child and search.fractional_count and neighbourhood_is_due(search):
            search_neighbourhood(search)
        node = next_in_plunge(search, &state, has_child)


cdef void publish_bound(Search* search) noexcept nogil:
    """Report the least bound of the open, dropped and lost nodes. No node may be in progress."""
    cdef double least = min(least_open_bound(&search.tree), search.least_dropped, search.least_lost)
    if search.mandate.is_main and not ran_out_of_memory(search.monitor):
        prove_bound(search.best, attainable(search, least))


cdef Outcome finish(Search* search, Outcome outcome) noexcept nogil:
    """Publish the bound. The search is not optimal if a lost node might hold a better point."""
    publish_bound(search)
    if outcome == OPTIMAL and search.least_lost < INFINITY and not is_spent(search, search.least_lost):
        return NUMERICAL_ERROR
    return outcome


cdef bint restart_pays(const Search* search) noexcept nogil:
    """Whether enough integer columns are fixed in the domain, which must be the root's."""
    cdef int j, integers = 0, fixed = 0
    if search.best.settings.presolve == OFF or search.mandate.restarts == MOST_RESTARTS:
        return False
    if attainable(search, least_open_bound(&search.tree)) >= search.enough:
        return False
    for j in range(search.n):
        if search.is_integer[j] and search.model.col_lower[j] < search.model.col_upper[j]:
            integers += 1
            fixed += width_of(&search.domain, j) == 0
    return fixed > (TREE_RESTART if search.nodes else ROOT_RESTART) * integers


cdef Outcome restart(Search* search) noexcept nogil:
    cdef Mandate mandate = search.mandate
    mandate.restarts += 1
    return search_part(search, mandate)


cdef void search_neighbourhood(Search* search) noexcept nogil:
    """Run RINS or RENS around the relaxation's last optimum."""
    cdef int64_t before = search.monitor.work, own = before - search.started - search.neighbourhoods.work
    cdef int64_t allowed = max(LEAST_NEIGHBOURHOOD_WORK, own // 2)
    cdef double known = search.best.objective
    if is_stopped(search) or attainable(search, search.lp.objective) >= min(search.enough, search.cutoff):
        return
    search_part(search, Mandate(False, 0, NEIGHBOURHOOD_NODES, before + allowed))
    refresh_cutoff(search)
    search.neighbourhoods.calls += 1
    search.neighbourhoods.successes += search.best.objective < known
    search.neighbourhoods.work += search.monitor.work - before


cdef Outcome search_part(Search* search, Mandate mandate) noexcept nogil:
    """Search the model within tighter bounds: the domain's for a restart, or else a neighbourhood's."""
    cdef bint is_restart = mandate.restarts > 0
    cdef Pool pool = Pool(NULL, False)
    cdef Program program = search.reduction.program
    cdef Model* part = &program.model
    cdef Outcome outcome = NODE_LIMIT
    cdef int j
    part.col_lower = part.col_upper = NULL
    resize_doubles(&pool, &part.col_lower, part.n)
    resize_doubles(&pool, &part.col_upper, part.n)
    if pool.failed:
        outcome = OUT_OF_MEMORY
        stop_solve(search.monitor, outcome)
    else:
        for j in range(part.n):
            part.col_lower[j], part.col_upper[j] = search.model.col_lower[j], search.model.col_upper[j]
            if search.is_followed[j] and (is_restart or search.nodes == 0):
                part.col_lower[j] = lower_of(&search.domain, j)
                part.col_upper[j] = upper_of(&search.domain, j)
        if is_restart or choose_neighbourhood(search, part.col_lower, part.col_upper):
            outcome = search_program(search.best, &program, &search.reduction, mandate)
    release(&pool)
    return outcome
