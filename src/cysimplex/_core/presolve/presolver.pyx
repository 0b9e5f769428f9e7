"""Load the problem, and make the edits that several rules share."""

from libc.math cimport INFINITY, ceil, floor
from libc.string cimport memcpy

from ..base.memory cimport (
    renew_zeroed, resize, resize_bytes, resize_doubles, resize_ints, zeroed_bytes, zeroed_ints,
)
from ..base.sums cimport addition_error, product_error
from ..model.integrality cimport downwards, upwards
from ..model.model cimport is_quadratic, nonzeros
from .lines cimport Span, load_lines, remove_one_copy, span

# The values of Presolver.rounding. An LP can afford the looser one, since its answer is proved afterwards.
cdef const double LP_ROUNDING = 1e-12
cdef const double INTEGER_ROUNDING = 1e-14
# A row's drift (model/integrality.pxd) may grow to this fraction of its absolute leeway.
cdef const double MOST_DRIFT = 0.1


cdef void fill_queue(Pool* pool, Queue* queue, int size) noexcept nogil:
    cdef int line
    resize_ints(pool, &queue.item, size)
    resize_bytes(pool, &queue.holds, size)
    queue.size = queue.count = size
    if not pool.failed:
        for line in range(size):
            queue.item[line] = line
            queue.holds[line] = True


cdef bint load_presolver(Presolver* p, const Model* model, Monitor* monitor) noexcept nogil:
    """p is all zero. False if out of memory."""
    cdef Pool* pool = &p.pool
    cdef int i, j, m = model.m, n = model.n
    p.monitor, p.rounding = monitor, LP_ROUNDING
    p.hessian, p.sense = &model.hessian if is_quadratic(model) else NULL, model.sense
    resize_doubles(pool, &p.cost, n)
    resize(pool, <void**>&p.row_bounds, m, sizeof(Interval))
    resize(pool, <void**>&p.col_bounds, n, sizeof(Interval))
    zeroed_bytes(pool, &p.row_removed, m)
    zeroed_bytes(pool, &p.col_removed, n)
    zeroed_bytes(pool, &p.merges, m)
    renew_zeroed(pool, <void**>&p.activity, m, sizeof(Activity))
    zeroed_ints(pool, &p.place, max(m, n))
    fill_queue(pool, &p.row_queue, m)
    fill_queue(pool, &p.col_queue, n)
    if not load_lines(pool, &p.rows, &p.cols, &model.columns, m, n):
        return False
    p.offset = model.sense * model.offset
    for j in range(n):
        p.cost[j] = model.sense * model.cost[j]
        p.col_bounds[j] = Interval(model.col_lower[j], model.col_upper[j])
    for i in range(m):
        p.row_bounds[i] = Interval(model.row_lower[i], model.row_upper[i])
        p.activity[i].changes = 1 + p.rows.extent[i].count
    monitor.work += 4 * <Py_ssize_t>nonzeros(model)
    return True


cdef bint mark_integers(Presolver* p, const int8_t* is_integer, const Leeway* leeway) noexcept nogil:
    """Make the loaded problem an integer program. False if out of memory."""
    cdef int j
    p.rounding, p.least_cost = INTEGER_ROUNDING, INFINITY
    resize_bytes(&p.pool, &p.is_integer, p.cols.size + 1)
    resize(&p.pool, <void**>&p.leeway, p.rows.size, sizeof(Leeway))
    if p.pool.failed:
        return False
    if p.cols.size:
        memcpy(p.is_integer, is_integer, p.cols.size)
    memcpy(p.leeway, leeway, p.rows.size * sizeof(Leeway))
    for j in range(p.cols.size):
        round_bounds(p, j)
        if p.cost[j] != 0:
            p.least_cost = min(p.least_cost, fabs(p.cost[j]))
    return True


cdef inline void round_bounds(Presolver* p, int j) noexcept nogil:
    if is_integer_col(p, j):
        p.col_bounds[j] = Interval(ceil(p.col_bounds[j].lower), floor(p.col_bounds[j].upper))
        p.has_no_point |= p.col_bounds[j].lower > p.col_bounds[j].upper


cdef void ease_row(Presolver* p, int i, double error) noexcept nogil:
    """Add an error in the row's bounds to its drift. If that grows too large, widen the bounds instead."""
    cdef Interval* bounds = &p.row_bounds[i]
    cdef double drift = p.leeway[i].drift + error
    if drift > MOST_DRIFT * p.leeway[i].absolute:
        bounds[0], drift = Interval(downwards(bounds.lower - drift), upwards(bounds.upper + drift)), 0
    p.leeway[i].drift = drift


