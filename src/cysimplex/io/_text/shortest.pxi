# From a positive double to decimal digits.
#
# The shortest digits that read back as the same double are found by Giulietti's method, Schubfach. They are
# the digits of Python's repr, whose arithmetic on long integers takes many times as long.

from libc.stdint cimport uint64_t
from libc.string cimport memcpy

cdef enum:
    FRACTION_BITS = 52
    LEAST_BINARY_EXPONENT = -1074  # of a double's last bit
    # The powers of ten that bring any double to an integer of about 17 digits.
    LEAST_POWER = -292
    GREATEST_POWER = 324
    MAX_DIGITS = 17
    # Logarithms times 2^22. They give the exact floor over the whole range of exponents.
    LOG_SHIFT = 22
    LOG10_OF_2 = 1262611
    LOG10_OF_4_THIRDS = 524031


cdef struct Decimal:  # digits * 10^(point - length)
    uint64_t digits  # the last is not 0
    int length  # the number of digits
    int point  # how many digits stand before the decimal point; 0 for 0.5, and -1 for 0.05


cdef struct Wide:  # an integer of 128 bits
    uint64_t high
    uint64_t low


cdef struct Power:  # of ten
    Wide leading_bits  # rounded up
    int log2  # rounded down


cdef uint64_t[MAX_DIGITS + 2] TENS
cdef Power[GREATEST_POWER - LEAST_POWER + 1] POWERS


cdef int tabulate_powers() except -1:
    cdef object ten = 10, one = 1  # Python's integers, which are exact
    cdef int exponent
    for exponent in range(MAX_DIGITS + 2):
        TENS[exponent] = ten ** exponent
    for exponent in range(LEAST_POWER, GREATEST_POWER + 1):
        numerator, denominator = ten ** max(exponent, 0), ten ** max(-exponent, 0)
        log2 = numerator.bit_length() - 1 if exponent >= 0 else -denominator.bit_length()
        shift = 127 - log2
        bits = -(-(numerator << max(shift, 0)) // (denominator << max(-shift, 0)))
        high, low = divmod(bits, one << 64)
        POWERS[exponent - LEAST_POWER] = Power(Wide(high, low), log2)
    return 0


tabulate_powers()


cdef inline Wide wide_product(uint64_t a, uint64_t b) noexcept:
    """By halves, since not every compiler has integers of 128 bits."""
    cdef uint64_t mask = 0xFFFFFFFFULL
    cdef uint64_t first = (a >> 32) * (b & mask) + ((a & mask) * (b & mask) >> 32)
    cdef uint64_t second = (a & mask) * (b >> 32) + (first & mask)
    return Wide((a >> 32) * (b >> 32) + (first >> 32) + (second >> 32), a * b)


cdef inline uint64_t scaled(Wide factor, uint64_t value) noexcept:
    """factor * value / 2^128, made odd if it is not whole, so that it compares rightly with even numbers."""
    cdef Wide product = wide_product(factor.high, value)
    cdef uint64_t fraction = product.low + wide_product(factor.low, value).high
    cdef uint64_t carry = fraction < product.low
    # A fraction of one unit comes only from the factor's having been rounded up.
    return (product.high + carry) | (fraction > 1)


cdef inline Decimal make_decimal(uint64_t digits, int exponent) noexcept:
    """digits * 10^exponent, which is not zero."""
    cdef int length = 1
    while digits % 10 == 0:
        digits //= 10
        exponent += 1
    while digits >= TENS[length]:
        length += 1
    return Decimal(digits, length, exponent + length)


cdef Decimal shortest_decimal(double value) noexcept:
    """Of the shortest decimals that read back as this positive value, the nearest to it."""
    cdef uint64_t bits, leading_bit = 1ULL << FRACTION_BITS
    if value < leading_bit and value == <uint64_t> value:
        return make_decimal(<uint64_t> value, 0)

    # value = significand * 2^binary_exponent
    memcpy(&bits, &value, sizeof(double))
    cdef int biased_exponent = bits >> FRACTION_BITS
    cdef uint64_t significand = bits % leading_bit + (leading_bit if biased_exponent else 0)
    cdef int binary_exponent = LEAST_BINARY_EXPONENT + max(biased_exponent - 1, 0)
    # Below a power of two the doubles are twice as dense.
    cdef bint lopsided = significand == leading_bit and biased_exponent > 1

    # The reals that round to the value make an interval, which is from 1 to 10 units of 10^exponent wide.
    cdef int exponent = (binary_exponent * LOG10_OF_2 - lopsided * LOG10_OF_4_THIRDS) >> LOG_SHIFT
    cdef Power power = POWERS[-exponent - LEAST_POWER]
    cdef int shift = binary_exponent + power.log2 + 1
    # The value and the interval's ends, in quarters of that unit. An end rounds to the even significand.
    cdef uint64_t is_open = significand % 2
    cdef uint64_t middle = scaled(power.leading_bits, 4 * significand << shift)
    cdef uint64_t lowest = scaled(power.leading_bits, (4 * significand - 2 + lopsided) << shift) + is_open
    cdef uint64_t highest = scaled(power.leading_bits, (4 * significand + 2) << shift) - is_open

    # The interval holds at most one multiple of ten units, which is then the shortest.
    cdef uint64_t tens = highest // 40
    if 40 * tens >= lowest:
        return make_decimal(tens, exponent + 1)
    # Otherwise it holds one or both of the whole units beside the value. A tie goes to the even one.
    cdef uint64_t units = middle // 4
    cdef bint above_is_nearer = middle % 4 + units % 2 > 2
    if 4 * units < lowest or (above_is_nearer and 4 * (units + 1) <= highest):
        units += 1
    return make_decimal(units, exponent)
