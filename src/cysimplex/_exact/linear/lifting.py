"""Solve a square system by p-adic lifting and rational reconstruction (Dixon 1982).

The matrix is factorised once, modulo p. Each further solve with those factors gives one more digit of x in
base p, and the fractions are recovered as soon as there are enough digits.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..numbers import Indices, Poll, Rational, Rationals, Scaled, array_of, common_denominator, lcm, mpz
from ..sparse import Sparse
from .elimination import SingularError
from .modular import ModularFactors
from .reconstruction import certainty_bits, denominator_of, numerators_of

Integers = NDArray[np.int64]

# A matrix counts as singular if it is so modulo each of these. They are unlike any number that people write.
PRIMES = (2_147_396_887, 2_146_518_181, 2_145_727_099)
_FIRST_DIGITS = 8
_GROWTH = 1.3  # of the number of digits, between attempts at reconstruction
_DIGITS_BETWEEN_POLLS = 32
_PROBE_WEIGHTS = 1024  # the weights of the probe are below this


class IntegerMatrix:
    """A rational matrix, with each row multiplied by the least number that makes it whole."""

    def __init__(self, matrix: Sparse) -> None:
        values = matrix.values.tolist()
        denominators = [value.denominator for value in values]
        rows = pairwise(matrix.starts.tolist())
        self.multipliers = array_of(lcm(1, *denominators[start:end]) for start, end in rows)
        factors = self.multipliers[matrix.rows] // array_of(denominators)
        whole = array_of(value.numerator for value in values) * factors
        self.whole = Sparse(matrix.shape, matrix.rows, matrix.cols, whole)

    def factorize(self, prime: int, poll: Poll) -> ModularFactors:
        whole = self.whole
        residues = (whole.values % prime).astype(np.int64)
        return ModularFactors(whole.shape[1], whole.starts, whole.cols, residues, prime, poll)


class LiftedSystem:
    def __init__(self, matrix: Sparse, poll: Poll) -> None:
        self._matrix, self._poll, self._size = IntegerMatrix(matrix), poll, matrix.shape[0]
        for self._prime in PRIMES:
            self._factors = self._matrix.factorize(self._prime, poll)
            if self._factors.rank == self._size:
                break
        else:
            raise SingularError
        whole, size = self._matrix.whole, self._size
        digits = _signed_digits(whole.values, self._prime, poll).T
        entry, power = np.nonzero(digits[:, 1:])
        places = whole.cols[entry] - (power + 1) * size
        self._lowest = whole.starts, whole.cols, np.ascontiguousarray(digits[:, 0])
        self._higher = np.searchsorted(entry, whole.starts), places, digits[entry, power + 1]
        self._padding = digits.shape[1] - 1  # the zero digits that come before x's first
        self._weights = np.random.default_rng(0).integers(1, _PROBE_WEIGHTS, size)

    def solve(self, rhs: Rationals) -> Scaled:
        """The values are whole numbers."""
        rhs = rhs * self._matrix.multipliers
        scale = common_denominator(rhs)
        whole_rhs = array_of(value.numerator * (scale // value.denominator) for value in rhs)
        rhs_digits = _signed_digits(whole_rhs, self._prime, self._poll)
        digits, carry = np.zeros((self._padding, self._size), np.int32), np.zeros(self._size, np.int64)
        count = _FIRST_DIGITS + len(rhs_digits)
        while True:
            digits = self._lift(digits, carry, rhs_digits, count)
            found = self._reconstruct(digits[self._padding :])
            if found and (self._matrix.whole.times(found[0], self._poll) == whole_rhs * found[1]).all():
                return Scaled(found[0], found[1] * scale)
            count = int(_GROWTH * count) + _FIRST_DIGITS

    def _lift(
        self, known: NDArray[np.int32], carry: Integers, rhs: Integers, count: int
    ) -> NDArray[np.int32]:
        digits = np.empty((self._padding + count, self._size), np.int32)
        digits[: len(known)] = known
        for first in range(len(known) - self._padding, count, _DIGITS_BETWEEN_POLLS):
            self._poll()
            part = np.zeros((min(_DIGITS_BETWEEN_POLLS, count - first), self._size), np.int64)
            given = rhs[first : first + len(part)]
            part[: len(given)] = given
            self._factors.lift(self._lowest, self._higher, carry, digits, self._padding + first, part)
        return digits

    def _reconstruct(self, digits: NDArray[np.int32]) -> tuple[Rationals, Rational] | None:
        """A random combination of x's entries, the probe, has nearly their common denominator."""
        prime, poll = mpz(self._prime), self._poll
        modulus = prime ** len(digits)
        (probe,) = _combine((digits @ self._weights).astype(object)[:, None], prime, poll)
        denominator = denominator_of(mpz(probe), modulus, poll)
        if denominator is None:
            return None
        # The numerators are about as long as the probe's, so fewer digits determine them.
        numerator = (probe * denominator + (modulus >> 1)) % modulus - (modulus >> 1)
        needed = (numerator.bit_length() + 3 * certainty_bits(modulus)) // (prime.bit_length() - 1) + 1
        for count in (needed, len(digits)) if needed < len(digits) else (len(digits),):
            pairs = digits[:count:2].astype(np.int64)
            pairs[: count // 2] += digits[1:count:2].astype(np.int64) * self._prime
            residues = _combine(pairs.astype(object), prime**2, poll)
            if found := numerators_of(residues, prime**count, denominator, poll):
                return found
        return None


def independent_part(matrix: Sparse, poll: Poll) -> tuple[Indices, Indices]:
    """The rows and columns of a submatrix that is certainly nonsingular, and almost certainly a largest."""
    rows, cols = IntegerMatrix(matrix).factorize(PRIMES[0], poll).pivots()
    return np.array(rows, np.intp), np.array(cols, np.intp)


def _signed_digits(values: Rationals, prime: int, poll: Poll) -> Integers:
    """Row k has digit k of each integer's magnitude, with the integer's sign."""
    rest, places, digits = abs(values), np.arange(len(values)), []
    while len(places):
        poll()
        pair = np.zeros(len(values), np.int64)
        pair[places] = rest % prime**2
        digits += [pair % prime, pair // prime]
        is_longer = rest >= prime**2
        rest, places = rest[is_longer] // prime**2, places[is_longer]
    return np.array(digits) * np.where(values < 0, -1, 1)


def _combine(digits: Rationals, base: Rational, poll: Poll) -> Rationals:
    """The sum of digits[k] base^k. Neighbours are merged in rounds, which keeps the products balanced."""
    while len(digits) > 1:
        poll()
        merged = digits[::2].copy()
        merged[: len(digits) // 2] += digits[1::2] * base
        digits, base = merged, base * base
    return digits[0]  # type: ignore[no-any-return]
