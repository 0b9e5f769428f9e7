"""MPS basis files.

A file lists how a basis differs from the one with every row basic and every column at its lower bound:

    XU column row    the column is basic, and the row's activity is at its upper bound
    XL column row    the column is basic, and the row's activity is at its lower bound
    UL column        the column is at its upper bound
    LL column        the column is at its lower bound
"""

import re
import warnings
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..basis import Basis, BasisStatus
from ..problem import Problem
from ._diagnostics import ModelFileError, ModelFileWarning
from ._line_names import col_names, row_names
from ._source import Source, Text, load
from ._target import Target, open_target, target_name
from ._written_names import MAX_NAME_BYTES, UNPRINTABLE, written_names

_Kind: TypeAlias = Literal["row", "column"]

# The status that each code gives its column and its row. Clp writes BS for a nonbasic column at no bound.
_CODES = {
    "XU": (BasisStatus.basic, BasisStatus.upper),
    "XL": (BasisStatus.basic, BasisStatus.lower),
    "UL": (BasisStatus.upper, None),
    "LL": (BasisStatus.lower, None),
    "BS": (BasisStatus.zero, None),
}
# Clp skips a line that has only one name, and fills the gap with this word itself.
_NO_ROW = "_dummy_"
_NAME_WIDTH = 8
_FIXED_NAME = re.compile(r"[!-~]([ -~]{0,6}[!-~])?")
_BREAKS_FREE_NAME = re.compile(rf"[\s{UNPRINTABLE}]|\A\$")
_FIXED_LINE = re.compile(r" \S\S (\S.{7})(?:  (\S.{7})(?:\s.*)?|\s*)")
_FIXED_LINE_WIDTH = 22
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([de][-+]?\d+)?", re.IGNORECASE)


def read_basis(source: Source, problem: Problem, *, encoding: str | None = None) -> Basis:
    """Read a basis for a problem from an MPS basis file.

    `source` and `encoding` are as in `read`. A variable that the file leaves at an infinite bound moves to
    its other bound, or to zero if it is free.

    Raises
    ------
    ModelFileError
        If the content is not a basis of this problem.
    OSError
        If the file cannot be opened.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    text = load(source, encoding)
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


def write_basis(problem: Problem, basis: Basis, target: Target) -> None:
    """Write a basis of a problem as an MPS basis file.

    `target` is a path, which is replaced whole or not at all, or a file open for writing, which is left open.
    A path that ends in .gz, .bz2 or .xz is compressed.

    Raises
    ------
    ValueError
        If the basis does not have the problem's size.
    OSError
        If the file cannot be written.

    Warns
    -----
    ModelFileWarning
        If a name had to be changed. `read_basis` knows the substitute.
    """
    if not isinstance(problem, Problem) or not isinstance(basis, Basis):
        given = f"{type(problem).__name__} and {type(basis).__name__}"
        raise TypeError(f"the first arguments must be a Problem and a Basis, not {given}")
    if (len(basis.row_status), len(basis.col_status)) != (problem.num_rows, problem.num_cols):
        raise ValueError(
            f"the basis has {len(basis.row_status)} rows and {len(basis.col_status)} columns,"
            f" and the problem has {problem.num_rows} and {problem.num_cols}"
        )
    columns, rows = col_names(problem), row_names(problem)
    changes: list[str] = []
    fit_fixed_format = all(map(_FIXED_NAME.fullmatch, (*columns, *rows)))
    if fit_fixed_format:
        columns, rows = _fixed_names(columns, "column"), _fixed_names(rows, "row")
    else:
        columns, rows = _free_names(columns, "column", changes), _free_names(rows, "row", changes)
    nonbasic_rows = (
        ("XU" if status == BasisStatus.upper else "XL", name)
        for name, status in zip(rows, basis.row_status.tolist(), strict=True)
        if status != BasisStatus.basic
    )
    with open_target(target) as stream:
        stream.write(f"NAME          {'_'.join((problem.name or '').split())}".rstrip() + "\n")
        for column, status in zip(columns, basis.col_status.tolist(), strict=True):
            if status in (BasisStatus.basic, BasisStatus.upper):
                code, row = next(nonbasic_rows) if status == BasisStatus.basic else ("UL", _NO_ROW)
                stream.write(f" {code} {column:{_NAME_WIDTH}}  {row}\n")
        stream.write("ENDATA\n")
        for change in changes:
            warnings.warn(ModelFileWarning(target_name(target), None, change), stacklevel=2)


class _Statuses:
    """Those of the columns, or of the rows, as far as the file has been read."""

    def __init__(self, kind: _Kind, names: Sequence[str], default: BasisStatus) -> None:
        self.status = np.full(len(names), default, np.int8)
        self._kind = kind
        self._line_of: dict[int, int] = {}
        self._index = _index_by_any_spelling(names, kind)

    def __contains__(self, name: str) -> bool:
        return name in self._index

    def assign(self, name: str, status: BasisStatus, line: int) -> None:
        if name not in self._index:
            raise ValueError(f"the model has no {self._kind} {name!r:.80}")
        index = self._index[name]
        if self._line_of.setdefault(index, line) != line:
            raise ValueError(f"{self._kind} {name!r} already has a status, from line {self._line_of[index]}")
        self.status[index] = status


def _fixed_names(names: Sequence[str], kind: _Kind) -> Sequence[str]:
    """Without their spaces, since Clp matches nothing else, unless that would confuse two of them."""
    index = _index_by_any_spelling(names, kind)
    joined = [name.replace(" ", "") for name in names]
    return joined if all(index[name] == k for k, name in enumerate(joined)) else names


def _free_names(names: Sequence[str], kind: _Kind, changes: list[str]) -> list[str]:
    repair = partial(_BREAKS_FREE_NAME.sub, "_")
    return written_names(names, len(names), kind, repair, MAX_NAME_BYTES, changes)


def _index_by_any_spelling(names: Sequence[str], kind: _Kind) -> dict[str, int]:
    """Clp drops the spaces from a name, and free format replaces them. The model's own spelling wins."""
    spellings = [name.replace(" ", "") for name in names], _free_names(names, kind, []), names
    return {name: index for spelling in spellings for index, name in enumerate(spelling)}


