from libc.math cimport INFINITY, copysign, fabs

from .numbers cimport NUM_SPELLINGS, parse_number
from .roundings cimport Number, Roundings, plain
from .storage cimport Token


cdef class Scanner:
    cdef readonly bytes content  # ends in a NUL and holds no other, so a scan needs no test for the end
    cdef str file
    cdef readonly object log
    cdef readonly Roundings roundings
    cdef readonly Py_ssize_t line  # counting from 1
    cdef double infinite_bound

    cdef Py_ssize_t max_name_bytes
    cdef Py_ssize_t max_count
    cdef Py_ssize_t num_admitted  # rows and columns together

    # The first number of each spelling, and its line, which is 0 if there is none.
    cdef Token[NUM_SPELLINGS] first_numbers
    cdef Py_ssize_t[NUM_SPELLINGS] first_lines

    cdef int admit(self, Token name) except -1
    cdef int fail_length(self, Token word) except -1
    cdef int fail_count(self, str things) except -1
    cdef int fail_separator(self, int spelling, str mark) except -1
    cpdef int refuse(self, str cause, Py_ssize_t line) except -1


cdef inline int read_number(Scanner scanner, Token token, double* value) except -1:
    """As parse_number, and keep what check_commas needs."""
    cdef int spelling = parse_number(token, value)
    if not scanner.first_lines[spelling]:
        scanner.first_numbers[spelling] = token
        scanner.first_lines[spelling] = scanner.line
    return spelling


cdef inline Number as_bound(Scanner scanner, Number number) noexcept:
    return plain(copysign(INFINITY, number.value)) if fabs(number.value) >= scanner.infinite_bound else number
