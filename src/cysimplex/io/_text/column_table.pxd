cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from .name_table cimport NameTable
from .roundings cimport Number, note_excess
from .scanner cimport Scanner
from .storage cimport Token, room_for_next


cdef struct Column:
    Number cost
    Number lower
    Number upper
    Py_ssize_t lower_line  # 0 until a bound is given
    Py_ssize_t upper_line
    int32_t num_entries
    uint8_t has_cost  # whether the objective has named it; kept for MPS only
    uint8_t integer
    uint8_t semicontinuous
    uint8_t binary  # whether its bounds are still to be narrowed; for LP only


cdef struct Entry:
    int32_t row
    int32_t col
    double value


cdef enum Sides:
    LOWER = 1
    UPPER = 2
    BOTH = 3


@cython.final
cdef class ColumnTable:
    cdef Scanner scanner
    cdef NameTable names  # in order of first appearance
    cdef Column* columns  # one for each name
    cdef Entry* entries  # of the constraints, in the file's order
    cdef Py_ssize_t num_entries

    cdef Py_ssize_t declare(self, Token name) except -1
    cdef str name(self, Py_ssize_t col)
    cdef int set_bounds(
        self, Py_ssize_t col, Sides sides, Number lower, Number upper, Py_ssize_t line
    ) except -1
    cdef object matrix(self, Py_ssize_t num_rows)
    cdef int note_repeated_entries(
        self, Py_ssize_t num_rows, const int64_t* starts, const int32_t* rows, const double* values
    ) except -1
    cdef dict arguments(self, Py_ssize_t num_rows)


cdef inline int add_entry(ColumnTable table, Py_ssize_t row, Py_ssize_t col, Number number) except -1:
    if table.num_entries == table.scanner.max_count:
        table.scanner.fail_count("entries")
    table.entries = <Entry*> room_for_next(table.entries, table.num_entries, sizeof(Entry))
    table.entries[table.num_entries] = Entry(<int32_t> row, <int32_t> col, number.value)
    table.num_entries += 1
    table.columns[col].num_entries += 1
    return note_excess(table.scanner.roundings, row, col, number)
