"""Scale a model for the first-order method, and copy it into slices."""

from libc.math cimport INFINITY, fabs, sqrt
from libc.string cimport memset

from ..base.memory cimport Pool, release, renew_zeroed, resize_doubles, zeroed_ints
from ..model.model cimport nonzeros
from .slices cimport Slices, arrange_slices, first_entry
from .state cimport Side
from .steps cimport SLICE_LINES

cdef const int EQUILIBRATION_PASSES = 4
cdef const double LARGEST_FLOAT = 1e30  # a scaled bound beyond this is taken to be infinite


cdef bint load_estimator(Estimator* e, const Model* model) noexcept nogil:
    """The state must be empty. False if out of memory."""
    cdef Pool scratch = Pool(NULL, False)
    cdef int* length = NULL
    cdef double* row_size = NULL
    cdef int j, _
    zeroed_ints(&scratch, &length, max(model.m, model.n))
    resize_doubles(&scratch, &row_size, model.m)
    e.pool.failed = scratch.failed
    if not scratch.failed:
        for j in range(nonzeros(model)):
            length[model.columns.index[j]] += 1
        allocate_side(&e.pool, &e.rows, length, model.m, model.n)
        for j in range(model.n):
            length[j] = model.columns.start[j + 1] - model.columns.start[j]
        allocate_side(&e.pool, &e.cols, length, model.n, model.m)
        zeroed_floats(&e.pool, &e.cost, e.cols.size)
    if not e.pool.failed:
        for _ in range(EQUILIBRATION_PASSES):
            equilibrate(model, e.cols.unit, e.rows.unit, row_size, False)
        equilibrate(model, e.cols.unit, e.rows.unit, row_size, True)
        fill_slices(e, model, length)
        copy_vectors(e, model)
    release(&scratch)
    return not e.pool.failed


cdef inline void zeroed_floats(Pool* pool, float** array, size_t count) noexcept nogil:
    renew_zeroed(pool, <void**>array, count, sizeof(float))


cdef void allocate_side(Pool* pool, Side* side, const int* length, int lines, int longest) noexcept nogil:
    cdef int line
    arrange_slices(pool, &side.lines, length, lines, longest)
    side.size = side.lines.count * SLICE_LINES
    resize_doubles(pool, &side.unit, lines)
    zeroed_floats(pool, &side.lower, side.size)
    zeroed_floats(pool, &side.upper, side.size)
    zeroed_floats(pool, &side.point, side.size)
    zeroed_floats(pool, &side.projected, side.size)
    zeroed_floats(pool, &side.reflected, side.size)
    zeroed_floats(pool, &side.anchor, side.size)
    zeroed_floats(pool, &side.step, side.size)
    zeroed_floats(pool, &side.pace, side.size)
    zeroed_floats(pool, &side.product, side.size)
    for line in range(0 if pool.failed else lines):
        side.unit[line] = side.pace[side.lines.rank[line]] = 1


cdef void equilibrate(
    const Model* model, double* col_unit, double* row_unit, double* row_size, bint sums
) noexcept nogil:
    """Divide each line by the square root of its largest entry (Ruiz 2001), or of the sum of its entries.

    The second gives the matrix a norm of at most 1 (Pock and Chambolle 2011).
    """
    cdef double size, col_size
    cdef int i, j, k
    memset(row_size, 0, model.m * sizeof(double))
    for j in range(model.n):
        col_size = 0
        for k in range(model.columns.start[j], model.columns.start[j + 1]):
            i = model.columns.index[k]
            size = fabs(model.columns.value[k]) * row_unit[i] * col_unit[j]
            col_size = col_size + size if sums else max(col_size, size)
            row_size[i] = row_size[i] + size if sums else max(row_size[i], size)
        col_unit[j] /= sqrt(col_size) if col_size > 0 else 1
    for i in range(model.m):
        row_unit[i] /= sqrt(row_size[i]) if row_size[i] > 0 else 1


cdef void fill_slices(Estimator* e, const Model* model, int* filled) noexcept nogil:
    """`filled` is scratch, by row."""
    cdef Slices rows = e.rows.lines, cols = e.cols.lines
    cdef Py_ssize_t in_row, in_col
    cdef int i, j, k
    memset(filled, 0, model.m * sizeof(int))
    for j in range(model.n):
        in_col = first_entry(&cols, j)
        for k in range(model.columns.start[j], model.columns.start[j + 1]):
            i = model.columns.index[k]
            in_row = first_entry(&rows, i) + <Py_ssize_t>filled[i] * SLICE_LINES
            cols.index[in_col], rows.index[in_row] = rows.rank[i], cols.rank[j]
            cols.value[in_col] = <float>(model.columns.value[k] * e.rows.unit[i] * e.cols.unit[j])
            rows.value[in_row] = cols.value[in_col]
            filled[i] += 1
            in_col += SLICE_LINES


cdef inline float as_bound(double bound) noexcept nogil:
    return <float>(bound if fabs(bound) < LARGEST_FLOAT else bound * INFINITY)


cdef void copy_vectors(Estimator* e, const Model* model) noexcept nogil:
    """The costs, and the least activities that the rows demand, are each scaled to a norm of 1."""
    cdef double size, cost_norm = 0, demand_norm = 0
    cdef int i, j, k
    for j in range(model.n):
        cost_norm += (model.cost[j] * e.cols.unit[j]) ** 2
        size = max(model.col_lower[j], -model.col_upper[j], 0.0) / e.cols.unit[j]
        demand_norm += size * size
    for i in range(model.m):
        size = min(fabs(model.row_lower[i]), fabs(model.row_upper[i])) * e.rows.unit[i]
        demand_norm += size * size if size < INFINITY else 0
    e.has_costs = cost_norm > 0
    cost_norm = sqrt(cost_norm) if cost_norm > 0 else 1
    demand_norm = sqrt(demand_norm) if demand_norm > 0 else 1
    for j in range(model.n):
        k = e.cols.lines.rank[j]
        e.cost[k] = <float>(model.sense * model.cost[j] * e.cols.unit[j] / cost_norm)
        e.cols.unit[j] *= demand_norm
        e.cols.lower[k] = as_bound(model.col_lower[j] / e.cols.unit[j])
        e.cols.upper[k] = as_bound(model.col_upper[j] / e.cols.unit[j])
        e.cols.point[k] = e.cols.anchor[k] = min(max(e.cols.lower[k], 0), e.cols.upper[k])
    for i in range(model.m):
        k = e.rows.lines.rank[i]
        e.rows.lower[k] = as_bound(model.row_lower[i] * e.rows.unit[i] / demand_norm)
        e.rows.upper[k] = as_bound(model.row_upper[i] * e.rows.unit[i] / demand_norm)
        e.rows.unit[i] *= cost_norm
