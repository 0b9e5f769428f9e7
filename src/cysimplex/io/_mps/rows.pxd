cimport cython
from libc.stdint cimport int32_t

from .._text.name_table cimport NameTable
from .._text.roundings cimport Number
from .cards cimport Cards
from .sets cimport SetChoice

cdef enum:
    NOT_A_CONSTRAINT = -1


cdef struct Row:
    int32_t constraint  # its index in the problem, or NOT_A_CONSTRAINT for an N row
    int32_t last_col  # the latest column with an entry in it
    char kind  # N, L, G or E
    Number rhs
    Number range
    Py_ssize_t rhs_line  # 0 until one is given
    Py_ssize_t range_line


@cython.final
cdef class Rows:
    cdef Cards cards
    cdef NameTable names
    cdef Row* rows  # one for each name, N rows included
    cdef Py_ssize_t num_constraints
    cdef Py_ssize_t objective  # an index into rows, or ABSENT
    cdef SetChoice rhs_set, range_set

    cdef Py_ssize_t find(self, int field) except -1
    cdef int drop_comment(self) except -1
    cdef int read_values(self, bint ranges) except -1
    cdef int set_rhs(self, Py_ssize_t index, int field) except -1
    cdef int set_range(self, Py_ssize_t index, int field) except -1
