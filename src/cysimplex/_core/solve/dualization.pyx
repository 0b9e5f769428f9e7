"""Write down the dual of a model, and turn a basis of the dual into the complementary basis of the model.

Each column is measured from its *base*, which is its lower bound, or else its upper, or else zero. With b the
row bounds less the activity at the bases, the dual of a minimisation is

    maximise b'y - (upper - lower)'w  subject to  a_j'y - w_j <= c_j,  w >= 0

The row is >= for a column with only an upper bound, and an equation for a free one. A column with one entry
and one finite bound is only a bound on one y_i. So the residuals of a fit add no rows to its dual.
"""

from libc.math cimport INFINITY
from libc.stdint cimport int8_t

from ..base.memory cimport release, resize, resize_ints, zeroed_doubles
from ..base.sparse cimport Matrix, Packed, add_line, line_of
from ..base.transpose cimport transpose
from ..model.answer cimport AT_LOWER, AT_UPPER, BASIC
from ..model.model cimport allocate_model, nonzeros


cdef inline bint is_two_sided(double lower, double upper) noexcept nogil:
    return -INFINITY < lower < upper < INFINITY


cdef inline bint may_become_bound(const Model* model, int j) noexcept nogil:
    cdef Packed column = line_of(&model.columns, j)
    if column.count != 1 or (model.col_lower[j] == -INFINITY) == (model.col_upper[j] == INFINITY):
        return False
    return not is_two_sided(model.row_lower[column.index[0]], model.row_upper[column.index[0]])


cdef int count_dual_rows(const Model* model) noexcept nogil:
    cdef int j, rows = 0
    for j in range(model.n):
        rows += not may_become_bound(model, j)
    return rows


cdef bint dualize(Dualized* dual, const Model* model) noexcept nogil:
    """`dual` is all zero. False if out of memory, or if the bounds on some y_i cross."""
    cdef Pool scratch = Pool(NULL, False)
    cdef Matrix by_row = Matrix(NULL, NULL, NULL)
    cdef double* activity = NULL
    cdef size_t entries = 2 * <size_t>nonzeros(model) + model.n
    cdef int i, j, cols = model.m
    for i in range(model.m):
        cols += is_two_sided(model.row_lower[i], model.row_upper[i])
    if cols == model.m:
        entries -= nonzeros(model)
    for j in range(model.n):
        cols += is_boxed_col(model, j)
    allocate_model(&dual.pool, &dual.model, count_dual_rows(model), cols, entries)
    resize_ints(&dual.pool, &dual.row_of_col, model.n)
    resize(&dual.pool, <void**>&dual.source, model.m, sizeof(BoundSources))
    zeroed_doubles(&scratch, &activity, model.m)
    dual.pool.failed |= not transpose(&scratch, &model.columns, model.n, model.m, &by_row)
    cdef bint is_built = not dual.pool.failed and write_dual_rows(dual, model, activity)
    if is_built:
        write_dual_cols(dual, model, &by_row, activity)
    release(&scratch)
    return is_built


cdef bint write_dual_rows(Dualized* dual, const Model* model, double* activity) noexcept nogil:
    """Set the rows' bounds and those of y, and add up the activity and the objective at the bases."""
    cdef Model* d = &dual.model
    cdef double base, least, greatest
    cdef bint has_lower, has_upper
    cdef int i, j, row = 0
    d.sense, d.offset = -model.sense, model.offset
    for i in range(model.m):
        has_lower, has_upper = model.row_lower[i] > -INFINITY, model.row_upper[i] < INFINITY
        has_upper &= not is_two_sided(model.row_lower[i], model.row_upper[i])  # the second dual serves it
        d.col_lower[i] = -INFINITY if has_upper else 0
        d.col_upper[i] = INFINITY if has_lower else 0
        dual.source[i] = BoundSources(-1, -1)
    for j in range(model.n):
        has_lower, has_upper = model.col_lower[j] > -INFINITY, model.col_upper[j] < INFINITY
        base = model.col_lower[j] if has_lower else model.col_upper[j] if has_upper else 0
        add_line(&model.columns, j, base, activity)
        d.offset += model.cost[j] * base
        least = -INFINITY if has_lower else model.sense * model.cost[j]
        greatest = model.sense * model.cost[j] if has_lower or not has_upper else INFINITY
        dual.row_of_col[j] = -1 if may_become_bound(model, j) else row
        if dual.row_of_col[j] >= 0:
            d.row_lower[row], d.row_upper[row] = least, greatest
            row += 1
        elif not bound_dual(dual, j, line_of(&model.columns, j), least, greatest):
            return False
    return True


