"""Dual fixing (Achterberg et al. 2020).

A row *locks* a column in a direction if a move that way could violate it. A column with no lock in a
direction that does not raise the objective is fixed at its bound in that direction. This covers empty
columns.

If that bound is infinite and the column has a cost, the LP is unbounded or infeasible, and presolve gives up.
Without a cost, a continuous column can always satisfy its rows, so they are removed with it.
"""

from libc.math cimport INFINITY, fabs

from ...model.answer cimport AT_LOWER, AT_UPPER, AT_ZERO, BASIC
from ..lines cimport Entry, Span, span
from ..presolver cimport is_integer_col, remember, remove_row
from ..records cimport Interval, Record, Restored, save_line, saved_dot, scaled_side
from ..safety cimport may_rest_at
from .fixed_col cimport fix_col


cdef bint remove_unlocked_col(Presolver* p, int j) noexcept nogil:
    cdef Span col = span(&p.cols, j)
    cdef Interval row, bounds = p.col_bounds[j]
    cdef bint may_fall = p.cost[j] >= 0, may_rise = p.cost[j] <= 0, positive, no_lower, no_upper
    cdef int k
    for k in range(col.count):
        row, positive = p.row_bounds[col.entry[k].index], col.entry[k].value > 0
        no_lower, no_upper = row.lower == -INFINITY, row.upper == INFINITY
        may_fall &= no_lower if positive else no_upper
        may_rise &= no_upper if positive else no_lower
        if not (may_fall or may_rise):
            return False
    if may_fall and may_rest_at(p, bounds.lower):
        fix_col(p, j, AT_LOWER)
    elif may_rise and may_rest_at(p, bounds.upper):
        fix_col(p, j, AT_UPPER)
    elif (may_fall and bounds.lower > -INFINITY) or (may_rise and bounds.upper < INFINITY):
        return False
    elif p.cost[j] != 0:
        p.gave_up = True
    elif is_integer_col(p, j):
        return False
    else:
        remove_with_rows(p, j, AT_LOWER if may_rise else AT_UPPER)
    return True


cdef void remove_with_rows(Presolver* p, int j, int start) noexcept nogil:
    """Remove the column's rows, and fix it at the bound `start`, or at zero if that is infinite.

    Postsolve moves it away from there as far as the rows need.
    """
    cdef Record record
    cdef Entry entry
    cdef Interval bounds = p.col_bounds[j]
    record.undo, record.col = undo_unlocked_col, j
    while p.cols.extent[j].count:
        entry = span(&p.cols, j).entry[0]
        record.row, record.coefficient, record.bounds = entry.index, entry.value, p.row_bounds[entry.index]
        record.status = scaled_side(start, entry.value)
        record.row_entries = save_line(&p.pool, &p.records, span(&p.rows, entry.index), -1)
        remember(p, &record)
        remove_row(p, entry.index)
    fix_col(p, j, start if fabs(bounds.lower if start == AT_LOWER else bounds.upper) < INFINITY else AT_ZERO)
    p.col_bounds[j] = bounds  # it is not fixed for good


cdef void undo_unlocked_col(const Record* record, Restored* r) noexcept nogil:
    """If the row is violated, move the column until the row is at its bound.

    The row becomes nonbasic and the column basic. A row that an earlier such move made nonbasic is basic
    again.
    """
    cdef int j = record.col
    cdef double bound = record.bounds.lower if record.status == AT_LOWER else record.bounds.upper
    cdef double shortfall = bound - saved_dot(r, record.row_entries, r.x)
    if shortfall > 0 if record.status == AT_LOWER else shortfall < 0:
        if r.col_status[j] == BASIC:
            r.row_status[r.binding_row] = BASIC
        r.x[j] += shortfall / record.coefficient
        r.col_status[j], r.row_status[record.row], r.binding_row = BASIC, record.status, record.row
