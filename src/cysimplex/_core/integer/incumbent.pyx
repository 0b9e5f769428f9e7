"""Keep the best point. Each candidate is rounded to exact integers and checked on the caller's model."""

from libc.math cimport INFINITY, fabs, isnan
from libc.string cimport memcpy, memset

from ..base.memory cimport resize_doubles
from ..base.outcome cimport OPTIMAL
from ..base.sums cimport Sum, add_product, value
from ..model.integrality cimport nearest_integer
from ..model.model cimport nonzeros
from .program cimport is_feasible, objective_step, prepare_program
from .restriction cimport solve_restriction


cdef bint open_incumbent(
    Incumbent* best, const Model* model, const int8_t* is_integer, const Settings* settings, Monitor* monitor
) noexcept nogil:
    """False if out of memory. The pool must be released either way."""
    cdef double limit = model.sense * settings.objective_limit
    cdef int j
    memset(best, 0, sizeof(Incumbent))
    best.settings, best.monitor, best.least_cost = settings, monitor, least_cost(model)
    best.objective, best.bound, best.presolved_size[0] = INFINITY, -INFINITY, -1
    best.limit = INFINITY if isnan(limit) else limit
    if fabs(best.limit) < INFINITY:  # a point that ties with the limit is as good
        best.limit += settings.dual_tolerance * (min(best.least_cost, 1.0) + fabs(limit))
    for j in range(model.n):
        best.has_continuous |= not is_integer[j]
    prepare_program(&best.pool, model, is_integer, settings.primal_tolerance, &best.program)
    best.step = objective_step(&best.program)
    allocate_points(best)
    publish(best)
    return not best.pool.failed


cdef void allocate_points(Incumbent* best) noexcept nogil:
    cdef const Model* model = &best.program.model
    best.x = best.trial = best.fixed_lower = best.fixed_upper = best.scratch = NULL
    resize_doubles(&best.pool, &best.x, model.n)
    resize_doubles(&best.pool, &best.trial, model.n)
    resize_doubles(&best.pool, &best.fixed_lower, model.n)
    resize_doubles(&best.pool, &best.fixed_upper, model.n)
    resize_doubles(&best.pool, &best.scratch, 3 * <size_t>model.m)


cdef bint copy_incumbent(Incumbent* copy, const Incumbent* best) noexcept nogil:
    """The copy shares the program. False if out of memory."""
    copy[0] = best[0]
    copy.pool = Pool(NULL, False)
    allocate_points(copy)
    if best.objective < INFINITY and not copy.pool.failed:
        memcpy(copy.x, best.x, best.program.model.n * sizeof(double))
    return not copy.pool.failed


cdef double least_cost(const Model* model) noexcept nogil:
    cdef double least = INFINITY
    cdef int j
    for j in range(model.n):
        if model.cost[j] != 0:
            least = min(least, fabs(model.cost[j]))
    return least if least < INFINITY else 1


cdef double offer_point(Incumbent* best, const double* x) noexcept nogil:
    """Round x, and keep it if it is the best so far. Return its objective, or infinity if it is infeasible.

    If the rounded point violates a row, an LP over the continuous columns tries to repair it.
    """
    if not (holds_when_rounded(best, x) or (best.has_continuous and complete_trial(best))):
        return INFINITY
    cdef Sum objective = trial_objective(best)
    if value(&objective) < best.objective and value(&objective) <= best.limit:
        adopt_point(best, best.trial, value(&objective), objective.size)
        if best.desk != NULL:
            best.desk.next_turn = 0  # so that the other threads soon have it
    return value(&objective)


cdef void polish_incumbent(Incumbent* best) noexcept nogil:
    """Fix the incumbent's integer columns, and solve an LP to make the continuous ones optimal.

    The objective may get slightly worse, since the point may have gained by violating rows within the
    tolerance.
    """
    cdef double acceptable = best.objective + best.settings.primal_tolerance * (1 + fabs(best.objective))
    cdef Sum objective
    if best.objective < INFINITY and best.has_continuous:
        memcpy(best.trial, best.x, best.program.model.n * sizeof(double))
        if complete_trial(best):
            objective = trial_objective(best)
            if value(&objective) <= min(acceptable, best.limit):
                adopt_point(best, best.trial, value(&objective), objective.size)


cdef void prove_bound(Incumbent* best, double bound) noexcept nogil:
    """Record a lower bound on every point that is better than the incumbent and within the limit."""
    best.bound = max(best.bound, bound)
    publish(best)


cdef Sum trial_objective(const Incumbent* best) noexcept nogil:
    cdef const Model* model = &best.program.model
    cdef Sum total = Sum(model.sense * model.offset, 0, 0)
    cdef int j
    for j in range(model.n):
        if best.trial[j] != 0:
            add_product(&total, model.sense * model.cost[j], best.trial[j])
    return total


cdef void adopt_point(Incumbent* best, const double* x, double objective, double terms) noexcept nogil:
    """Keep a point that has been checked. The host hears of it at the next iteration."""
    memcpy(best.x, x, best.program.model.n * sizeof(double))
    best.objective, best.terms, best.is_rough, best.monitor.next_report = objective, terms, False, 0
    publish(best)


cdef void publish(Incumbent* best) noexcept nogil:
    best.monitor.standing.incumbent = best.program.model.sense * best.objective
    best.monitor.standing.bound = best.program.model.sense * min(best.bound, best.objective, best.limit)


cdef bint holds_when_rounded(Incumbent* best, const double* x) noexcept nogil:
    cdef const Model* model = &best.program.model
    cdef double entry
    cdef int j
    for j in range(model.n):
        entry = nearest_integer(x[j]) if best.program.is_integer[j] else x[j]
        best.trial[j] = min(max(entry, model.col_lower[j]), model.col_upper[j])
    best.monitor.work += model.n + nonzeros(model)
    return is_feasible(&best.program, best.trial, best.scratch)


cdef bint complete_trial(Incumbent* best) noexcept nogil:
    """Fix the trial's integers, and solve for the other columns. False if that gives no point."""
    cdef const Model* model = &best.program.model
    cdef int j
    for j in range(model.n):
        best.fixed_lower[j] = best.trial[j] if best.program.is_integer[j] else model.col_lower[j]
        best.fixed_upper[j] = best.trial[j] if best.program.is_integer[j] else model.col_upper[j]
    return OPTIMAL == solve_restriction(
        &best.program, best.fixed_lower, best.fixed_upper, best.settings, best.monitor, best.trial, NULL
    ) and is_feasible(&best.program, best.trial, best.scratch)
