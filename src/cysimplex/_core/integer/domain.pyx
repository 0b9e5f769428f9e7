"""Change bounds, and undo the changes."""

from libc.math cimport INFINITY, fabs

from ..base.memory cimport release, resize, resize_doubles, resize_ints, zeroed_bytes
from ..base.monitor cimport stop_solve
from ..base.outcome cimport OUT_OF_MEMORY
from ..base.sparse cimport Packed, line_of, resize_matrix
from ..base.transpose cimport transpose
from ..model.model cimport Model
from ..presolve.presolver cimport enqueue
from .nogoods cimport make_due

# A larger change in a bound would leave only rounding error in the slacks that it updates.
cdef const double LARGEST_EXACT_STEP = 1e12


cdef bint open_domain(
    Domain* d, const Program* program, const int8_t* is_followed, Monitor* monitor
) noexcept nogil:
    """Set up a zeroed domain, with every inequality queued for propagation. False if out of memory."""
    cdef const Model* model = &program.model
    cdef Pool scratch = Pool(NULL, False)
    cdef Matrix rows = Matrix(NULL, NULL, NULL)
    cdef size_t entries = model.n, sides
    cdef int i, j
    d.monitor, d.n, d.is_integer, d.is_followed = monitor, model.n, program.is_integer, is_followed
    d.failure = UNEXPLAINED
    d.pool.failed = not transpose(&scratch, &model.columns, model.n, model.m, &rows)
    for i in range(0 if d.pool.failed else model.m):
        sides = (model.row_lower[i] > -INFINITY) + (model.row_upper[i] < INFINITY)
        entries += sides * (rows.start[i + 1] - rows.start[i])
    resize_doubles(&d.pool, &d.bound, 2 * <size_t>model.n)
    resize_doubles(&d.pool, &d.root_bound, 2 * <size_t>model.n)
    resize_doubles(&d.pool, &d.unset, 2 * <size_t>model.n)
    resize_ints(&d.pool, &d.last_change, 2 * <size_t>model.n)
    resize_ints(&d.pool, &d.row_of, 2 * <size_t>model.m + 1)
    resize(&d.pool, <void**>&d.inequality, 2 * <size_t>model.m + 1, sizeof(Inequality))
    resize(&d.pool, <void**>&d.leeway, 2 * <size_t>model.m + 1, sizeof(Leeway))
    resize_matrix(&d.pool, &d.terms, 2 * <size_t>model.m + 1, entries)
    open_queue(&d.pool, &d.due, 2 * <size_t>model.m + 1)
    open_queue(&d.pool, &d.moved, model.n)
    if not d.pool.failed:
        for j in range(model.n):
            d.bound[2 * j], d.bound[2 * j + 1] = model.col_lower[j], -model.col_upper[j]
            d.is_empty |= model.col_lower[j] > model.col_upper[j]
        for j in range(2 * model.n):
            d.root_bound[j], d.unset[j], d.last_change[j] = d.bound[j], d.bound[j], -1
        add_inequalities(d, model, program.leeway, &rows)
    release(&scratch)
    return not d.pool.failed and transpose(&d.pool, &d.terms, d.count + 1, 2 * d.n, &d.uses)


cdef void open_queue(Pool* pool, Queue* queue, size_t size) noexcept nogil:
    resize_ints(pool, &queue.item, size)
    zeroed_bytes(pool, &queue.holds, size)
    queue.size = size


cdef void add_inequalities(
    Domain* d, const Model* model, const Leeway* leeway, const Matrix* rows
) noexcept nogil:
    cdef int i
    d.terms.start[0] = 0
    for i in range(model.m):
        d.is_empty |= model.row_lower[i] > model.row_upper[i]
        if model.row_upper[i] < INFINITY:
            d.row_of[d.count] = i
            add_inequality(d, line_of(rows, i), 1, model.row_upper[i], leeway[i])
        if model.row_lower[i] > -INFINITY:
            d.row_of[d.count] = i
            add_inequality(d, line_of(rows, i), -1, -model.row_lower[i], leeway[i])
    d.row_of[d.count] = -1
    add_inequality(d, Packed(model.n, NULL, model.cost), 1, INFINITY, Leeway(0, 0, 0))
    d.count -= 1


