cimport cython

from .._text.column_table cimport ColumnTable
from .._text.storage cimport Token
from .cards cimport Cards
from .positions cimport PositionSet
from .rows cimport Rows


@cython.final
cdef class Columns:
    cdef Cards cards
    cdef Rows rows
    cdef ColumnTable table
    cdef Py_ssize_t current  # the column of the latest card
    cdef readonly Py_ssize_t last_declared_line  # where the newest column first appears
    cdef bint between_markers
    cdef Py_ssize_t indent  # of the latest column's name
    cdef PositionSet positions  # None until a column is resumed, as Row.last_col finds duplicates until then

    cdef object sets  # the special ordered ones, from markers and from their own section
    cdef Py_ssize_t set_line  # of the marker that opened a set, or 0 outside one
    cdef dict members  # of that set: from each column to its entry in the reference row
    cdef Py_ssize_t reference_row  # an index into the rows, or ABSENT

    cdef bint read_marker(self) except -1
    cdef int open_set(self, str kind, str name) except -1
    cdef int close_set(self) except -1
    cdef int note_member(self) except -1
    cdef int select_column(self, Token name) except -1
    cdef int read_entry(self, int field) except -1
