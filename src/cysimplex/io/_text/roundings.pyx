"""Gather what a file's numbers lose by becoming doubles, as they are read and added up."""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.float cimport DBL_DIG, DBL_MIN
from libc.math cimport fabs, floor, isfinite, signbit
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport strspn

from .numbers cimport is_digit
from .storage cimport Token, room_for_next

import numpy as np

from . import excesses

include "shortest.pxi"

cdef enum:
    WORD_DIGITS = 19  # so many always fit in 64 bits

cdef double SMALL_INTEGER = 1e15  # below this, an integer is its own shortest decimal
cdef int64_t NUM_TAGS = excesses.NUM_TAGS, ZERO_EXPONENT_TAG = excesses.ZERO_EXPONENT_TAG
cdef int64_t TEXT_TAG = excesses.TEXT_TAG, ADDITION_TAG = excesses.ADDITION_TAG


cdef inline bint is_small_integer(Number number) noexcept:
    return number.excess == 0 and fabs(number.value) < SMALL_INTEGER and floor(number.value) == number.value


cdef Py_ssize_t significant_digits(Token token, uint64_t* leading) noexcept:
    """Count the digits from the first nonzero one to the last, and give the first WORD_DIGITS, padded."""
    cdef Py_ssize_t count = 0, position = 0, i
    leading[0] = 0
    for i in range(token.length):
        if token.start[i] in b"eEdD":
            break
        if is_digit(token.start[i]) and (position or token.start[i] != c"0"):
            position += 1
            if position <= WORD_DIGITS:
                leading[0] += <uint64_t> (token.start[i] - c"0") * TENS[WORD_DIGITS - position]
            if token.start[i] != c"0":
                count = position
    return count


cdef int64_t short_excess(uint64_t written, double magnitude) noexcept:
    """The code of written - shortest, for a number of WORD_DIGITS digits that rounds to a normal double."""
    cdef Decimal decimal = shortest_decimal(magnitude)
    cdef uint64_t shortest = decimal.digits * TENS[WORD_DIGITS - decimal.length]
    cdef int exponent = decimal.point - WORD_DIGITS
    if written // 2 > shortest:  # 0.99... has been rounded up to 1
        shortest *= 10
        exponent -= 1
    if written == shortest:
        return 0
    cdef int64_t difference = written - shortest if written > shortest else shortest - written
    cdef int64_t code = difference * NUM_TAGS + ZERO_EXPONENT_TAG + exponent
    return code if written > shortest else -code


@cython.final
cdef class Roundings:
    def __cinit__(self):
        self.texts = bytearray()

    def __dealloc__(self):
        PyMem_Free(self.notes)
        PyMem_Free(self.additions)

    cdef int64_t find_excess(self, Token token, double value) except? -1:
        cdef uint64_t leading
        cdef Py_ssize_t count = significant_digits(token, &leading)
        cdef bint is_normal = fabs(value) >= DBL_MIN
        if count == 0 or not isfinite(value) or (is_normal and count <= DBL_DIG):
            return 0
        cdef bint is_short = is_normal and count <= WORD_DIGITS
        cdef int64_t excess = short_excess(leading, fabs(value)) if is_short else self.keep_text(token)
        return -excess if signbit(value) else excess

    cdef int64_t keep_text(self, Token token) except -1:
        cdef int64_t start = len(self.texts)
        cdef Py_ssize_t sign_length = token.start[0] in b"+-"
        self.texts.extend(token.start[sign_length:token.length])
        self.texts.append(c" ")
        return start * NUM_TAGS + TEXT_TAG

    cdef int64_t keep_addition(self, Number first, Number second) except -1:
        """The excess of their sum."""
        cdef Number total = plain(first.value + second.value)
        if not isfinite(total.value):
            return 0
        if is_small_integer(first) and is_small_integer(second) and is_small_integer(total):
            return 0
        self.additions = <Addition*> room_for_next(self.additions, self.num_additions, sizeof(Addition))
        self.additions[self.num_additions].first = first
        self.additions[self.num_additions].second = second
        self.num_additions += 1
        return <int64_t> (self.num_additions - 1) * NUM_TAGS + ADDITION_TAG

    cdef int keep_note(self, Note note) except -1:
        self.notes = <Note*> room_for_next(self.notes, self.num_notes, sizeof(Note))
        self.notes[self.num_notes] = note
        self.num_notes += 1
        return 0

    cdef bint exceeds_one(self, Number number) noexcept:
        """Even if it rounds to 1. Not for a sum."""
        if number.value != 1.0 or number.excess <= 0:
            return number.value > 1.0
        if number.excess % NUM_TAGS != TEXT_TAG:
            return True
        cdef const char* text = self.texts
        text += number.excess // NUM_TAGS
        return text[strspn(text, "0.,")] == c"1"

    def excesses(self):
        """All that was gathered, or None if no place of the problem has lost anything."""
        if not self.num_notes:
            return None
        cdef bytes notes = (<const char*> self.notes)[:self.num_notes * sizeof(Note)], additions = b""
        if self.num_additions:
            additions = (<const char*> self.additions)[:self.num_additions * sizeof(Addition)]
        return excesses.Excesses(
            np.frombuffer(notes, excesses.NOTE), np.frombuffer(additions, excesses.ADDITION), self.texts
        )
