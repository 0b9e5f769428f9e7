"""Start and end the helpers: as rivals of the first thread, or as partners in its tree."""

from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX
from libc.string cimport memcpy, memset

from ...base.memory cimport release, renew_zeroed, resize, resize_doubles
from ...base.monitor cimport Hooks, iterations, stop_solve, write_count, write_flag
from ...base.outcome cimport OPTIMAL, OUT_OF_MEMORY
from ...base.threads cimport join_thread, start_thread
from ..incumbent cimport copy_incumbent
from ..pseudocosts cimport History
from ..state cimport close_search
from ..tree cimport least_open_bound
from .cloning cimport clone_search
from .crew cimport Desk
from .trading cimport collect_points, trade_points

cdef const int MOST_THREADS = 64


cdef void start_rivals(Crew* crew, Incumbent* best, Mandate mandate, Job job) noexcept nogil:
    """From here on best.crew is set, even when no helper runs."""
    cdef int k
    best.crew = crew
    if open_crew(best):
        for k in range(1, crew.size):
            (<Helper*>crew.helpers)[k].search.mandate = mandate
        launch(best, job)


cdef void share_tree(Search* search, Job job) noexcept nogil:
    """End any rivals, and give each helper a copy of the search, with no nodes yet."""
    cdef Crew* crew = search.best.crew
    cdef Helper* helper
    cdef bint is_ready = True
    cdef int k
    collect_points(search)
    end_helpers(search.best)
    if search.monitor.is_stopped or not open_crew(search.best):
        return
    crew.shares_tree, crew.nodes = True, search.monitor.standing.nodes
    crew.desks[0].bound, crew.desks[0].is_idle = least_open_bound(&search.tree), False
    crew.history = copy_history(crew, search)
    search.is_shared = True
    for k in range(crew.size):
        helper = &(<Helper*>crew.helpers)[k]
        crew.desks[k].counted_history, crew.desks[k].counted_nodes = copy_history(crew, search), crew.nodes
        is_ready &= k == 0 or clone_search(&helper.search, &helper.best, search)
    if is_ready and not crew.pool.failed:
        launch(search.best, job)
    else:
        stop_solve(search.monitor, OUT_OF_MEMORY)


cdef History* copy_history(Crew* crew, const Search* search) noexcept nogil:
    cdef History* history = NULL
    resize(&crew.pool, <void**>&history, 2 * <size_t>search.n + 1, sizeof(History))
    if not crew.pool.failed:
        memcpy(history, search.pseudocosts.of, 2 * <size_t>search.n * sizeof(History))
        history[2 * search.n] = search.pseudocosts.all
    return history


cdef bint open_crew(Incumbent* best) noexcept nogil:
    """False if memory ran out, which stops the solve."""
    cdef Crew* crew = best.crew
    cdef bint is_ready = True
    cdef int k, size = min(best.settings.threads, MOST_THREADS)
    memset(crew, 0, sizeof(Crew))
    crew.objective = crew.least_dropped = crew.least_lost = INFINITY
    crew.bound = -INFINITY
    resize_doubles(&crew.pool, &crew.x, best.program.model.n)
    renew_zeroed(&crew.pool, <void**>&crew.desks, size, sizeof(Desk))
    renew_zeroed(&crew.pool, &crew.helpers, size, sizeof(Helper))
    crew.size = 0 if crew.pool.failed else size
    for k in range(crew.size):
        crew.desks[k].crew, crew.desks[k].rank, crew.desks[k].clock = crew, k, best.monitor.work
        crew.desks[k].bound, crew.desks[k].is_idle = INFINITY, True
        is_ready &= k == 0 or equip_helper(&(<Helper*>crew.helpers)[k], &crew.desks[k], best)
    if crew.pool.failed or not is_ready:
        stop_solve(best.monitor, OUT_OF_MEMORY)
    return not best.monitor.is_stopped


cdef bint equip_helper(Helper* helper, Desk* desk, const Incumbent* best) noexcept nogil:
    """Only the first thread calls the host's hooks, and applies the limits on nodes and iterations."""
    helper.monitor, helper.settings = best.monitor[0], best.settings[0]
    helper.monitor.hooks = Hooks(NULL, NULL, NULL, &desk.crew.must_end)
    helper.monitor.iteration_limit, helper.monitor.shown_work = INT64_MAX, &desk.clock
    helper.settings.threads, helper.settings.seed = 1, best.settings.seed + desk.rank
    desk.counted_iterations = iterations(&helper.monitor)
    cdef bint is_ready = copy_incumbent(&helper.best, best)
    helper.best.settings, helper.best.monitor = &helper.settings, &helper.monitor
    helper.best.desk, helper.best.crew = desk, NULL
    if best.witness != NULL:
        helper.witness, helper.best.witness = best.witness[0], &helper.witness
    return is_ready


cdef void launch(Incumbent* best, Job job) noexcept nogil:
    """No helper gets a turn before the first thread's clock has moved, so the desks can still be written."""
    cdef Crew* crew = best.crew
    cdef Helper* helper
    cdef int k
    for k in range(1, crew.size):
        helper = &(<Helper*>crew.helpers)[k]
        helper.job, helper.thread.run, helper.thread.argument = job, run_helper, helper
        helper.has_started = start_thread(&helper.thread)
        if not helper.has_started:
            crew.desks[k].is_absent = True
            write_count(&crew.desks[k].clock, INT64_MAX)
    best.desk, best.monitor.shown_work = &crew.desks[0], &crew.desks[0].clock


cdef void run_helper(void* argument) noexcept nogil:
    """A rival that finishes says so. One that cannot just leaves, but a partner's nodes would be lost."""
    cdef Helper* helper = <Helper*>argument
    cdef Desk* desk = helper.best.desk
    cdef Outcome outcome = helper.job(helper)
    if desk.crew.shares_tree or outcome == OUT_OF_MEMORY:
        write_flag(&desk.crew.failure, 1 + <int>outcome)
    elif outcome == OPTIMAL:
        trade_points(&helper.best, True)
    write_count(&desk.clock, INT64_MAX)


cdef void end_helpers(Incumbent* best) noexcept nogil:
    """The first thread's clock stands still meanwhile, so nothing that it reads can change."""
    cdef Crew* crew = best.crew
    cdef Helper* helpers = <Helper*>crew.helpers
    cdef int k
    write_flag(&crew.must_end, True)
    for k in range(crew.size):
        if helpers[k].has_started:
            join_thread(&helpers[k].thread)
    for k in range(crew.size):
        close_search(&helpers[k].search)
        release(&helpers[k].best.pool)
        release(&crew.desks[k].own_pool)
        release(&crew.desks[k].mail_pool)
    release(&crew.pool)
    crew.size, crew.helpers, best.desk, best.monitor.shown_work = 0, NULL, NULL, NULL