def _entries(text: Text) -> Iterator[tuple[int, str]]:
    """The lines between NAME and ENDATA, each with its number."""
    for number, line in enumerate(text.content.decode().split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("*"):
            keyword = line.split()[0].upper()
            if keyword == "ENDATA":
                return
            if keyword != "NAME":
                yield number, line
    raise ModelFileError(text.file, None, "the file ends before ENDATA: it may have been cut short")


def _read_entry(line: str, number: int, columns: _Statuses, rows: _Statuses) -> None:
    code, *fields = line.split()
    if code.upper() not in _CODES:
        raise ValueError(f"expected XU, XL, UL or LL, as in a basis file, and found {code!r:.80}")
    col_status, row_status = _CODES[code.upper()]
    if fixed := _FIXED_LINE.fullmatch(line.ljust(_FIXED_LINE_WIDTH)):
        column, row = fixed[1].rstrip(), (fixed[2] or _NO_ROW).rstrip()
        if column in columns and (row_status is None or row in rows):  # these names may hold spaces
            fields = [column, row]
    if len(fields) < (1 if row_status is None else 2):
        raise ValueError(f"{code} needs a column" + ("" if row_status is None else " and a row"))
    columns.assign(fields[0], col_status, number)
    if row_status is not None:
        rows.assign(fields[1], row_status, number)
    # A value may follow the names; the basis determines it anyway.
    if len(fields) > 3 or (len(fields) == 3 and not _NUMBER.fullmatch(fields[2])):
        raise ValueError(f"unexpected {fields[-1]!r:.80} after the names")


def _at_finite_bounds(
    status: NDArray[np.int8], lower: NDArray[np.float64], upper: NDArray[np.float64]
) -> NDArray[np.int_]:
    has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
    return np.select(
        [status == BasisStatus.basic, has_upper & ((status == BasisStatus.upper) | ~has_lower), has_lower],
        [BasisStatus.basic, BasisStatus.upper, BasisStatus.lower],
        BasisStatus.zero,
    )
