"""Open and close a search, keep its cut-off up to date, and pass its points to the incumbent."""

from libc.math cimport ceil, fabs, floor
from libc.string cimport memcpy

from ..base.memory cimport release, resize, resize_bytes, resize_doubles, zeroed_doubles
from ..base.sums cimport EPSILON
from ..model.integrality cimport IMPLIED_INTEGER, nearest_integer, upwards
from ..model.settings cimport Settings
from ..simplex.state cimport Simplex
from .big_entries cimport survey_big_entries
from .domain cimport limit_objective, open_domain
from .incumbent cimport offer_point
from .program cimport Program, objective_step
from .pseudocosts cimport open_pseudocosts
from .reduction cimport free_reduction, lift, project
from .relaxation cimport close_relaxation, open_relaxation, point_of
from .safe_bound cimport resize_dual_bound
from .snapshot cimport free_snapshot
from .structure.implications cimport open_implications
from .tree cimport plant_root

# A new point must improve on the incumbent's objective z by
#     LEAST_IMPROVEMENT * (|z| + the least cost) + TERM_ROUNDING * (the size of z's terms),
# so that the search does not chase rounding errors. Neither part depends on the units of the costs.
cdef const double LEAST_IMPROVEMENT = 1e-9
cdef const double TERM_ROUNDING = 1e-14


cdef bint open_search(Search* search) noexcept nogil:
    """Set up a search that is zero but for its incumbent, monitor, mandate and reduction.

    False if out of memory.
    """
    cdef const Settings* settings = search.best.settings
    cdef const Program* program = &search.reduction.program
    cdef const Model* model = &program.model
    cdef Pool* pool = &search.pool
    search.model, search.is_integer, search.n = model, program.is_integer, model.n
    search.least_dropped = search.least_lost = search.least_elsewhere = search.root_cutoff = INFINITY
    search.known = search.root_bound.value = -INFINITY
    search.random, search.started = settings.seed, search.monitor.work
    search.step = objective_step(program)
    zeroed_doubles(pool, &search.root_x, model.n)
    resize_doubles(pool, &search.best_x, model.n)
    resize_doubles(pool, &search.guide, model.n)
    resize_dual_bound(pool, &search.root_bound, model.n)
    resize_dual_bound(pool, &search.dive_bound, model.n)
    resize_doubles(pool, &search.slip, model.n)
    resize_bytes(pool, &search.is_followed, model.n)
    resize_doubles(pool, &search.scratch, <size_t>model.n + model.m)
    resize(pool, <void**>&search.fractional, model.n, sizeof(Ranked))
    open_pseudocosts(pool, &search.pseudocosts, model.n)
    if pool.failed or not survey_big_entries(program, search.slip, search.is_followed):
        return False
    if not open_domain(&search.domain, program, search.is_followed, search.monitor):
        return False
    if not open_implications(&search.implications, model.n):
        return False
    search.domain.is_empty |= search.reduction.presolver.has_no_point
    refresh_cutoff(search)
    if not open_relaxation(&search.lp, program, settings, search.monitor):
        return False
    return plant_root(&search.tree, model.n) >= 0


cdef void close_search(Search* search) noexcept nogil:
    close_relaxation(&search.lp)
    free_snapshot(&search.snapshot)
    free_reduction(&search.reduction)
    release(&search.domain.pool)
    release(&search.domain.nogoods.pool)
    release(&search.cuts.pool)
    release(&search.explainer.pool)
    release(&search.implications.pool)
    release(&search.cliques.pool)
    release(&search.merged.pool)
    release(&search.symmetry.pool)
    release(&search.tree.pool)
    release(&search.bases.pool)
    release(&search.pool)


cdef void carry_accounts(Search* search, const Search* earlier) noexcept nogil:
    search.started, search.cut_gain = earlier.started, earlier.cut_gain
    search.second_winds = earlier.second_winds
    search.dives, search.neighbourhoods, search.kinds = earlier.dives, earlier.neighbourhoods, earlier.kinds
    search.jumps, search.analyses, search.tree_cuts = earlier.jumps, earlier.analyses, earlier.tree_cuts


