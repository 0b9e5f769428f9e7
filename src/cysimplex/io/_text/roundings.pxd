cimport cython
from libc.float cimport DBL_DIG, DBL_MIN
from libc.math cimport fabs
from libc.stdint cimport int32_t, int64_t

from .storage cimport Token


cdef struct Number:  # exactly the shortest decimal of the value, plus the excess
    double value
    int64_t excess  # in the code of excesses.py; 0 if there is none, and negated along with the value


cdef struct Note:
    int32_t row  # or, for a place outside the matrix, its Vector
    int32_t index
    int64_t excess


cdef struct Addition:
    Number first
    Number second


cdef enum Vector:  # counted from the end of VECTORS in excesses.py
    OFFSET = -6
    COST = -5
    ROW_LOWER = -4
    ROW_UPPER = -3
    COL_LOWER = -2
    COL_UPPER = -1


@cython.final
cdef class Roundings:
    cdef Note* notes  # a place may have several, which add up
    cdef Py_ssize_t num_notes
    cdef Addition* additions  # those that may have rounded
    cdef Py_ssize_t num_additions
    cdef bytearray texts  # the numbers whose excess has no short code, unsigned and each ended by a space

    cdef int64_t find_excess(self, Token token, double value) except? -1
    cdef int64_t keep_text(self, Token token) except -1
    cdef int64_t keep_addition(self, Number first, Number second) except -1
    cdef int keep_note(self, Note note) except -1
    cdef bint exceeds_one(self, Number number) noexcept


cdef inline Number plain(double value) noexcept:
    return Number(value, 0)


cdef inline Number negated(Number number) noexcept:
    return Number(-number.value, -number.excess)


cdef inline bint is_zero(Number number) noexcept:
    return number.value == 0.0 and number.excess == 0


cdef inline bint is_negative(Number number) noexcept:
    """Even if it has underflowed. Not for a sum."""
    return number.value < 0.0 or (number.value == 0.0 and number.excess < 0)


cdef inline Number as_written(Roundings roundings, Token token, double value) except *:
    """The number that has the token's digits and the value's sign."""
    if token.length <= DBL_DIG and fabs(value) >= DBL_MIN:
        return plain(value)
    return Number(value, roundings.find_excess(token, value))


cdef inline Number plus(Roundings roundings, Number first, Number second) except *:
    if is_zero(first) or is_zero(second):
        return Number(first.value + second.value, first.excess + second.excess)
    return Number(first.value + second.value, roundings.keep_addition(first, second))


cdef inline int note_excess(Roundings roundings, Py_ssize_t row, Py_ssize_t index, Number number) except -1:
    """Say where in the problem a number goes."""
    if number.excess:
        roundings.keep_note(Note(<int32_t> row, <int32_t> index, number.excess))
    return 0
