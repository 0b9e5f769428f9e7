"""Vectors of rational numbers, which are NumPy arrays of gmpy2's objects."""

import numbers
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._api.extras import needs_extra

with needs_extra("gmpy2", "exact"):
    from gmpy2 import context, lcm, mpq, mpz

__all__ = ["lcm", "mpq", "mpz"]

Rational: TypeAlias = Any  # gmpy2's mpq or mpz, which have no type stubs
Rationals: TypeAlias = NDArray[np.object_]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]
Poll: TypeAlias = Callable[[], None]  # called between short pieces of work, and may raise to stop it

ZERO, ONE = mpq(0), mpq(1)
_DOUBLE_PRECISION = context(precision=53)  # with exponents of any size, and whatever the caller's context


class Scaled(NamedTuple):
    """The vector values / scale. The scale holds a large common denominator, so sums need no gcd."""

    values: Rationals
    scale: Rational

    def fractions(self, poll: Poll) -> tuple[Fraction, ...]:
        result, zero = [], Fraction(0)
        for value in self.values.tolist():
            poll()
            result.append(to_fraction(value / self.scale) if value else zero)
        return tuple(result)

    def logarithms(self) -> NDArray[np.float64]:
        """log2 of each magnitude, to about double precision. The numbers may be outside a double's range."""
        result, places = np.full(len(self.values), -np.inf), np.flatnonzero(self.values)
        divide, split = _DOUBLE_PRECISION.div, _DOUBLE_PRECISION.frexp
        scale = _DOUBLE_PRECISION.add(self.scale, 0.0)
        parts = np.array([split(divide(value, scale)) for value in self.values[places]], float).reshape(-1, 2)
        result[places] = parts[:, 0] + np.log2(abs(parts[:, 1]))
        return result


def zeros(count: int) -> Rationals:
    return np.full(count, ZERO, object)


def array_of(values: Iterable[Rational]) -> Rationals:
    return np.fromiter(values, object)


def from_doubles(values: NDArray[np.float64], binary: bool) -> Rationals:
    """Each finite double as the shortest decimal that reads back to it, or else at its binary value."""
    distinct, places = np.unique(values, return_inverse=True)
    doubles = distinct.tolist()
    return array_of(map(mpq, doubles if binary else map(repr, doubles)))[places]


def scaled_of(values: Iterable[Fraction]) -> Scaled:
    """Over the longest denominator, of which the others are mostly divisors."""
    rationals = array_of(map(mpq, values))
    scale = max((value.denominator for value in rationals), default=mpz(1))
    return Scaled(rationals * scale, scale)


def never_stop() -> None:
    """The poll of work that has no deadline."""


def common_denominator(values: Iterable[Rational]) -> Rational:
    return lcm(1, *{value.denominator for value in values})


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """Fraction copies a Rational as it is, and so skips a gcd that takes quadratic time."""

    numerator: int
    denominator: int


def to_fraction(value: Rational) -> Fraction:
    terms: Any = _LowestTerms(int(value.numerator), int(value.denominator))
    return Fraction(terms)