cdef inline bint tells_steps_apart(double step, double size) noexcept nogil:
    """Whether the rounding error in an objective of this size is within STEP_MARGIN steps."""
    return 8 * EPSILON * size < STEP_MARGIN * step


cdef inline bint has_step_at(const Search* search, double objective) noexcept nogil:
    return tells_steps_apart(search.step, fabs(objective) + fabs(search.model.offset))


cdef void refresh_cutoff(Search* search) noexcept nogil:
    """Set cutoff and enough from the incumbent, or from the objective limit while there is none.

    With a step, the cut-off falls to just above the next better value that a point can have. That value is
    found by rounding, because a restart or a neighbourhood may have a step that the incumbent does not fit.
    """
    cdef const Incumbent* best = search.best
    cdef double offset = search.model.offset, gain = -STEP_MARGIN * search.step, goal = best.limit
    if best.objective == search.known:
        return
    search.known, search.cutoff, search.enough = best.objective, best.limit, INFINITY
    if best.objective < INFINITY:
        memcpy(search.best_x, project(&search.reduction, best.x), search.n * sizeof(double))
        goal = best.objective
        gain = LEAST_IMPROVEMENT * (fabs(goal) + best.least_cost)
        gain += TERM_ROUNDING * (best.terms + fabs(offset))
        if tells_steps_apart(best.step, best.terms + fabs(offset)):
            gain = min(gain, (1 - STEP_MARGIN) * best.step)
        search.cutoff = goal - gain
        search.enough = goal - max(best.settings.gap * fabs(goal), best.settings.absolute_gap)
    if has_step_at(search, goal):
        goal -= min(gain, STEP_MARGIN * search.step)
        search.cutoff = offset + (floor((goal - offset) / search.step) + STEP_MARGIN) * search.step
    limit_objective(&search.domain, upwards(search.cutoff - offset))


cdef double attainable(const Search* search, double bound) noexcept nogil:
    """The bound, rounded up to the next objective value that a point can have."""
    cdef double offset = search.model.offset
    if not has_step_at(search, bound):
        return bound
    return offset + search.step * ceil((bound - offset) / search.step - STEP_MARGIN)


cdef bint is_spent(Search* search, double bound) noexcept nogil:
    """Whether a node with this bound can be pruned.

    If it is pruned only for being within the gap, its bound is noted, since it limits the bound that is
    proved.
    """
    if bound > search.cutoff or bound == INFINITY:
        return True
    if attainable(search, bound) < search.enough:
        return False
    search.least_dropped = min(search.least_dropped, bound)
    return True


cdef double submit(Search* search, const double* x) noexcept nogil:
    """Offer x, in this search's columns, as an incumbent. Its objective, or infinity if it is infeasible."""
    cdef double objective = offer_point(search.best, lift(&search.reduction, x))
    refresh_cutoff(search)
    return objective


cdef int find_fractional(Search* search) noexcept nogil:
    """List the fractional integer columns after an optimal solve, and return their number.

    Only basic columns are examined, since a nonbasic integer column has a whole value. Implied integers are
    listed only if no other is fractional.
    """
    cdef const Simplex* s = &search.lp.session.simplex
    cdef const double* x = point_of(&search.lp)
    cdef int position, j, k, count = 0, chosen = 0
    for position in range(s.lp.m):
        j = s.basis.variable[position]
        if j < search.n and search.is_integer[j] and fabs(x[j] - nearest_integer(x[j])) > search.slip[j]:
            if search.lp.session.model.col_lower[j] < x[j] < search.lp.session.model.col_upper[j]:
                search.fractional[count] = Ranked(0, j)
                count += 1
    for k in range(count):
        if search.is_integer[search.fractional[k].item] != IMPLIED_INTEGER:
            search.fractional[chosen] = search.fractional[k]
            chosen += 1
    search.fractional_count = chosen or count
    return search.fractional_count
