from libc.math cimport INFINITY, copysign, fabs

from .numbers cimport AMBIGUOUS_COMMA, NUM_SPELLINGS, parse_number
from .storage cimport Token


cdef class Scanner:
    cdef bytes content  # ends in a NUL and holds no other, so a scan needs no test for the end
    cdef str file
    cdef readonly object log
    cdef readonly Py_ssize_t line  # counting from 1
    cdef double infinite_bound

    cdef Py_ssize_t max_name_bytes
    cdef Py_ssize_t max_count
    cdef Py_ssize_t num_admitted  # rows and columns together

    cdef bint[NUM_SPELLINGS] spellings_seen
    cdef Token ambiguous_number  # the first, with its line
    cdef Py_ssize_t ambiguous_line

    cdef int admit(self, Token name) except -1
    cdef int fail_length(self, Token word) except -1
    cdef int fail_count(self, str things) except -1
    cdef int refuse(self, str cause, Py_ssize_t line) except -1


cdef inline int read_number(Scanner scanner, Token token, double* value) except -1:
    """As parse_number, and keep what check_commas needs."""
    cdef int spelling = parse_number(token, value)
    if spelling == AMBIGUOUS_COMMA and not scanner.ambiguous_line:
        scanner.ambiguous_number = token
        scanner.ambiguous_line = scanner.line
    scanner.spellings_seen[spelling] = True
    return spelling


cdef inline double as_bound(Scanner scanner, double value) noexcept:
    return copysign(INFINITY, value) if fabs(value) >= scanner.infinite_bound else value
