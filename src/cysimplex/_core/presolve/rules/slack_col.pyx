"""Slack columns: a continuous column singleton merges with its row's logical.

In L <= s + a x_j <= U, where s is the rest of the row, x_j is removed and s gets the bounds
[L, U] - a [lower_j, upper_j]. If x_j has a cost, the row must be an equation, and c_j / a times the row is
subtracted from the costs.
"""

from libc.math cimport INFINITY, fabs

from ...model.answer cimport BASIC
from ..lines cimport Entry, Span, span
from ..presolver cimport (
    is_equation, is_integer_col, remember, remove_col, row_bounds_changed, subtract_row_from_costs,
)
from ..records cimport BY_PRICE, Record, Restored, added, save_line, saved_dot, scaled, scaled_side, settle
from ..safety cimport is_tame_row, may_move_cost
from ..split cimport Part, can_split, split_sum

# Smaller entries would magnify the row's rounding into the column's value.
cdef const double LEAST_ENTRY = 1e-4
# Each merge saves a copy of the row. Without this limit on a row's merges, that could take quadratic space.
cdef const int SAVED_PER_ROW = 8


cdef bint remove_slack_col(Presolver* p, int j) noexcept nogil:
    cdef Record record
    if p.cols.extent[j].count != 1 or is_integer_col(p, j):
        return False
    cdef Entry entry = span(&p.cols, j).entry[0]
    cdef int i = entry.index
    record.bounds, record.other_bounds = p.row_bounds[i], scaled(p.col_bounds[j], -entry.value)
    if fabs(entry.value) < LEAST_ENTRY or p.merges[i] == SAVED_PER_ROW:
        return False
    if p.cost[j] != 0 and (not is_equation(p, i) or spoils_costs(p, i, j, p.cost[j] / entry.value)):
        return False
    if not can_split(record.bounds, record.other_bounds):
        return False
    if not (is_tame_row(p, i) and may_move_cost(p, i, p.cost[j] / entry.value)):
        return False
    p.merges[i] += 1
    record.undo, record.row, record.col = undo_slack_col, i, j
    record.coefficient, record.cost, record.splits_value = entry.value, p.cost[j], p.is_integer != NULL
    record.row_entries = save_line(&p.pool, &p.records, span(&p.rows, i), j)
    remember(p, &record)
    remove_col(p, j)
    subtract_row_from_costs(p, i, record.cost / entry.value, record.bounds.lower)
    p.row_bounds[i] = added(record.bounds, record.other_bounds)
    row_bounds_changed(p, i)
    return True


cdef bint spoils_costs(Presolver* p, int i, int slack, double factor) noexcept nogil:
    """Whether moving the cost to the row's other columns would make the dual simplex start worse.

    It does if a cost changes sign, or a new one pushes against an infinite bound.
    """
    cdef Span row = span(&p.rows, i)
    cdef double cost, bound
    cdef int k, j
    p.monitor.work += row.count
    for k in range(row.count):
        j = row.entry[k].index
        cost = p.cost[j] - factor * row.entry[k].value
        if j != slack and cost != 0 and cost * p.cost[j] <= 0:
            bound = p.col_bounds[j].lower if cost > 0 else p.col_bounds[j].upper
            if p.cost[j] != 0 or fabs(bound) == INFINITY:
                p.merges[i] += 1  # a refusal counts too, or a long row would be read for each of its slacks
                return True
    return False


cdef void undo_slack_col(const Record* record, Restored* r) noexcept nogil:
    """Split s between the row's logical and -a x_j. Then z_j = -a y_i, and y_i += c_j / a."""
    cdef int i = record.row, j = record.col
    cdef Part logical, slack, total = Part(saved_dot(r, record.row_entries, r.x), r.row_status[i])
    if record.splits_value:
        total.status = BASIC
    split_sum(total, record.other_bounds, record.bounds, &slack, &logical)
    r.x[j] = slack.value / -record.coefficient
    r.col_status[j] = scaled_side(slack.status, -record.coefficient)
    r.z[j] = -record.coefficient * r.y[i]
    r.y[i] += r.cost_weight * record.cost / record.coefficient
    r.row_status[i] = logical.status
    if logical.status != BASIC and record.bounds.lower == record.bounds.upper:
        r.row_status[i] = settle(BY_PRICE, r.y[i])
