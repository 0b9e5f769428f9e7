# From a double's shortest decimal to one with fewer digits.

from libc.float cimport DBL_MIN
from libc.stdint cimport uint64_t

include "../_text/shortest.pxi"


cdef inline Decimal truncated(Decimal number, int length) noexcept:
    """The number's first digits. It must have at least that many."""
    return make_decimal(number.digits // TENS[number.length - length], number.point - length)


cdef Decimal rounded(double value, Decimal shortest, int length) except *:
    """The nearest decimal of at most this length to a positive value, given its shortest decimal."""
    # A subnormal number may have so few bits that its shortest decimal is far from it.
    if value < DBL_MIN:
        return rounded_by_python(value, length)
    if shortest.length <= length:
        return shortest
    cdef uint64_t unit = TENS[shortest.length - length]
    cdef uint64_t kept = shortest.digits // unit, dropped = shortest.digits % unit
    if 2 * dropped == unit:  # the digits do not tell on which side of the tie the value lies
        return rounded_by_python(value, length)
    return make_decimal(kept + (2 * dropped > unit), shortest.point - length)


cdef Decimal rounded_by_python(double value, int length) except *:
    digits, exponent = format(value, f".{length - 1}e").replace(".", "").split("e")
    return make_decimal(int(digits), int(exponent) + 1 - length)
