"""Read a solution file of any known format."""

import warnings
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._exact.solution import Fractions
from ...problem import Problem
from .. import _limits
from .._diagnostics import ModelFileError, ModelFileWarning
from .._line_names import col_names, row_names
from .._source import Source, load
from .._written_names import Kind
from . import coin, cplex, glpk, highs, own_json, plain, table
from .listing import Entry, Listing, filled_lines
from .names import indices_of
from .numbers import NumberReader
from .stated import StatedSolution, Vector

_HEAD_LENGTH = 4096  # characters that are enough to tell the format

_Numbers: TypeAlias = NDArray[Any]  # of doubles, or of Fractions for an exact file
_Read: TypeAlias = Callable[[str, int], float | Fraction]


class _Vectors(NamedTuple):
    """Each is NaN where the file has no number, and None if it has none at all."""

    value: _Numbers | None
    dual: _Numbers | None
    ray: _Numbers | None


def read_solution(
    source: Source, problem: Problem, *, encoding: str | None = None, max_expanded_bytes: float | None = None
) -> StatedSolution:
    """Read a solution of a problem, to check with `verify` or to pass as ``start``.

    The content tells the format: a file from `write_solution`, a .sol or .mst file of names and values, or
    a solution file of HiGHS, Cbc, Clp, CPLEX or GLPK. `source`, `encoding` and `max_expanded_bytes` are as
    in `read`. A file that is marked as exact, or holds a fraction such as 5/3, is read as Fractions, which
    needs gmpy2.

    Raises
    ------
    ModelFileError
        If the file has an unknown or repeated name or a bad number, or is no solution file.
    OSError
        If the file cannot be opened.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    text = load(source, encoding, max_expanded_bytes)
    text.check_line_lengths(_limits.MAX_LP_LINE_BYTES)
    listing = _parse(text.file, text.content.decode(), problem)
    solution = _match(listing, problem)
    for line, cause in listing.doubts:
        warnings.warn(ModelFileWarning(text.file, line, cause), stacklevel=2)
    return solution


def _parse(file: str, text: str, problem: Problem) -> Listing:
    head = text[: len(text) - len(text.lstrip()) + _HEAD_LENGTH]
    lines = [line for _, line in filled_lines(head)]
    if not lines:
        raise ModelFileError(file, None, "the file is empty")
    first, second = [*lines, ""][:2]
    names = frozenset(col_names(problem))
    if first == "Model status":
        return highs.read_raw(file, text)
    if first == "Columns" and second.startswith("Index"):
        return highs.read_table(file, text)
    if first.startswith("Problem:") and second.startswith("Rows:"):
        cause = "this is GLPK's report for people, which rounds its numbers; use glpsol --write, not --output"
        raise ModelFileError(file, None, cause)
    if coin.STATUS_LINE.fullmatch(first):
        return coin.read_coin(file, text, names, frozenset(row_names(problem)))
    if any(map(glpk.SOLUTION_LINE.fullmatch, lines)):
        return glpk.read_glpk(file, text, problem)
    if first.startswith("{") and first.split()[0] not in names:
        return own_json.read_json(file, text)
    if first.startswith("<") and first.split()[0] not in names:
        return cplex.read_cplex(file, text)
    if header := table.find_header(head):
        return table.read_table(file, text, header)
    return plain.read_plain(file, text, names, problem._hessian is not None)


def _match(listing: Listing, problem: Problem) -> StatedSolution:
    numbers, is_exact = NumberReader(listing.file), listing.is_exact()
    read: _Read = numbers.read_exactly if is_exact else numbers.read
    dtype = object if is_exact else float

    def vectors(entries: list[Entry], kind: Kind) -> _Vectors:
        if not entries:
            return _Vectors(None, None, None)
        names = col_names(problem) if kind == "column" else row_names(problem)
        return _vectors(entries, indices_of(listing, entries, names, kind), len(names), read, dtype)

    columns, rows = vectors(listing.columns, "column"), vectors(listing.rows, "row")
    vectors(listing.column_duals, "column")
    duals = vectors(listing.row_duals, "row").dual
    duals = rows.dual if duals is None else duals
    x, claim, objective = columns.value, listing.claim, None
    if x is None and listing.objective is not None and (listing.omits_zeros or problem.num_cols == 0):
        x = np.full(problem.num_cols, np.nan, dtype)
    if claim == "infeasible":  # some solvers list the point at which they gave up
        x = duals = None
    if duals is None and claim == "optimal" and x is not None and problem.num_rows == 0:
        duals = np.empty(0, dtype)
    if claim == "feasible" and x is None:
        claim = "nothing"
    has_objective = claim == "bound" or (x is not None and claim != "unbounded")
    if has_objective and listing.objective is not None and listing.objective.value is not None:
        objective = read(listing.objective.value, listing.objective.line)
    numbers.check_separators()
    return StatedSolution(
        listing.format,
        claim,
        objective,
        _with_zeros(x),
        _with_zeros(duals),
        _with_zeros(rows.ray),
        _with_zeros(columns.ray),
        0 if x is None else int(_is_absent(x).sum()),
        listing.digits,
        _start(_with_zeros(x) if listing.omits_zeros else x, problem),
        is_exact,
        is_exact and listing.binary,
        _as_listed(rows.value) if is_exact else None,
        _as_listed(columns.dual) if is_exact else None,
    )


def _vectors(entries: list[Entry], indices: list[int], size: int, read: _Read, dtype: type) -> _Vectors:
    vectors = []
    for field in _Vectors._fields:
        texts = [getattr(entry, field) for entry in entries]
        vector: _Numbers = np.full(size, np.nan, dtype)
        vector[indices] = [
            np.nan if text is None else read(text, entry.line)
            for text, entry in zip(texts, entries, strict=True)
        ]
        vectors.append(None if _is_absent(vector).all() else vector)
    return _Vectors(*vectors)


def _is_absent(vector: _Numbers) -> NDArray[np.bool_]:
    """As np.isnan, which takes no Fractions."""
    return np.asarray(vector != vector)


def _with_zeros(vector: _Numbers | None) -> Vector | Fractions | None:
    if vector is not None and vector.dtype == object:
        return tuple(value if value == value else Fraction(0) for value in vector.tolist())
    return None if vector is None else np.where(np.isnan(vector), 0.0, vector) + 0.0


def _as_listed(vector: _Numbers | None) -> tuple[Fraction | None, ...] | None:
    return None if vector is None else tuple(value if value == value else None for value in vector.tolist())


def _start(x: _Numbers | Fractions | None, problem: Problem) -> dict[str | int, float | Fraction]:
    if x is None:
        return {}
    keys: Sequence[str | int] = problem.col_names or range(problem.num_cols)
    values = x if isinstance(x, tuple) else x.tolist()
    return {key: value for key, value in zip(keys, values, strict=True) if value == value}