cdef bint bound_dual(Dualized* dual, int j, Packed column, double least, double greatest) noexcept nogil:
    """Impose least <= a y_i <= greatest, where a is column j's one entry. False if the bounds then cross."""
    cdef int i = column.index[0]
    cdef double first = least / column.value[0], second = greatest / column.value[0]
    if min(first, second) > dual.model.col_lower[i]:
        dual.model.col_lower[i], dual.source[i].lower = min(first, second), j
    if max(first, second) < dual.model.col_upper[i]:
        dual.model.col_upper[i], dual.source[i].upper = max(first, second), j
    return dual.model.col_lower[i] <= dual.model.col_upper[i]


cdef void write_dual_cols(
    Dualized* dual, const Model* model, const Matrix* by_row, const double* activity
) noexcept nogil:
    cdef Model* d = &dual.model
    cdef double bound, minus_one = -1
    cdef int i, j, k = model.m
    d.columns.start[0] = 0
    for i in range(model.m):
        bound = model.row_lower[i] if model.row_lower[i] > -INFINITY else model.row_upper[i]
        write_dual_col(dual, i, line_of(by_row, i), bound - activity[i] if bound < INFINITY else 0)
    for i in range(model.m):
        if is_two_sided(model.row_lower[i], model.row_upper[i]):
            write_dual_col(dual, k, line_of(by_row, i), model.row_upper[i] - activity[i])
            d.col_lower[k], d.col_upper[k] = -INFINITY, 0
            k += 1
    for j in range(model.n):
        if is_boxed_col(model, j):
            write_dual_col(dual, k, Packed(1, &j, &minus_one), model.col_lower[j] - model.col_upper[j])
            d.col_lower[k], d.col_upper[k] = 0, INFINITY
            k += 1


cdef inline void write_dual_col(Dualized* dual, int k, Packed line, double gain) noexcept nogil:
    """The line is indexed by the original's columns. `gain` is the cost in the maximisation above."""
    cdef Matrix* columns = &dual.model.columns
    cdef int e, end = columns.start[k]
    for e in range(line.count):
        if dual.row_of_col[line.index[e]] >= 0:
            columns.index[end], columns.value[end] = dual.row_of_col[line.index[e]], line.value[e]
            end += 1
    columns.start[k + 1] = end
    dual.model.cost[k] = -dual.model.sense * gain


cdef void statuses_from_dual(
    const Dualized* dual, const Model* model, const int8_t* dual_status, int8_t* status
) noexcept nogil:
    """A variable is basic exactly if none of its counterparts in the dual is."""
    cdef int8_t* row_status = status + model.n
    cdef int i, j, source, k = model.m
    for j in range(model.n):
        status[j] = AT_LOWER if model.col_lower[j] > -INFINITY else AT_UPPER
        if dual.row_of_col[j] >= 0 and dual_status[dual.model.n + dual.row_of_col[j]] != BASIC:
            status[j] = BASIC
    for i in range(model.m):
        row_status[i] = AT_LOWER if model.row_lower[i] > -INFINITY else AT_UPPER
        if dual_status[i] != BASIC:
            source = dual.source[i].upper if dual_status[i] == AT_UPPER else dual.source[i].lower
            status[model.n + i if source < 0 else source] = BASIC
        if is_two_sided(model.row_lower[i], model.row_upper[i]):
            row_status[i] = AT_UPPER if dual_status[k] == BASIC else row_status[i]
            k += 1
    for j in range(model.n):
        if is_boxed_col(model, j):
            status[j] = AT_UPPER if dual_status[k] == BASIC else status[j]
            k += 1
