cimport cython

from .._text.column_table cimport ColumnTable
from .tokens cimport Kind, Tokens


@cython.final
cdef class Columns:
    cdef Tokens tokens
    cdef ColumnTable table

    cdef Py_ssize_t take(self) except -1
    cdef Py_ssize_t declare(self) except -1
    cdef int read_bound(self) except -1
    cdef int set_bound(self, Py_ssize_t col, Kind relation, double value) except -1
    cdef int settle_bounds(self, Py_ssize_t col) except -1