cdef void add_inequality(Domain* d, Packed row, double sign, double limit, Leeway leeway) noexcept nogil:
    """Append sign * row <= limit. If row.index is NULL, the row is dense."""
    cdef int k, j, used = d.terms.start[d.count]
    cdef double reach = 0
    for k in range(row.count):
        j = k if row.index == NULL else row.index[k]
        if row.value[k] != 0:
            d.terms.index[used], d.terms.value[used] = 2 * j + (sign * row.value[k] < 0), fabs(row.value[k])
            reach = max(reach, fabs(row.value[k]) * width_of(d, j))
            used += 1
    d.inequality[d.count], d.leeway[d.count] = Inequality(limit, reach, limit, 0), leeway
    enqueue(&d.due, d.count)
    d.count += 1
    d.terms.start[d.count] = used


cdef inline void move_bound(Domain* d, int literal, double bound, bint rises) noexcept nogil:
    """Set a bound and update the slacks. If it rises, queue the inequalities that may tighten others."""
    cdef Packed uses = line_of(&d.uses, literal)
    cdef double old = d.bound[literal]
    cdef int k, unbounded = (bound == -INFINITY) - (old == -INFINITY)
    cdef double step = (bound if bound > -INFINITY else 0) - (old if old > -INFINITY else 0)
    cdef Inequality* row
    d.bound[literal] = bound
    if fabs(step) > LARGEST_EXACT_STEP:
        step = INFINITY  # makes the slacks -infinity, which holds until propagation sums them again
    for k in range(uses.count):
        row = &d.inequality[uses.index[k]]
        row.slack -= uses.value[k] * step
        row.unbounded += unbounded
        if rises and row.slack < row.reach and row.unbounded <= 1:
            enqueue(&d.due, uses.index[k])
    if d.is_followed[literal >> 1]:
        enqueue(&d.moved, literal >> 1)
    d.monitor.work += 5 + uses.count


cdef void raise_bound(Domain* d, int literal, double bound, int reason) noexcept nogil:
    """A bound that is no tighter is ignored, and one that crosses the other empties the domain."""
    cdef int level
    if bound <= d.bound[literal] or d.is_empty:
        return
    if d.changes == d.capacity:
        resize(&d.pool, <void**>&d.trail, 2 * d.capacity + 64, sizeof(Undo))
        if d.pool.failed:
            stop_solve(d.monitor, OUT_OF_MEMORY)
        else:
            d.capacity = 2 * d.capacity + 64
    d.is_empty = d.pool.failed or bound > -d.bound[literal ^ 1]
    if not d.is_empty:
        level = (d.trail[d.changes - 1].level if d.changes else 0) + (reason == DECIDED)
        d.trail[d.changes] = Undo(d.bound[literal], bound, literal, reason, d.last_change[literal], level)
        d.last_change[literal] = d.changes
        d.changes += 1
        move_bound(d, literal, bound, True)


cdef void settle_root(Domain* d) noexcept nogil:
    """Make the present bounds the root's, and empty the trail. No mark may be in use."""
    cdef Py_ssize_t k
    cdef int literal
    for k in range(d.changes):
        literal = d.trail[k].literal
        d.root_bound[literal], d.last_change[literal] = d.bound[literal], -1
        if d.bound[literal] != -d.bound[literal ^ 1]:
            d.unset[literal], d.unset[literal ^ 1] = d.bound[literal], d.bound[literal ^ 1]
    d.changes = d.watched_changes = 0


cdef void backtrack(Domain* d, Py_ssize_t changes) noexcept nogil:
    """Undo changes until the trail has this length. The domain must not have been empty at that length."""
    cdef const Undo* change
    while d.changes > changes:
        d.changes -= 1
        change = &d.trail[d.changes]
        d.last_change[change.literal] = change.previous
        move_bound(d, change.literal, change.bound, False)
        if is_nogood_reason(change.reason):  # its other conditions may be older, and still hold
            make_due(&d.nogoods, nogood_reason(change.reason))
    d.is_empty, d.failure, d.watched_changes = False, UNEXPLAINED, min(d.watched_changes, changes)


cdef void limit_objective(Domain* d, double limit) noexcept nogil:
    """Set the objective's inequality to cost'x <= limit."""
    d.inequality[d.count].limit = limit
    enqueue(&d.due, d.count)
