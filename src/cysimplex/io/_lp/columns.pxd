cimport cython

from .._text.name_table cimport NameTable
from .tokens cimport Kind, Tokens


cdef struct Column:
    double cost
    double lower
    double upper
    Py_ssize_t lower_line  # 0 until a bound is given
    Py_ssize_t upper_line
    Py_ssize_t num_entries  # in the constraints
    bint integer
    bint binary


@cython.final
cdef class Columns:
    cdef Tokens tokens
    cdef NameTable names  # in order of first appearance
    cdef list texts  # the names as strings
    cdef Column* columns  # one for each name

    cdef Py_ssize_t take(self) except -1
    cdef Py_ssize_t declare(self) except -1
    cdef int read_bound(self) except -1
    cdef int set_bound(self, Py_ssize_t col, Kind relation, double value) except -1
    cdef int settle_bounds(self, Py_ssize_t col) except -1
