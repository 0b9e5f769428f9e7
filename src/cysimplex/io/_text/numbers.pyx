"""Decimal text to the nearest double, whatever the locale."""

from cpython.conversion cimport PyOS_string_to_double
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t

from .storage cimport Token

# An integer of up to 15 digits and a power of ten up to 1e22 are both exact doubles, so one multiplication
# or division rounds correctly (Clinger 1990). Python's own conversion takes the other cases.
cdef enum:
    MAX_EXACT_DIGITS = 15
    MAX_EXACT_POWER = 22
    EXPONENT_CAP = 100000000  # keeps an absurd exponent from overflowing an integer
    GROUP_DIGITS = 3  # between thousands separators
    BUFFER_BYTES = 64  # a shorter number is converted without making an object

cdef double[MAX_EXACT_POWER + 1] POWERS_OF_TEN
POWERS_OF_TEN[:] = [float(f"1e{power}") for power in range(MAX_EXACT_POWER + 1)]

cdef bytes TO_PYTHON_SYNTAX = bytes.maketrans(b"dD,", b"ee.")


cdef inline Py_ssize_t take_digits(const char** cursor, const char* end, uint64_t* digits) noexcept:
    """Append a run of digits to digits, which may wrap, and return its length."""
    cdef const char* first = cursor[0]
    while cursor[0] < end and is_digit(cursor[0][0]):
        digits[0] = 10 * digits[0] + (cursor[0][0] - c"0")
        cursor[0] += 1
    return cursor[0] - first


cdef inline bint take_sign(const char** cursor, const char* end) noexcept:
    """Step over a sign, and return whether it is a minus."""
    if cursor[0] == end or cursor[0][0] not in b"+-":
        return False
    cdef bint negative = cursor[0][0] == c"-"
    cursor[0] += 1
    return negative


cdef inline bint parse_exponent(const char* cursor, const char* end, Py_ssize_t* exponent) noexcept:
    if cursor[0] not in b"eEdD":
        return False
    cursor += 1
    cdef bint negative = take_sign(&cursor, end)
    cdef const char* first = cursor
    while cursor < end and is_digit(cursor[0]):
        exponent[0] = min(10 * exponent[0] + (cursor[0] - c"0"), <Py_ssize_t> EXPONENT_CAP)
        cursor += 1
    if negative:
        exponent[0] = -exponent[0]
    return first < cursor == end


cdef double convert_by_python(const char* start, Py_ssize_t length) except -1:
    """The double nearest to a valid number that has no sign."""
    if length >= BUFFER_BYTES:
        return float(start[:length].translate(TO_PYTHON_SYNTAX))
    cdef const char* translated = TO_PYTHON_SYNTAX
    cdef char[BUFFER_BYTES] text
    cdef Py_ssize_t i
    for i in range(length):
        text[i] = translated[<unsigned char> start[i]]
    text[length] = 0
    return PyOS_string_to_double(text, NULL, NULL)


cdef int parse_number(Token token, double* value) except -1:
    """Set value and return the token's Spelling. Infinity is a number; NaN is not."""
    cdef const char* cursor = token.start
    cdef const char* end = token.start + token.length
    cdef bint negative = take_sign(&cursor, end)
    cdef const char* unsigned_part = cursor
    cdef uint64_t digits = 0
    cdef Py_ssize_t whole = take_digits(&cursor, end, &digits), fraction = 0, exponent = 0
    cdef Spelling spelling = NO_SEPARATOR
    if cursor < end and cursor[0] in b".,":
        spelling = DECIMAL_POINT if cursor[0] == c"." else DECIMAL_COMMA
        cursor += 1
        fraction = take_digits(&cursor, end, &digits)
    if whole + fraction == 0:
        value[0] = -INFINITY if negative else INFINITY
        return NO_SEPARATOR if spells_infinity(Token(unsigned_part, end - unsigned_part)) else INVALID
    if cursor < end and not parse_exponent(cursor, end, &exponent):
        return INVALID
    if fraction == GROUP_DIGITS and cursor == end and 0 < whole <= GROUP_DIGITS and unsigned_part[0] != c"0":
        spelling = AMBIGUOUS_COMMA if spelling == DECIMAL_COMMA else AMBIGUOUS_POINT

    exponent -= fraction
    if whole + fraction > MAX_EXACT_DIGITS or not -MAX_EXACT_POWER <= exponent <= MAX_EXACT_POWER:
        value[0] = convert_by_python(unsigned_part, end - unsigned_part)
    elif exponent < 0:
        value[0] = <double> digits / POWERS_OF_TEN[-exponent]
    else:
        value[0] = <double> digits * POWERS_OF_TEN[exponent]
    if negative:
        value[0] = -value[0]
    return spelling
