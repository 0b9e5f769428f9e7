"""Fixed columns (Andersen and Andersen 1995).

A column fixed at v is removed: a_ij v is subtracted from each row's bounds, and c_j v is added to the offset.
With a quadratic term, Q_kj v is also added to each cost c_k, and Q_jj v^2 / 2 to the offset.
"""

from libc.math cimport INFINITY, fabs

from ...model.answer cimport AT_UPPER, AT_ZERO
from ...model.integrality cimport DATA_ROUNDING, is_whole
from ..lines cimport Entry, Span, span
from ..presolver cimport add_to_offset, is_curved_col, remember, remove_col, shift_row
from ..records cimport BY_PRICE, Interval, Record, Restored, Saved, save_line, saved_dot, settle


cdef bint remove_fixed_col(Presolver* p, int j) noexcept nogil:
    if p.col_bounds[j].lower != p.col_bounds[j].upper:
        return False
    fix_col(p, j, BY_PRICE)
    return True


cdef void fix_col(Presolver* p, int j, int status) noexcept nogil:
    """Remove the column at the bound that status names. If that bound is infinite, presolve gives up."""
    cdef Span col = span(&p.cols, j)
    cdef Interval bounds = p.col_bounds[j]
    cdef Record record
    cdef double entry, error
    cdef int k
    record.undo, record.col, record.cost = undo_fixed_col, j, p.cost[j]
    record.status = BY_PRICE if bounds.lower == bounds.upper else status
    record.value = 0 if status == AT_ZERO else bounds.upper if status == AT_UPPER else bounds.lower
    if fabs(record.value) == INFINITY:
        p.gave_up = True
        return
    record.col_entries = save_line(&p.pool, &p.records, col, -1)
    record.row_entries = fix_curvature(p, j, record.value) if is_curved_col(p, j) else Saved(0, 0)
    remember(p, &record)
    if record.value != 0:
        add_to_offset(p, record.cost * record.value)
        error = 0 if is_whole(record.value) else DATA_ROUNDING * fabs(record.value)
        for k in range(col.count):
            entry = col.entry[k].value
            shift_row(p, col.entry[k].index, entry, record.value, error * fabs(entry))
    remove_col(p, j)
    p.col_bounds[j] = Interval(record.value, record.value)


cdef Saved fix_curvature(Presolver* p, int j, double value) noexcept nogil:
    """Return the entries of Q's column j for the columns that are still there."""
    cdef Saved saved = Saved(p.records.saved_count, 0)
    cdef Entry entry
    cdef int e
    for e in range(p.hessian.start[j], p.hessian.start[j + 1]):
        entry = Entry(p.sense * p.hessian.value[e], p.hessian.index[e], 0)
        if p.col_removed[entry.index]:
            continue
        saved.count += save_line(&p.pool, &p.records, Span(&entry, 1), -1).count
        if entry.index == j:
            add_to_offset(p, 0.5 * entry.value * value * value)
        else:
            p.cost[entry.index] += entry.value * value
    return saved


cdef void undo_fixed_col(const Record* record, Restored* r) noexcept nogil:
    """x_j = v, and z_j = (c + Qx)_j - sum of a_ij y_i."""
    cdef int j = record.col
    r.x[j] = record.value
    cdef double gradient = record.cost + saved_dot(r, record.row_entries, r.x)
    r.z[j] = r.cost_weight * gradient - saved_dot(r, record.col_entries, r.y)
    r.col_status[j] = settle(record.status, r.z[j])
