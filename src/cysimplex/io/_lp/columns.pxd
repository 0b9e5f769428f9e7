cimport cython

from .._text.column_table cimport ColumnTable
from .._text.roundings cimport Number
from .._text.storage cimport Token
from .tokens cimport Kind, Tokens


cdef struct Origin:  # where a column first appears
    Py_ssize_t line
    bint in_sum  # the objective or a row, and not a later section
    bint is_heading  # it starts a row and is alone on its line, as a keyword would be


@cython.final
cdef class Columns:
    cdef Tokens tokens
    cdef ColumnTable table
    cdef Origin* origins  # one for each column
    cdef bint in_sum  # whether the objective or the rows are being read
    cdef const char* row_start  # the first token of the latest row
    cdef readonly Py_ssize_t num_in_objective  # these are the first columns
    cdef readonly list possible_products  # a line, a number such as 2e1, and the name that it could end in

    cdef Py_ssize_t take(self) except -1
    cdef Py_ssize_t find_member(self, Token name, Py_ssize_t line) except -1
    cdef Py_ssize_t declare(self, Token word, Py_ssize_t line) except -1
    cdef int read_threshold(self, Py_ssize_t col) except -1
    cdef int read_bound(self) except -1
    cdef int set_bound(self, Py_ssize_t col, Kind relation, Number value) except -1
    cdef int settle_bounds(self, Py_ssize_t col) except -1
