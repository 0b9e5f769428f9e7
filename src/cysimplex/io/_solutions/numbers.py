"""From the text of a number to its value, for every format of solution file."""

import math
import re

from .._diagnostics import ModelFileError, quoted, why_not_a_number

_DECIMAL = re.compile(r"[-+]?(?:[0-9]++([.,]?)[0-9]*+|([.,])[0-9]++)(?:[eEdD][-+]?[0-9]++)?")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_INFINITY = re.compile(r"[-+]?inf(inity)?", re.IGNORECASE)
_TO_PYTHON_SYNTAX = str.maketrans("dD,", "ee.")


def is_number(text: str) -> bool:
    return _DECIMAL.fullmatch(text) is not None


class NumberReader:
    """Reads the numbers of one file, which may all have decimal points or all have decimal commas."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._first_with: dict[str, tuple[int, str]] = {}  # the line and text, for each separator
        self._has_sure_comma = False

    def read(self, text: str, line: int) -> float:
        found = _DECIMAL.fullmatch(text)
        if found is None and not _INFINITY.fullmatch(text):
            raise ModelFileError(self._file, line, why_not_a_number(text))
        value = math.inf if found is None else float(text.translate(_TO_PYTHON_SYNTAX))
        if found is None or math.isinf(value):
            raise ModelFileError(self._file, line, f"expected a finite number, found {quoted(text)}")
        if separator := found[1] or found[2]:
            self._first_with.setdefault(separator, (line, text))
            if separator == "," and not _MAY_BE_THOUSANDS.fullmatch(text):
                self._has_sure_comma = True
        return value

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
