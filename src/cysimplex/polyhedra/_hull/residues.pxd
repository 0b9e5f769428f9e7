# Doubles modulo a prime. Sums and products of residues are exact, so a residue that is not zero proves that
# the number is not zero, however small it is.

from libc.math cimport fabs, frexp
from libc.stdint cimport int64_t, uint64_t

ctypedef uint64_t Residue

cdef extern from *:
    const Residue PRIME "4294967291ULL"  # the greatest below 2^32, so that a product fits in 64 bits


cdef inline Residue negated(Residue a) noexcept nogil:
    return PRIME - a if a else 0


cdef inline Residue multiply_add(Residue a, Residue b, Residue c) noexcept nogil:
    return (a * b + c) % PRIME


cdef inline Residue residue_of(double number) noexcept nogil:
    cdef int exponent = 0
    cdef double size = fabs(number)
    if size >= 2.0 ** 53 or size != <int64_t>size:
        size = frexp(size, &exponent) * 2.0 ** 53
        exponent -= 53
    cdef Residue result = <uint64_t>size % PRIME
    cdef Residue power = 2 if exponent > 0 else (PRIME + 1) // 2
    exponent = abs(exponent)
    while exponent:
        if exponent & 1:
            result = result * power % PRIME
        power, exponent = power * power % PRIME, exponent >> 1
    return negated(result) if number < 0 else result
