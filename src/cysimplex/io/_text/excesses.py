"""A file's numbers as they were written, worked out from a compact record only when they are asked for.

A number's excess is its written value minus the shortest decimal of its double. An excess has a code of 64
bits, which is 0 for none and otherwise +-(payload * NUM_TAGS + tag). Negating the code negates the excess.

    tag                      the excess is that of
    TEXT_TAG                 the number that starts at texts[payload]
    ADDITION_TAG             the sum additions[payload]
    ZERO_EXPONENT_TAG + e    a number of at most 19 digits, and equals payload * 10^e
"""

from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction
from math import isfinite
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._api.exact_values import DeferredNotes, Place
from ..._api.intake.exact_numbers import Exact
from ...problem import Problem
from .._diagnostics import quoted

NUM_TAGS = 1024
TEXT_TAG = 1
ADDITION_TAG = 2
ZERO_EXPONENT_TAG = 512

# As the structures and the enumeration in roundings.pxd.
NOTE = np.dtype([("row", np.int32), ("index", np.int32), ("excess", np.int64)])
_NUMBER = np.dtype([("value", np.float64), ("excess", np.int64)])
ADDITION = np.dtype([("first", _NUMBER), ("second", _NUMBER)])
VECTORS = ("offset", "c", "row_lower", "row_upper", "col_lower", "col_upper")

# As a fraction, 1e-999999999 would fill 400 MB. A double written out in full has at most 1,074 places.
MAX_DECIMAL_PLACES = 10_000

_EXACT = Context(prec=MAX_PREC, Emin=MIN_EMIN, Emax=MAX_EMAX, clamp=0, traps=[])
_TO_PYTHON_SYNTAX = str.maketrans("dD,", "ee.")


class Excesses(NamedTuple):
    notes: NDArray[np.void]
    additions: NDArray[np.void]  # each refers only to those before it
    texts: bytearray


class FileDigits(DeferredNotes):
    """The places of a problem where the file's number is not the shortest decimal of the double.

    Looking into it raises a ValueError if a number has more than MAX_DECIMAL_PLACES.
    """

    def __init__(self, problem: Problem, excesses: Excesses) -> None:
        self._excesses = excesses
        self._vectors = {name: getattr(problem, name) for name in VECTORS}
        self._matrix = problem._indptr, problem._indices, problem._data

    def _read(self) -> dict[Place, Exact]:
        with localcontext(_EXACT):
            decoder = _Decoder(self._excesses)
            totals: dict[tuple[int, int], Decimal] = {}
            for row, index, code in self._excesses.notes.tolist():
                totals[row, index] = totals.get((row, index), 0) + decoder.excess(code)
            values: dict[Place, Exact] = {}
            for (row, index), excess in totals.items():
                place, double = self._locate(row, index)
                if excess and isfinite(double):  # a bound of 1e20 or more stays infinite
                    values[place] = Fraction(_shortest(double) + excess)
        return values

    def _locate(self, row: int, index: int) -> tuple[Place, float]:
        """A note's place, and the problem's double there."""
        if row >= 0:
            starts, rows, entries = self._matrix
            start, end = starts[index : index + 2].tolist()
            k = start + int(rows[start:end].searchsorted(np.int32(row)))
            return ("A", row, index), float(entries[k]) if k < end and rows[k] == row else 0.0
        name = VECTORS[row]
        if name == "offset":
            return (name,), self._vectors[name]
        return (name, index), float(self._vectors[name][index])


class _Decoder:
    """From codes to excesses. Its arithmetic needs the context _EXACT."""

    def __init__(self, excesses: Excesses) -> None:
        self._texts = excesses.texts
        self._of_additions: list[Decimal] = []
        for (first, first_code), (second, second_code) in excesses.additions.tolist():
            rounding = _shortest(first) + _shortest(second) - _shortest(first + second)
            self._of_additions.append(rounding + self.excess(first_code) + self.excess(second_code))

    def excess(self, code: int) -> Decimal:
        if code <= 0:
            return -self.excess(-code) if code else Decimal(0)
        payload, tag = divmod(code, NUM_TAGS)
        if tag == ADDITION_TAG:
            return self._of_additions[payload]
        if tag == TEXT_TAG:
            return _excess_of_text(self._texts[payload : self._texts.index(b" ", payload)].decode())
        return Decimal(payload).scaleb(tag - ZERO_EXPONENT_TAG)


def _shortest(double: float) -> Decimal:
    return Decimal(repr(double))


def _excess_of_text(text: str) -> Decimal:
    """The text is a positive number, so it comes out as zero only if it is too small even for a Decimal."""
    in_python_syntax = text.translate(_TO_PYTHON_SYNTAX)
    written = _EXACT.create_decimal(in_python_syntax).normalize()
    in_last_places = written.scaleb(MAX_DECIMAL_PLACES)
    if not written or in_last_places != in_last_places.to_integral_value():
        raise ValueError(
            f"the number {quoted(text)} in the problem's file has more than {MAX_DECIMAL_PLACES:,} decimal "
            "places, too many to take exactly; round it in the file, or take the doubles with binary=True"
        )
    return written - _shortest(float(in_python_syntax))
