"""Parallel columns (Andersen and Andersen 1995).

Let column j be r times column k. If c_j = r c_k, they merge into the one variable
x_k + r x_j. Otherwise one may dominate the other, which is then fixed at a bound. Integer columns
are paired only with each other, and only if r is exactly 1 or -1.
"""

from libc.math cimport INFINITY, fabs

from ...model.answer cimport AT_LOWER, AT_UPPER, BASIC
from ...model.model cimport FAR_BOUND
from ..lines cimport Span, span
from ..parallel cimport merge_parallel_lines
from ..presolver cimport col_bounds_changed, difference, is_integer_col, remember, remove_col
from ..records cimport Interval, Record, Restored, added, scaled, scaled_side
from ..safety cimport may_rest_at
from ..split cimport Part, can_split, split_sum
from .fixed_col cimport fix_col


cdef void remove_parallel_cols(Presolver* p) noexcept nogil:
    merge_parallel_lines(p, &p.cols, 1, merge_cols)


cdef int merge_cols(Presolver* p, int kept, int going, double ratio) noexcept nogil:
    cdef double extra_cost = difference(p, p.cost[going], ratio * p.cost[kept])
    cdef Record record
    if is_integer_col(p, kept) or is_integer_col(p, going):
        if not are_integer_twins(p, kept, going, ratio):
            return going if is_integer_col(p, kept) else kept
        extra_cost, p.moves_optimum = p.cost[going] - ratio * p.cost[kept], True
    if extra_cost != 0:
        if dominates(p, kept, going, ratio, extra_cost):
            return kept
        return going if dominates(p, going, kept, 1 / ratio, -extra_cost / ratio) else kept
    record.undo, record.col, record.other, record.coefficient = undo_parallel_cols, going, kept, ratio
    record.bounds, record.other_bounds = scaled(p.col_bounds[going], ratio), p.col_bounds[kept]
    record.splits_value = p.is_integer != NULL
    if can_split(record.bounds, record.other_bounds):
        remember(p, &record)
        p.col_bounds[kept] = added(record.bounds, record.other_bounds)
        remove_col(p, going)
        col_bounds_changed(p, kept)
    return kept


cdef bint are_integer_twins(Presolver* p, int kept, int going, double ratio) noexcept nogil:
    cdef Span first = span(&p.cols, kept), second = span(&p.cols, going)
    cdef Interval both = added(scaled(p.col_bounds[going], ratio), p.col_bounds[kept])
    cdef bint are_twins = p.is_integer[kept] == p.is_integer[going] and fabs(ratio) == 1
    cdef int k
    for k in range(first.count):
        p.place[first.entry[k].index] = k + 1
    for k in range(second.count):
        are_twins &= second.entry[k].value == ratio * first.entry[p.place[second.entry[k].index] - 1].value
    for k in range(first.count):
        p.place[first.entry[k].index] = 0
    return are_twins and is_near(p.col_bounds[kept]) and is_near(p.col_bounds[going]) and is_near(both)


cdef inline bint is_near(Interval bounds) noexcept nogil:
    """Whether sums with these bounds are exact."""
    return not (FAR_BOUND < fabs(bounds.lower) < INFINITY or FAR_BOUND < fabs(bounds.upper) < INFINITY)


cdef bint dominates(Presolver* p, int better, int worse, double ratio, double extra_cost) noexcept nogil:
    """Fix `worse` at its cheaper bound if `better` can make up for the move without limit. True if it does.

    Column worse is ratio times column better, and extra_cost = c_worse - ratio * c_better.
    """
    cdef int side = AT_LOWER if extra_cost > 0 else AT_UPPER
    cdef Interval room = scaled(p.col_bounds[better], ratio * extra_cost)
    cdef double bound = p.col_bounds[worse].lower if side == AT_LOWER else p.col_bounds[worse].upper
    if room.upper != INFINITY or not may_rest_at(p, bound):
        return False
    fix_col(p, worse, side)
    return True


cdef void repeat_merges(const Presolver* p, double* x) noexcept nogil:
    """Give each column that stands for a sum that sum's value. x is by original column."""
    cdef const Record* record
    cdef Py_ssize_t k
    for k in range(p.records.count):
        record = &p.records.item[k]
        if record.undo == undo_parallel_cols:
            x[record.other] += record.coefficient * x[record.col]


cdef void forget_merged_cols(const Presolver* p, int* image) noexcept nogil:
    """Set image to MERGED_COL for each column that took part in a merge, and so has lost its meaning."""
    cdef Py_ssize_t k
    for k in range(p.records.count):
        if p.records.item[k].undo == undo_parallel_cols:
            image[p.records.item[k].col] = image[p.records.item[k].other] = MERGED_COL


cdef void undo_parallel_cols(const Record* record, Restored* r) noexcept nogil:
    """Split the merged value into x_k and r x_j, and set z_j = r z_k, where r is record.coefficient."""
    cdef int going = record.col, kept = record.other
    cdef Part own, share, total = Part(r.x[kept], BASIC if record.splits_value else r.col_status[kept])
    split_sum(total, record.other_bounds, record.bounds, &own, &share)
    r.x[kept], r.col_status[kept] = own.value, own.status
    r.x[going] = share.value / record.coefficient
    r.col_status[going] = scaled_side(share.status, record.coefficient)
    r.z[going] = record.coefficient * r.z[kept]
