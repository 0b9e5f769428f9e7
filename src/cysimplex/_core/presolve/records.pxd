# The records that reductions leave for postsolve, which undoes them in reverse order (Andersen and Andersen
# 1995). Each undo_<rule> takes an optimal basic solution of the problem after its reduction, and makes it one
# of the problem before. A removed row starts basic, with a zero dual.
#
# A *price* is a column's reduced cost, z = c - A'y, or a row's dual y. A nonbasic variable's status always
# agrees with the sign of its price, even if the variable is fixed.

from libc.stdint cimport int8_t

from ..base.memory cimport Pool
from ..model.answer cimport AT_LOWER, AT_UPPER
from .lines cimport Entry, Span

cdef struct Interval:
    double lower
    double upper

# The solution being restored. Row activities are not kept.
cdef struct Restored:
    double* x
    double* z        # reduced costs
    double* y        # row duals
    int8_t* col_status
    int8_t* row_status
    Entry* saved     # Records.saved
    double cost_weight  # 1 for a solution; 0 for a dual ray, whose prices are those of zero costs
    int binding_row  # the row that undo_unlocked_col last made nonbasic

# A copy of a row or a column, as a range of Records.saved.
cdef struct Saved:
    int start
    int count

cdef struct Record

ctypedef void (*Undo)(const Record* record, Restored* r) noexcept nogil

# Each rule sets only the fields that its undo reads. row and col are the lines that it removed or changed,
# and other is the line that was kept in their place.
cdef struct Record:
    Undo undo
    int row
    int col
    int other
    int8_t status
    int8_t splits_value  # of an integer program, whose bounds move without a record, so statuses mean nothing
    int8_t moved_lower  # which bounds of the surviving variable the reduction tightened
    int8_t moved_upper
    Saved row_entries
    Saved col_entries
    double coefficient
    double cost
    double value
    Interval bounds
    Interval other_bounds

cdef struct Records:
    Record* item
    Py_ssize_t count
    Py_ssize_t capacity
    Entry* saved  # the entries of all the saved lines
    Py_ssize_t saved_count
    Py_ssize_t saved_capacity

cdef enum:
    BY_PRICE = -1  # in place of a status: at the lower bound if the price is >= 0, else at the upper

cdef extern void push_record(Pool* pool, Records* records, const Record* record) noexcept nogil
cdef extern Saved save_line(Pool* pool, Records* records, Span line, int omitted) noexcept nogil


cdef inline void undo_records(const Records* records, Restored* r) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(records.count - 1, -1, -1):
        records.item[k].undo(&records.item[k], r)


cdef inline Span saved_line(const Restored* r, Saved saved) noexcept nogil:
    return Span(r.saved + saved.start, saved.count)


cdef inline double saved_dot(const Restored* r, Saved saved, const double* dense) noexcept nogil:
    cdef double total = 0
    cdef int k
    for k in range(saved.start, saved.start + saved.count):
        total += r.saved[k].value * dense[r.saved[k].index]
    return total


cdef inline int8_t settle(int8_t status, double price) noexcept nogil:
    if status != BY_PRICE:
        return status
    return AT_LOWER if price >= 0 else AT_UPPER


cdef inline int8_t scaled_side(int8_t status, double factor) noexcept nogil:
    """The status of factor times a variable."""
    if factor > 0 or (status != AT_LOWER and status != AT_UPPER):
        return status
    return AT_LOWER if status == AT_UPPER else AT_UPPER


cdef inline bint rests_on_moved_bound(const Record* record, int8_t status) noexcept nogil:
    """Whether a variable with this status is nonbasic at a bound that the reduction tightened."""
    return (status == AT_LOWER and record.moved_lower) or (status == AT_UPPER and record.moved_upper)


cdef inline Interval scaled(Interval interval, double factor) noexcept nogil:
    if factor > 0:
        return Interval(interval.lower * factor, interval.upper * factor)
    return Interval(interval.upper * factor, interval.lower * factor)


cdef inline Interval divided(Interval interval, double divisor) noexcept nogil:
    if divisor > 0:
        return Interval(interval.lower / divisor, interval.upper / divisor)
    return Interval(interval.upper / divisor, interval.lower / divisor)


cdef inline Interval added(Interval first, Interval second) noexcept nogil:
    return Interval(first.lower + second.lower, first.upper + second.upper)


cdef inline double least_size(Interval interval) noexcept nogil:
    """The least |x| in the interval."""
    return max(interval.lower, -interval.upper, 0.0)
