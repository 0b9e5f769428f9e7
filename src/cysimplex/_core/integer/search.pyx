"""The branch-and-bound loop: best-bound search with plunging, and restarts (Achterberg 2007).

A search can start another on a part of its model. A search of a neighbourhood only looks for a better point.
A restart takes over all that is left (restarts.pyx), so that presolve and the cuts can run again. With
threads, each runs this loop on its own part of the tree (parallel/crew.pxd).
"""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t
from libc.string cimport memset

from ..base.memory cimport Pool, release
from ..base.monitor cimport (
    PRESOLVE_STAGE, SIMPLEX_STAGE, check_limits, end_stage, ran_out_of_memory, stop_reason_or, stop_solve,
)
from ..base.outcome cimport INFEASIBLE, NODE_LIMIT, NUMERICAL_ERROR, OBJECTIVE_LIMIT, OPTIMAL, OUT_OF_MEMORY
from ..model.model cimport Model, nonzeros
from ..model.settings cimport OFF
from ..presolve.reduce cimport INTEGER_RULES
from .audit cimport audit_root_domain, follow_witness
from .domain cimport backtrack, settle_root
from .fixing cimport fix_by_root_prices
from .heuristics.neighbourhoods cimport (
    adapt_neighbourhood, choose_kind, enter_neighbourhood, neighbourhood_is_due,
)
from .incumbent cimport prove_bound
from .learning.inheritance cimport inherit
from .parallel.team cimport Helper, end_helpers, share_tree
from .parallel.trading cimport collect_points, trade_if_due, wait_for_nodes
from .parts cimport INHERITANCE, NEIGHBOURHOODS, SYMMETRY
from .plunging cimport Plunge, close_node, is_at_limit, next_in_plunge, visit
from .reduction cimport Reduction, reduce_program
from .restarts cimport is_worth_sharing, restart_pays, tree_lags
from .root cimport jump_if_due, prepare_root, survey_root
from .state cimport (
    Neighbourhood, attainable, carry_accounts, charge, close_search, has_incumbent, has_part, is_spent,
    is_stopped, least_bound, open_search, refresh_cutoff,
)
from .structure.symmetry cimport seek_symmetry
from .successor cimport draft_successor
from .tree cimport Tree, pop_best, push_recent, return_to_depth, shelve_recent

cdef const double SYMMETRY_SHARE = 0.1  # of the work so far
cdef const int64_t SPARE_SYMMETRY_WORK = 1000000
# A neighbourhood's search gets this many nodes, and half of the work that its parent has done outside
# neighbourhoods, but no less work than this.
cdef const int64_t NEIGHBOURHOOD_NODES = 200
cdef const int64_t LEAST_NEIGHBOURHOOD_WORK = 5000000


cdef Outcome search_program(
    Incumbent* best, const Program* program, Search* parent, Mandate mandate
) noexcept nogil:
    """Presolve the program and search it. parent is the search that it came from, or NULL.

    OPTIMAL means that no point beats the incumbent by more than the gap, even if there is no incumbent.
    UNBOUNDED means that the relaxation is unbounded.
    """
    cdef int rules = 0 if best.settings.presolve == OFF else INTEGER_RULES & best.settings.presolve_rules
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef bint is_first = mandate.is_main and parent == NULL
    cdef Reduction* earlier = NULL if parent == NULL else &parent.reduction
    cdef const Model* reduced
    cdef Search search
    memset(&search, 0, sizeof(Search))
    search.best, search.monitor, search.mandate = best, best.monitor, mandate
    end_stage(best.monitor, SIMPLEX_STAGE)
    if reduce_program(&search.reduction, program, earlier, rules, best.monitor):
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
            if parent != NULL:
                succeed(&search, parent, program)
            outcome = explore(&search)
    leave_tree(&search)
    close_search(&search)
    if outcome == OUT_OF_MEMORY:
        stop_solve(best.monitor, outcome)
    return outcome


cdef void succeed(Search* search, const Search* parent, const Program* program) noexcept nogil:
    """A restart goes on with its parent's accounts."""
    if has_part(search, INHERITANCE):
        inherit(search, parent, program)
    search.random = parent.random + 1
    if search.mandate.is_main:
        carry_accounts(search, parent)


cdef Outcome explore(Search* search) noexcept nogil:
    """Process the root, and then the tree."""
    cdef Outcome outcome = survey_root(search)
    if outcome == OPTIMAL and restart_pays(search):
        return restart(search, search.mandate.cut_work)
    if outcome == OPTIMAL:
        outcome = prepare_root(search)
    if outcome == INFEASIBLE or outcome == OBJECTIVE_LIMIT:
        return finish(search, OPTIMAL)
    if outcome != OPTIMAL and (outcome != NUMERICAL_ERROR or not search.mandate.is_main):
        return outcome
    search.tree.node[search.tree.current].bound = search.root_bound.value
    push_recent(&search.tree, search.tree.current)
    search.planted = search.monitor.work
    return explore_tree(search)


