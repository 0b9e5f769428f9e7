"""Solve a program's LP relaxation within given bounds, from scratch and with the fixed columns removed.

A fixed column with a big M would dominate the scaling of its rows, and while basic it could miss its value by
the tolerance. Here it becomes an exact constant, so the rows are scaled for the columns that remain.
"""

from libc.math cimport INFINITY, NAN, fabs, frexp, ldexp
from libc.string cimport memset

from ..base.memory cimport Pool, release, renew_zeroed, zeroed_doubles
from ..base.monitor cimport stop_solve
from ..base.outcome cimport OPTIMAL, OUT_OF_MEMORY
from ..base.sparse cimport Packed, line_of
from ..base.sums cimport Sum, add_product
from ..model.model cimport Model, allocate_model, nonzeros
from ..model.settings cimport AUTO
from ..solve.session cimport Session, close_session, fit_answer
from ..solve.stages cimport run_stages
from .program cimport ACCEPTED_LEEWAYS

cdef struct Restriction:
    Pool pool
    const Program* program
    Model model
    Sum* constant       # by row: the fixed columns' terms
    double* row_factor  # by row: a power of two that scales its tolerance up to the LP's; 0 if it is empty
    double cost_factor  # a power of two that scales small costs up, to a largest of about 1


cdef Outcome solve_restriction(
    const Program* program, const double* lower, const double* upper, const Settings* settings,
    Monitor* monitor, double* x, double* y,
) noexcept nogil:
    """If the outcome is OPTIMAL, x gets the point, and y, unless NULL, the duals of the minimisation.

    A row that has only fixed columns is not checked. x may be the same array as lower or upper.
    """
    cdef Settings own = settings[0]
    cdef Outcome outcome = OUT_OF_MEMORY
    cdef Restriction r
    cdef Session session
    memset(&r, 0, sizeof(Restriction))
    memset(&session, 0, sizeof(Session))
    r.program, own.presolve, own.objective_limit = program, AUTO, NAN
    if allocate(&r):
        sum_fixed_cols(&r, lower, upper, settings.primal_tolerance)
        copy_free_cols(&r, lower, upper)
        copy_row_bounds(&r)
        monitor.work += 10LL * (nonzeros(&program.model) + program.model.n + program.model.m)
        session.model = r.model
        if fit_answer(&session):
            outcome = run_stages(&session, &own, monitor)
    if outcome == OPTIMAL:
        read_answer(&r, &session, lower, upper, x, y)
    elif outcome == OUT_OF_MEMORY:
        stop_solve(monitor, outcome)
    close_session(&session)
    release(&r.pool)
    return outcome


cdef bint allocate(Restriction* r) noexcept nogil:
    cdef const Model* whole = &r.program.model
    allocate_model(&r.pool, &r.model, whole.m, whole.n, nonzeros(whole))
    r.model.n, r.model.sense = 0, 1  # it has room for every column, and holds none yet
    renew_zeroed(&r.pool, <void**>&r.constant, whole.m, sizeof(Sum))
    zeroed_doubles(&r.pool, &r.row_factor, whole.m)
    return not r.pool.failed


cdef inline double factor_to_reach(double size, double goal) noexcept nogil:
    """A power of two that lifts a positive size to about the goal; 1 if it is near enough already."""
    cdef int exponent
    if not 0 < size < 0.5 * goal:
        return 1
    frexp(goal / size, &exponent)
    return ldexp(1, exponent)


cdef void sum_fixed_cols(
    Restriction* r, const double* lower, const double* upper, double tolerance
) noexcept nogil:
    """Sum the fixed columns' terms, and choose the scale factors, since an LP's tolerances are absolute."""
    cdef const Model* whole = &r.program.model
    cdef double largest_cost = 0
    cdef Packed column
    cdef int i, j, e
    for j in range(whole.n):
        column = line_of(&whole.columns, j)
        if lower[j] < upper[j]:
            largest_cost = max(largest_cost, fabs(whole.cost[j]))
        for e in range(column.count):
            i = column.index[e]
            if lower[j] == upper[j]:
                add_product(&r.constant[i], column.value[e], lower[j])
            elif r.row_factor[i] == 0:
                r.row_factor[i] = factor_to_reach(ACCEPTED_LEEWAYS * r.program.leeway[i].absolute, tolerance)
    r.cost_factor = factor_to_reach(largest_cost, 1)


cdef void copy_free_cols(Restriction* r, const double* lower, const double* upper) noexcept nogil:
    cdef const Model* whole = &r.program.model
    cdef Model* model = &r.model
    cdef Packed column
    cdef int j, e, entries = 0
    model.columns.start[0] = 0
    for j in range(whole.n):
        if lower[j] == upper[j]:
            continue
        column = line_of(&whole.columns, j)
        for e in range(column.count):
            model.columns.index[entries] = column.index[e]
            model.columns.value[entries] = column.value[e] * r.row_factor[column.index[e]]
            entries += 1
        model.cost[model.n] = whole.sense * whole.cost[j] * r.cost_factor
        model.col_lower[model.n], model.col_upper[model.n] = lower[j], upper[j]
        model.n += 1
        model.columns.start[model.n] = entries


cdef void copy_row_bounds(Restriction* r) noexcept nogil:
    """Subtract the constants. A row is widened by their data's rounding, if that is more than its leeway."""
    cdef const Model* whole = &r.program.model
    cdef double width, factor
    cdef Sum constant
    cdef int i
    for i in range(whole.m):
        r.model.row_lower[i], r.model.row_upper[i], factor = -INFINITY, INFINITY, r.row_factor[i]
        if factor == 0:
            continue
        constant = r.constant[i]
        width = r.program.leeway[i].relative * constant.size
        width *= width > r.program.leeway[i].absolute
        r.model.row_lower[i] = factor * ((whole.row_lower[i] - constant.high) - constant.low - width)
        r.model.row_upper[i] = factor * ((whole.row_upper[i] - constant.high) - constant.low + width)


cdef void read_answer(
    const Restriction* r, const Session* session, const double* lower, const double* upper,
    double* x, double* y,
) noexcept nogil:
    cdef int i, j, k = 0
    for j in range(r.program.model.n):
        if lower[j] == upper[j]:
            x[j] = lower[j]
        else:
            x[j] = min(max(session.answer.value[k], lower[j]), upper[j])
            k += 1
    for i in range(0 if y == NULL else r.model.m):
        y[i] = session.answer.price[r.model.n + i] * r.row_factor[i] / r.cost_factor
