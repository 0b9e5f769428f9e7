# The working state of one factorisation. A column is numbered by its position in the basis. A row or column
# is *active* until it has been pivoted, and its slot (see factors.pxd) is -1 until then. The *nucleus* is the
# submatrix that is still active once the singletons have been pivoted.

from libc.math cimport fabs

from ...base.assertions cimport assert_that
from ...base.buckets cimport Buckets
from ...base.memory cimport Pool
from ...base.sparse cimport DROP_TOLERANCE, Entries, Matrix
from .factors cimport Factors

# Where one row or column of the active submatrix is stored.
cdef struct Extent:
    int start
    int count  # -1 for a column that the Markowitz stage has pivoted or discarded
    int room  # the number of entries that fit before the line must move

# An entry of U in an active column. U is stored by columns, so the entry waits in a linked list until its
# column is pivoted.
cdef struct Waiting:
    double value
    int slot  # of its row
    int next  # the column's next entry in Elimination.waiting, or -1

cdef struct Elimination:
    Pool pool
    int size  # the rows that its arrays have room for
    Factors* lu
    const Matrix* matrix
    const int* basic  # m, by position: the column of the matrix
    int pivots  # made so far, which is also the next slot
    int singleton_pivots  # how many of them were singletons

    int* open_columns  # open_count: the columns that were active when the current stage began
    int open_count
    int* open_rows  # m + 1: scratch for the rows of the dense block
    int* queue  # m + 1: scratch for the pending singletons, and later for the dense block's row exchanges

    # The active submatrix: values by column, and the pattern alone by row.
    Extent* column  # m: each column's place in column_entries
    Extent* row  # m: each row's place in row_pattern
    Entries column_entries
    int* row_pattern
    Py_ssize_t row_pattern_used
    Py_ssize_t row_pattern_capacity
    Py_ssize_t active_entries
    int active_columns
    double* column_largest  # m, by column: its largest magnitude, or -1 if not known
    Buckets columns_by_count
    Buckets rows_by_count
    int* place  # m, by row: scratch for the offset of its entry in one column

    Waiting* waiting
    int* first_waiting  # m, by column: the head of its list in `waiting`, or -1
    Py_ssize_t waiting_used
    Py_ssize_t waiting_capacity

    double* dense  # storage for the dense block
    Py_ssize_t dense_capacity

cdef extern bint resize_elimination(Elimination* work, int m) noexcept nogil
cdef extern bint reserve_row_pattern(Elimination* work, Py_ssize_t extra) noexcept nogil
cdef extern bint begin_u_column(Elimination* work, int position, double pivot, int extra) noexcept nogil


cdef inline void record_pivot(Elimination* work, int row, int position, double pivot) noexcept nogil:
    """Give the next slot to a pivot whose columns of L and U have just been stored."""
    cdef Factors* lu = work.lu
    cdef int slot = work.pivots
    assert_that(lu.slot_of_row[row] < 0 and lu.slot_of_position[position] < 0, "a pivot is active")
    lu.slot_of_row[row] = slot
    lu.row_of_slot[slot] = row
    lu.slot_of_position[position] = slot
    lu.position_of_slot[slot] = position
    lu.inverse_pivot[slot] = 1 / pivot
    lu.l_columns.line[slot].end = lu.l_columns.line[slot + 1].start = lu.l_columns.entries.used
    lu.u_columns.line[slot].end = lu.u_columns.line[slot + 1].start = lu.u_columns.entries.used
    work.pivots += 1


cdef inline void push_significant(Entries* entries, int index, double value, double scale) noexcept nogil:
    """Append value * scale, unless |value| is so small that it is taken for cancellation error."""
    assert_that(entries.used < entries.capacity, "room was made for an entry")
    entries.index[entries.used] = index
    entries.value[entries.used] = value * scale
    entries.used += fabs(value) > DROP_TOLERANCE