cdef inline double shifted(
    const Presolver* p, int i, double bound, double constant, double* error
) noexcept nogil:
    """Return bound - constant, or 0 if they cancel, and raise error to at least the error of the result."""
    cdef double exact = bound - constant, result = difference(p, bound, constant)
    if fabs(bound) == INFINITY:
        return bound
    if fabs(exact) > MOST_DRIFT * p.leeway[i].absolute:
        result = exact
    error[0] = max(error[0], fabs(result - exact) + fabs(addition_error(bound, -constant)))
    return result


cdef void shift_integer_row(Presolver* p, int i, double entry, double value, double error) noexcept nogil:
    """shift_row for an integer program, which adds every rounding error to the row's drift."""
    cdef Interval* bounds = &p.row_bounds[i]
    cdef double lost = 0, constant = entry * value
    bounds.lower = shifted(p, i, bounds.lower, constant, &lost)
    bounds.upper = shifted(p, i, bounds.upper, constant, &lost)
    ease_row(p, i, error + lost + fabs(product_error(entry, value)) + p.leeway[i].relative * fabs(constant))


cdef void remove_row(Presolver* p, int i) noexcept nogil:
    cdef Span row = span(&p.rows, i)
    cdef int k
    for k in range(row.count):
        remove_one_copy(&p.cols, &p.rows, row.entry[k].index, row.entry[k].twin)
        enqueue(&p.col_queue, row.entry[k].index)
    p.rows.extent[i].count = 0
    p.row_removed[i] = True
    p.removed += 1


cdef void remove_col(Presolver* p, int j) noexcept nogil:
    cdef Span col = span(&p.cols, j)
    cdef int k
    for k in range(col.count):
        remove_one_copy(&p.rows, &p.cols, col.entry[k].index, col.entry[k].twin)
        touch_row(p, col.entry[k].index)
    p.cols.extent[j].count = 0
    p.col_removed[j] = True
    p.removed += 1


cdef void col_bounds_changed(Presolver* p, int j) noexcept nogil:
    cdef Span col = span(&p.cols, j)
    cdef int k
    round_bounds(p, j)
    enqueue(&p.col_queue, j)
    for k in range(col.count):
        touch_row(p, col.entry[k].index)
    p.monitor.work += col.count


cdef void row_bounds_changed(Presolver* p, int i) noexcept nogil:
    cdef Span row = span(&p.rows, i)
    cdef int k
    enqueue(&p.row_queue, i)
    for k in range(row.count):
        enqueue(&p.col_queue, row.entry[k].index)
    p.monitor.work += row.count


cdef void intersect(Presolver* p, Interval* bounds, Interval other, Record* record) noexcept nogil:
    """Tighten the bounds by another interval, and record which of them moved.

    Bounds that cross by rounding are made to meet. In an LP, so are bounds that only rounding keeps apart.
    In an integer program they stay apart, since the only integer point might lie at either end.
    """
    cdef Interval old = bounds[0]
    record.moved_lower = other.lower - p.rounding * fabs(other.lower) > old.lower
    record.moved_upper = other.upper + p.rounding * fabs(other.upper) < old.upper
    bounds.lower = other.lower if record.moved_lower else old.lower
    bounds.upper = other.upper if record.moved_upper else old.upper
    if bounds.lower - bounds.upper > PRESOLVE_FEASIBILITY * (1 + fabs(bounds.lower)):
        p.gave_up = True
    elif bounds.lower > bounds.upper or (
        p.is_integer == NULL and bounds.upper < INFINITY and difference(p, bounds.lower, bounds.upper) == 0
    ):
        if record.moved_lower:
            bounds.lower = bounds.upper
        elif record.moved_upper:
            bounds.upper = bounds.lower


cdef void subtract_row_from_costs(Presolver* p, int i, double factor, double activity) noexcept nogil:
    """c -= factor * a_i, and offset += factor * activity. This keeps the objective where a_i'x = activity."""
    cdef Span row = span(&p.rows, i)
    cdef int k, j
    if factor == 0:
        return
    add_to_offset(p, factor * activity)
    for k in range(row.count):
        j = row.entry[k].index
        p.cost[j] = difference(p, p.cost[j], factor * row.entry[k].value)
        enqueue(&p.col_queue, j)
    p.monitor.work += row.count
