"""Read a basis file."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ...basis import Basis, BasisStatus
from ...problem import Problem
from .. import _limits
from .._diagnostics import ModelFileError, quoted
from .._line_names import col_names, row_names
from .._source import Source, Text, load
from .._written_names import Kind
from .names import NO_ROW, index_by_any_spelling

# The status that each code gives its column and its row. Clp writes BS for a nonbasic column at no bound.
_CODES = {
    "XU": (BasisStatus.basic, BasisStatus.upper),
    "XL": (BasisStatus.basic, BasisStatus.lower),
    "UL": (BasisStatus.upper, None),
    "LL": (BasisStatus.lower, None),
    "BS": (BasisStatus.zero, None),
}
_FIXED_LINE = re.compile(r" \S\S (\S.{7})(?:  (\S.{7})(?:\s.*)?|\s*)")
_FIXED_LINE_WIDTH = 22
_MAX_FIELDS = 4  # a code, two names and a value
_NOT_BLANK = re.compile(r"^[^\S\n]*+(\S++).*", re.MULTILINE)
_NUMBER = re.compile(r"[-+]?(\d++\.?\d*+|\.\d++)([de][-+]?\d++)?", re.IGNORECASE)


def read_basis(
    source: Source, problem: Problem, *, encoding: str | None = None, max_expanded_bytes: float | None = None
) -> Basis:
    """Read a basis for a problem from an MPS basis file.

    `source`, `encoding` and `max_expanded_bytes` are as in `read`. A variable that the file leaves at an
    infinite bound moves to its other bound, or to zero if it is free.

    Raises
    ------
    ModelFileError
        If the content is not a basis of this problem, or passes a limit.
    OSError
        If the file cannot be opened.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    text = load(source, encoding, max_expanded_bytes)
    text.check_line_lengths(_limits.MAX_CARD_BYTES)
    columns = _Statuses("column", col_names(problem), BasisStatus.lower)
    rows = _Statuses("row", row_names(problem), BasisStatus.basic)
    for number, line in _entries(text):
        try:
            _read_entry(line, number, columns, rows)
        except ValueError as error:
            raise ModelFileError(text.file, number, str(error)) from None
    return Basis(
        _at_finite_bounds(columns.status, problem.col_lower, problem.col_upper),
        _at_finite_bounds(rows.status, problem.row_lower, problem.row_upper),
    )


class _Statuses:
    """Those of the columns, or of the rows, as far as the file has been read."""

    def __init__(self, kind: Kind, names: Sequence[str], default: BasisStatus) -> None:
        self.status = np.full(len(names), default, np.int8)
        self._kind = kind
        self._line_of: dict[int, int] = {}
        self._index = index_by_any_spelling(names, kind)

    def __contains__(self, name: str) -> bool:
        return name in self._index

    def assign(self, name: str, status: BasisStatus, line: int) -> None:
        if name not in self._index:
            raise ValueError(f"the model has no {self._kind} {quoted(name)}")
        index = self._index[name]
        if self._line_of.setdefault(index, line) != line:
            earlier = self._line_of[index]
            raise ValueError(f"{self._kind} {quoted(name)} already has a status, from line {earlier}")
        self.status[index] = status


def _entries(text: Text) -> Iterator[tuple[int, str]]:
    """The lines between NAME and ENDATA, each with its number."""
    content = text.content.decode()
    number, position = 1, 0
    for line in _NOT_BLANK.finditer(content):
        number += content.count("\n", position, line.start())
        position = line.start()
        keyword = line[1].upper()
        if keyword == "ENDATA":
            return
        if keyword != "NAME" and not keyword.startswith("*"):
            yield number, line[0]
    raise ModelFileError(text.file, None, "the file ends before ENDATA: it may have been cut short")


def _read_entry(line: str, number: int, columns: _Statuses, rows: _Statuses) -> None:
    code, *fields = line.split(maxsplit=_MAX_FIELDS)
    if code.upper() not in _CODES:
        raise ValueError(f"expected XU, XL, UL or LL, as in a basis file, and found {quoted(code)}")
    col_status, row_status = _CODES[code.upper()]
    if fixed := _FIXED_LINE.fullmatch(line.ljust(_FIXED_LINE_WIDTH)):
        column, row = fixed[1].rstrip(), (fixed[2] or NO_ROW).rstrip()
        if column in columns and (row_status is None or row in rows):  # these names may hold spaces
            fields = [column, row]
    if len(fields) < (1 if row_status is None else 2):
        raise ValueError(f"{code} needs a column" + ("" if row_status is None else " and a row"))
    columns.assign(fields[0], col_status, number)
    if row_status is not None:
        rows.assign(fields[1], row_status, number)
    # A value may follow the names; the basis determines it anyway.
    if len(fields) >= _MAX_FIELDS or (len(fields) == 3 and not _NUMBER.fullmatch(fields[2])):
        raise ValueError(f"unexpected {quoted(fields[-1])} after the names")


def _at_finite_bounds(
    status: NDArray[np.int8], lower: NDArray[np.float64], upper: NDArray[np.float64]
) -> NDArray[np.int_]:
    has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
    return np.select(
        [status == BasisStatus.basic, has_upper & ((status == BasisStatus.upper) | ~has_lower), has_lower],
        [BasisStatus.basic, BasisStatus.upper, BasisStatus.lower],
        BasisStatus.zero,
    )