cdef Outcome explore_tree(Search* search) noexcept nogil:
    """Plunge from the open node of best bound until none is left."""
    cdef Tree* tree = &search.tree
    while True:
        shelve_recent(tree)
        publish_bound(search)
        if is_stopped(search):
            return finish(search, search.monitor.stop_reason)
        if root_has_news(search) and tighten_root_domain(search) and restart_pays(search):
            return restart(search, 0)
        while tree.heap_count and is_spent(search, tree.heap[0].score):
            close_node(search, pop_best(tree))
        if tree.heap_count == 0:
            if not (search.is_shared and wait_for_nodes(search)):
                return finish(search, stop_reason_or(search.monitor, OPTIMAL))
        elif is_at_limit(search):
            return finish(search, NODE_LIMIT)
        elif tree_lags(search):
            search.second_winds += 1
            if tighten_root_domain(search):
                return restart(search, search.monitor.work - search.planted)
        elif may_share(search):
            seek_symmetry_once(search)
            share_tree(search, explore_as_helper)
        elif neighbourhood_is_due(search) and not (search.is_shared and search.nodes == 0):
            search_neighbourhood(search)
        else:
            prepare_plunge(search)
            plunge(search, pop_best(tree))


cdef Outcome explore_as_helper(Helper* helper) noexcept nogil:
    """It has no node at first, so it starts with a neighbourhood."""
    if helper.search.has_guide and has_part(&helper.search, NEIGHBOURHOODS):
        search_neighbourhood(&helper.search)
    return explore_tree(&helper.search)


cdef inline bint may_share(const Search* search) noexcept nogil:
    if search.best.crew == NULL or search.is_shared:
        return False
    return search.mandate.is_main and is_worth_sharing(search)


cdef inline bint root_has_news(const Search* search) noexcept nogil:
    if search.cutoff < search.root_cutoff or search.domain.nogoods.has_new_unit:
        return True
    return search.nodes == 0 or (search.tree.length > 1 and search.tree.mark[1] > 0)


cdef bint tighten_root_domain(Search* search) noexcept nogil:
    """Go back to the root, and apply what has been learnt. If no point is left, drop every node: False."""
    return_to_depth(&search.tree, &search.domain, 0)
    search.domain.nogoods.has_new_unit = False
    fix_by_root_prices(search)
    if not audit_root_domain(search):
        search.tree.heap_count = 0
        return False
    settle_root(&search.domain)
    return True


cdef void seek_symmetry_once(Search* search) noexcept nogil:
    cdef int64_t work = SPARE_SYMMETRY_WORK + <int64_t>(SYMMETRY_SHARE * search.monitor.work)
    if search.mandate.is_main and has_part(search, SYMMETRY) and not search.symmetry.was_sought:
        seek_symmetry(&search.symmetry, &search.reduction.program, &search.domain, work)


cdef void prepare_plunge(Search* search) noexcept nogil:
    seek_symmetry_once(search)
    if not has_incumbent(search):
        return_to_depth(&search.tree, &search.domain, 0)
        jump_if_due(search)


cdef void plunge(Search* search, int node) noexcept nogil:
    """Go depth first from this node while the bounds stay good. Nodes that are not reached stay open."""
    cdef Plunge state = Plunge(search.tree.node[node].bound, 0)
    cdef bint has_child
    while node >= 0:
        has_child = visit(search, &state, node)
        trade_if_due(search)
        if may_share(search):
            break
        node = next_in_plunge(search, &state, has_child)


cdef void publish_bound(Search* search) noexcept nogil:
    """Report the least bound of the open, dropped and lost nodes. No node may be in progress."""
    cdef double least = min(least_bound(search), search.least_dropped, search.least_lost)
    if search.mandate.is_main and not ran_out_of_memory(search.monitor):
        prove_bound(search.best, attainable(search, least))


cdef Outcome finish(Search* search, Outcome outcome) noexcept nogil:
    """Publish the bound. The search is not optimal if a lost node might hold a better point."""
    publish_bound(search)
    if outcome == OPTIMAL and search.least_lost < INFINITY and not is_spent(search, search.least_lost):
        return NUMERICAL_ERROR
    return outcome


cdef Outcome restart(Search* search, int64_t cut_work) noexcept nogil:
    cdef Mandate mandate = search.mandate
    mandate.restarts, mandate.cut_work = mandate.restarts + 1, cut_work
    if search.is_shared:
        collect_points(search)
    leave_tree(search)
    return search_part(search, mandate)


cdef void leave_tree(Search* search) noexcept nogil:
    if search.is_shared:
        end_helpers(search.best)
    search.is_shared = False
    release(&search.tree.pool)
    release(&search.bases.pool)


cdef void search_neighbourhood(Search* search) noexcept nogil:
    cdef int64_t before = search.monitor.work, own = before - search.started - search.neighbourhoods.work
    cdef int64_t allowed = max(LEAST_NEIGHBOURHOOD_WORK, own // 2)
    cdef double known = search.best.objective
    cdef Neighbourhood kind = choose_kind(search)
    cdef Outcome outcome = NODE_LIMIT
    if tighten_root_domain(search):
        if enter_neighbourhood(search, kind):
            outcome = search_part(search, Mandate(False, 0, NEIGHBOURHOOD_NODES, before + allowed, 0))
        backtrack(&search.domain, 0)
    refresh_cutoff(search)
    if search.best.objective == known:
        adapt_neighbourhood(search, kind, outcome == OPTIMAL)
    charge(&search.neighbourhoods, search.monitor.work - before, search.best.objective < known)
    charge(&search.kinds[<int>kind].account, search.monitor.work - before, search.best.objective < known)


cdef Outcome search_part(Search* search, Mandate mandate) noexcept nogil:
    """Search the model within the domain's bounds."""
    cdef Pool pool = Pool(NULL, False)
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef Program program
    if draft_successor(&pool, search, &program):
        outcome = search_program(search.best, &program, search, mandate)
    else:
        stop_solve(search.monitor, outcome)
    release(&pool)
    return outcome
