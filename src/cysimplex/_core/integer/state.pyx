"""A search's memory, its cut-off, and the points that it finds."""

from libc.math cimport fabs

from ..base.integrality cimport INTEGER_TOLERANCE, nearest_integer, round_down, round_up
from ..base.memory cimport release, resize, resize_doubles
from ..base.settings cimport Settings
from ..session cimport close_session
from ..simplex.state cimport Simplex
from .domain cimport limit_objective, open_domain
from .granularity cimport objective_step
from .incumbent cimport offer_point
from .pseudocosts cimport open_pseudocosts
from .reduction cimport free_reduction, lift
from .relaxation cimport open_relaxation, point_of
from .snapshot cimport free_snapshot
from .tree cimport plant_root

cdef double PROPAGATION_TOLERANCES = 10.0  # propagation leaves close calls to the relaxation
cdef double LEAST_IMPROVEMENT = 1e-9  # relative to the objective, and to the costs if they are small
cdef double STEP_MARGIN = 0.05  # how far a computed bound may overshoot a step, as a fraction of one


cdef bint open_search(Search* search) noexcept nogil:
    """Complete a search that is all zero but for its incumbent, mandate and reduction."""
    cdef const Settings* settings = search.best.settings
    cdef const Model* model = &search.reduction.model
    cdef Pool* pool = &search.pool
    search.model, search.is_integer, search.n = model, search.reduction.is_integer, model.n
    search.step = objective_step(model, search.is_integer)
    search.least_dropped = search.least_lost = search.root_cutoff = INFINITY
    search.known = search.root_objective = -INFINITY
    search.random, search.started = settings.seed, search.monitor.work
    resize_doubles(pool, &search.root_x, model.n)
    resize_doubles(pool, &search.root_price, model.n)
    resize_doubles(pool, &search.scratch, <size_t>model.n + model.m)
    resize(pool, <void**>&search.fractional, model.n, sizeof(Ranked))
    open_pseudocosts(pool, &search.pseudocosts, model.n)
    cdef double tolerance = PROPAGATION_TOLERANCES * settings.primal_tolerance
    if pool.failed or not open_domain(&search.domain, model, search.is_integer, tolerance, search.monitor):
        return False
    refresh_cutoff(search)
    return open_relaxation(&search.lp, model, settings, search.monitor) and plant_root(&search.tree) >= 0


cdef void close_search(Search* search) noexcept nogil:
    close_session(&search.lp.session)
    free_snapshot(&search.snapshot)
    free_reduction(&search.reduction)
    release(&search.domain.pool)
    release(&search.tree.pool)
    release(&search.bases.pool)
    release(&search.pool)


cdef void refresh_cutoff(Search* search) noexcept nogil:
    """Catch up with the incumbent."""
    cdef double steps, unit = 0, best = search.best.objective, offset = search.model.offset
    cdef int j
    if best == search.known:
        return
    search.known, search.cutoff, search.enough = best, search.best.limit, INFINITY
    if best < INFINITY:
        for j in range(search.n):
            unit = max(unit, fabs(search.model.cost[j]))
        search.cutoff = best - LEAST_IMPROVEMENT * (fabs(best) + min(unit, 1.0))
        search.enough = best - search.best.settings.gap * fabs(best)
    if search.step and fabs(search.cutoff) < INFINITY:
        steps = (min(best, search.best.limit) - offset) / search.step
        steps = round_up(steps) - 1 if best < INFINITY else round_down(steps)
        search.cutoff = offset + (steps + STEP_MARGIN) * search.step
    limit_objective(&search.domain, search.cutoff - offset)


cdef double attainable(const Search* search, double bound) noexcept nogil:
    """The bound, raised to the next value that an integer point can have."""
    cdef double offset = search.model.offset
    if search.step == 0 or fabs(bound) == INFINITY:
        return bound
    return offset + search.step * round_up((bound - offset) / search.step - STEP_MARGIN)


cdef double submit(Search* search, const double* x) noexcept nogil:
    """Offer a point of this search's model. Its checked objective, or infinity if it fails the check."""
    cdef double objective = offer_point(search.best, lift(&search.reduction, x))
    refresh_cutoff(search)
    return objective


cdef int find_fractional(Search* search) noexcept nogil:
    """List them, after an optimal solve. Only a basic column can be off its integer bounds."""
    cdef const Simplex* s = &search.lp.session.simplex
    cdef const double* x = point_of(&search.lp)
    cdef int position, j, count = 0
    for position in range(s.m):
        j = s.basic[position]
        if j < search.n and search.is_integer[j] and fabs(x[j] - nearest_integer(x[j])) > INTEGER_TOLERANCE:
            if search.lp.session.model.col_lower[j] < x[j] < search.lp.session.model.col_upper[j]:
                search.fractional[count] = Ranked(0, j)
                count += 1
    search.fractional_count = count
    return count
