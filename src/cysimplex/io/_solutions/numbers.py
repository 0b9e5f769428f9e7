"""From the text of a number to its value, for every format of solution file."""

import math
import re
from fractions import Fraction

from .._diagnostics import ModelFileError, quoted, why_not_a_number

_DECIMAL = re.compile(r"[-+]?(?:[0-9]++([.,]?)[0-9]*+|([.,])[0-9]++)(?:[eEdD][-+]?[0-9]++)?")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_INFINITY = re.compile(r"[-+]?inf(inity)?", re.IGNORECASE)
_TO_PYTHON_SYNTAX = str.maketrans("dD,", "ee.")
_FRACTION = re.compile(r"([-+]?[0-9]++)/([0-9]++)")
_MAX_EXPONENT_DIGITS = 4  # of an exact decimal, so that a few characters cannot ask for gigabytes


def is_number(text: str) -> bool:
    return _DECIMAL.fullmatch(text) is not None or is_fraction(text)


def is_fraction(text: str) -> bool:
    return _FRACTION.fullmatch(text) is not None


class NumberReader:
    """Reads the numbers of one file, which may all have decimal points or all have decimal commas."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._first_with: dict[str, tuple[int, str]] = {}  # the line and text, for each separator
        self._has_sure_comma = False

    def read(self, text: str, line: int) -> float:
        value = float(self._decimal(text, line))
        if math.isinf(value):
            raise self._not_finite(text, line)
        return value

    def read_exactly(self, text: str, line: int) -> Fraction:
        """A fraction, or a decimal number as it is written."""
        from ..._exact.digits import fraction_from

        if found := _FRACTION.fullmatch(text):
            if not found[2].strip("0"):
                raise ModelFileError(self._file, line, f"the denominator of {quoted(text)} is zero")
            return fraction_from(found[1], found[2])
        mantissa, _, exponent = self._decimal(text, line).lower().partition("e")
        size = exponent.lstrip("+-").lstrip("0") or "0"
        if len(size) > _MAX_EXPONENT_DIGITS:
            cause = f"the exponent of {quoted(text)} has more than {_MAX_EXPONENT_DIGITS} digits"
            raise ModelFileError(self._file, line, f"{cause}; write the number as a fraction")
        whole, _, places = mantissa.partition(".")
        power = -int(size) if exponent.startswith("-") else int(size)
        return fraction_from(whole + places, exponent=power - len(places))

    def _not_finite(self, text: str, line: int) -> ModelFileError:
        return ModelFileError(self._file, line, f"expected a finite number, found {quoted(text)}")

    def _decimal(self, text: str, line: int) -> str:
        """In Python's syntax."""
        found = _DECIMAL.fullmatch(text)
        if found is None and _INFINITY.fullmatch(text):
            raise self._not_finite(text, line)
        if found is None and "/" in text:
            cause = f"expected a number, found {quoted(text)}; a fraction has two whole numbers, as in -5/3"
            raise ModelFileError(self._file, line, cause)
        if found is None:
            raise ModelFileError(self._file, line, why_not_a_number(text))
        if separator := found[1] or found[2]:
            self._first_with.setdefault(separator, (line, text))
            if separator == "," and not _MAY_BE_THOUSANDS.fullmatch(text):
                self._has_sure_comma = True
        return text.translate(_TO_PYTHON_SYNTAX)

    def check_separators(self) -> None:
        """Once every number is read: refuse a file in which a comma or a point might mark thousands."""
        if "," not in self._first_with:
            return
        line, text = self._first_with[","]
        if "." in self._first_with:
            other_line, other = self._first_with["."]
            cause = f"{quoted(text)} has a comma, and {quoted(other)} on line {other_line} has a point"
        elif not self._has_sure_comma:
            cause = f"the comma in {quoted(text)} may mark decimals or thousands"
        else:
            return
        raise ModelFileError(self._file, line, f"{cause}; write decimal points and no thousands separators")
