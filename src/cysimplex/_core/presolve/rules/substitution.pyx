"""Substitution of implied free columns (Andersen and Andersen 1995; Achterberg et al. 2020).

A column is *implied free* if its rows keep it within its bounds. If row i binds at the value b, then

    x_j = (b - sum over k != j of a_ik x_k) / a_ij

is substituted in the objective and the other rows, and both lines are removed. Row i binds at some optimum if
it is an equation, or is the only row that stops the column from moving in its cheap direction. An
integer column is substituted only if the row makes it whole.
"""

from libc.math cimport INFINITY, fabs, fma

from ...model.answer cimport AT_LOWER, AT_UPPER, BASIC
from ...model.integrality cimport DATA_ROUNDING
from ..activity cimport is_implied_free
from ..lines cimport Span, span
from ..presolver cimport (
    is_equation, is_integer_col, remember, remove_col, remove_row, shift_row, subtract_row_from_costs,
)
from ..rank_one cimport count_fill, subtract_rank_one
from ..records cimport BY_PRICE, Interval, Record, Restored, save_line, saved_dot, scaled_side, settle
from ..safety cimport is_tame_row, makes_whole, may_move_cost

# For stability, the pivot is at least this fraction of the largest entry in its row, or in its column.
cdef const double PIVOT_THRESHOLD = 0.01
# To limit the work, the fill is not counted for a larger update, nor a longer row read to test a pivot.
cdef const int MOST_PRODUCTS = 400

cdef struct Choice:
    int row
    int side  # the bound at which the row binds: AT_LOWER, AT_UPPER, or BY_PRICE for an equation
    double pivot


cdef bint substitute_free_col(Presolver* p, int j, int most_fill) noexcept nogil:
    """Eliminate column j if it is implied free, and the net fill is at most most_fill."""
    cdef int col_count = p.cols.extent[j].count
    if col_count == 0 or not is_implied_free(p, j):
        return False
    cdef Choice choice = choose_row(p, j)
    if choice.row < 0 or not may_move_cost(p, choice.row, p.cost[j] / choice.pivot):
        return False
    cdef int row_count = p.rows.extent[choice.row].count
    cdef Py_ssize_t products = <Py_ssize_t>(row_count - 1) * (col_count - 1)
    cdef Py_ssize_t allowed = <Py_ssize_t>most_fill + row_count + col_count - 1
    if products > allowed and (products > MOST_PRODUCTS or count_fill(p, choice.row, j) > allowed):
        return False
    if is_integer_col(p, j) and not makes_whole(p, choice.row, j, choice.pivot):
        return False
    p.moves_optimum |= is_integer_col(p, j) and choice.side != BY_PRICE
    substitute(p, choice.row, j, choice.pivot, choice.side)
    return True


cdef Choice choose_row(Presolver* p, int j) noexcept nogil:
    """The shortest row that must bind and has a stable pivot. row is -1 if there is none."""
    cdef Span col = span(&p.cols, j)
    cdef Choice best = Choice(-1, 0, 0)
    cdef Interval bounds
    cdef double value, largest = 0
    cdef int k, i, side, stop_fall = 0, stop_rise = 0
    for k in range(col.count):
        bounds, value = p.row_bounds[col.entry[k].index], col.entry[k].value
        stop_fall += fabs(bounds.lower if value > 0 else bounds.upper) < INFINITY
        stop_rise += fabs(bounds.upper if value > 0 else bounds.lower) < INFINITY
        largest = max(largest, fabs(value))
    for k in range(col.count):
        i, value = col.entry[k].index, col.entry[k].value
        if best.row >= 0 and p.rows.extent[i].count >= p.rows.extent[best.row].count:
            continue
        if is_equation(p, i):
            side = BY_PRICE
        elif p.cost[j] >= 0 and stop_fall == 1 and has_side(p, i, scaled_side(AT_LOWER, value)):
            side = scaled_side(AT_LOWER, value)
        elif p.cost[j] <= 0 and stop_rise == 1 and has_side(p, i, scaled_side(AT_UPPER, value)):
            side = scaled_side(AT_UPPER, value)
        else:
            continue
        if (fabs(value) >= PIVOT_THRESHOLD * largest or is_large_in_row(p, i, value)) and is_tame_row(p, i):
            best = Choice(i, side, value)
    return best


cdef inline bint has_side(const Presolver* p, int i, int side) noexcept nogil:
    return fabs(p.row_bounds[i].lower if side == AT_LOWER else p.row_bounds[i].upper) < INFINITY


cdef bint is_large_in_row(Presolver* p, int i, double value) noexcept nogil:
    cdef Span row = span(&p.rows, i)
    cdef int k
    if row.count > MOST_PRODUCTS:
        return False
    for k in range(row.count):
        if fabs(value) < PIVOT_THRESHOLD * fabs(row.entry[k].value):
            return False
    return True


cdef void substitute(Presolver* p, int i, int j, double pivot, int side) noexcept nogil:
    """Eliminate column j, whose bounds are implied, through row i, which binds at this side."""
    cdef Record record
    cdef int k
    record.undo, record.row, record.col, record.status = undo_substitution, i, j, side
    record.coefficient, record.cost = pivot, p.cost[j]
    record.value = p.row_bounds[i].upper if side == AT_UPPER else p.row_bounds[i].lower
    record.row_entries = save_line(&p.pool, &p.records, span(&p.rows, i), j)
    record.col_entries = save_line(&p.pool, &p.records, span(&p.cols, j), i)
    remember(p, &record)
    if p.pool.failed:
        return
    cdef Span row = Span(p.records.saved + record.row_entries.start, record.row_entries.count)
    cdef Span col = Span(p.records.saved + record.col_entries.start, record.col_entries.count)
    remove_col(p, j)
    subtract_row_from_costs(p, i, record.cost / pivot, record.value)
    remove_row(p, i)
    for k in range(col.count):
        shift_by_row(p, col.entry[k].index, col.entry[k].value, &record)
    subtract_rank_one(p, col, row, pivot)


cdef inline void shift_by_row(Presolver* p, int i, double entry, const Record* record) noexcept nogil:
    """Subtract (entry / pivot) * b from the bounds of row i, which had this entry in the pivot column."""
    cdef double factor = entry / record.coefficient, error = 0
    if p.is_integer != NULL:
        error = fabs(fma(factor, record.coefficient, -entry) / record.coefficient * record.value)
        error += fabs(factor) * p.leeway[record.row].drift
        if not p.is_integer[record.col] or p.leeway[record.row].relative:  # the new entries are rounded
            p.leeway[i].relative = DATA_ROUNDING
    shift_row(p, i, factor, record.value, error)


cdef void undo_substitution(const Record* record, Restored* r) noexcept nogil:
    """Make the column basic. The row gives x_j, and z_j = 0 gives y_i = (c_j - sum of a_kj y_k) / a_ij."""
    cdef int i = record.row, j = record.col
    r.x[j] = (record.value - saved_dot(r, record.row_entries, r.x)) / record.coefficient
    r.y[i] = (r.cost_weight * record.cost - saved_dot(r, record.col_entries, r.y)) / record.coefficient
    r.col_status[j], r.z[j] = BASIC, 0
    r.row_status[i] = settle(record.status, r.y[i])
