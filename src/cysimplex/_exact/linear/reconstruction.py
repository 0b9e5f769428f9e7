"""Recover fractions from their residues."""

from ..numbers import Poll, Rational, Rationals, array_of, mpz

# Lehmer's method finds the quotients from this many leading bits, where the numbers are much longer.
_LEADING_BITS = 1500


def certainty_bits(modulus: Rational) -> int:
    """A quotient of this many bits hardly arises by chance. It grows, so that errors die out."""
    return 32 + int(modulus.bit_length()) // 128


def denominator_of(residue: Rational, modulus: Rational, poll: Poll) -> Rational | None:
    """The d of a fraction n / d that has this residue, and for which |n| d is far below the modulus.

    Such a fraction shows as a huge quotient in the Euclidean algorithm (Monagan 2004).
    """
    huge = mpz(1) << certainty_bits(modulus)
    # Each remainder is its factor times the residue.
    previous, remainder, previous_factor, factor = modulus, residue % modulus, mpz(0), mpz(1)
    if remainder == 0:
        return factor
    while remainder:
        if remainder.bit_length() > 2 * _LEADING_BITS:
            poll()
            a, b, c, d = _leading_steps(previous, remainder, huge)
            previous, remainder = a * previous + b * remainder, c * previous + d * remainder
            previous_factor, factor = a * previous_factor + b * factor, c * previous_factor + d * factor
        quotient, rest = divmod(previous, remainder)
        if quotient > huge:
            return abs(factor)
        previous, remainder, previous_factor, factor = (
            remainder,
            rest,
            factor,
            previous_factor - quotient * factor,
        )
    return None


def _leading_steps(previous: Rational, remainder: Rational, huge: Rational) -> tuple[Rational, ...]:
    """The matrix of the Euclidean steps that the leading bits settle, short of any huge quotient.

    A step is right while the remainder exceeds its cofactors by a margin (Jebelean 1993).
    """
    shift = previous.bit_length() - _LEADING_BITS
    u, v = first_u, first_v = previous >> shift, remainder >> shift
    floor, b, d = mpz(1) << (_LEADING_BITS // 2 + 2), mpz(0), mpz(1)
    while v > floor:
        quotient, rest = divmod(u, v)
        if rest < floor or v - rest < floor or quotient > huge:
            break
        u, v, b, d = v, rest, d, b - quotient * d
    return (u - b * first_v) // first_u, b, (v - d * first_v) // first_u, d


def numerators_of(
    residues: Rationals, modulus: Rational, denominator: Rational, poll: Poll
) -> tuple[Rationals, Rational] | None:
    """Numerators over one denominator, which is the given one times any small factor that it lacked."""
    half, largest = modulus >> 1, modulus >> certainty_bits(modulus)
    numerators: list[Rational] = []
    for residue in residues.tolist():
        poll()
        numerator = (residue * denominator + half) % modulus - half
        if abs(numerator) > largest:
            factor = denominator_of(numerator, modulus, poll)
            if factor is None:
                return None
            numerators, denominator = [value * factor for value in numerators], denominator * factor
            numerator = (numerator * factor + half) % modulus - half
        numerators.append(numerator)
    return array_of(numerators), denominator
