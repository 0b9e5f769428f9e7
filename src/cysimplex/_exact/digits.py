"""Fractions as text and back. GMP converts them, since Python refuses an int of over 4,300 digits."""

from fractions import Fraction

from .numbers import mpq, mpz, to_fraction


def fraction_text(value: Fraction) -> str:
    """Such as -5/3, or 8."""
    return str(mpq(value))


def fraction_from(numerator: str, denominator: str = "1", exponent: int = 0) -> Fraction:
    """numerator / denominator * 10^exponent. Both are decimal digits, and the first may have a sign."""
    ratio = mpq(mpz(numerator.removeprefix("+"), 10), mpz(denominator, 10))
    return to_fraction(ratio * mpq(10) ** exponent if exponent else ratio)
