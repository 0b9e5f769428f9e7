"""Read a solution file of any known format."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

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


class _Vectors(NamedTuple):
    """Each is NaN where the file has no number, and None if it has none at all."""

    value: Vector | None
    dual: Vector | None
    ray: Vector | None


def read_solution(
    source: Source, problem: Problem, *, encoding: str | None = None, max_expanded_bytes: float | None = None
) -> StatedSolution:
    """Read a solution of a problem, to check with `verify` or to pass as ``start``.

    The content tells the format: a file from `write_solution`, a .sol or .mst file of names and values, or
    a solution file of HiGHS, Cbc, Clp, CPLEX or GLPK. `source`, `encoding` and `max_expanded_bytes` are as
    in `read`.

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
    numbers = NumberReader(listing.file)
    columns = _vectors(listing, listing.columns, col_names(problem), "column", numbers)
    rows = _vectors(listing, listing.rows, row_names(problem), "row", numbers)
    _vectors(listing, listing.column_duals, col_names(problem), "column", numbers)
    duals = _vectors(listing, listing.row_duals, row_names(problem), "row", numbers).dual
    duals = rows.dual if duals is None else duals
    x, claim, objective = columns.value, listing.claim, None
    if x is None and listing.objective is not None and (listing.omits_zeros or problem.num_cols == 0):
        x = np.full(problem.num_cols, np.nan)
    if claim == "infeasible":  # some solvers list the point at which they gave up
        x = duals = None
    if duals is None and claim == "optimal" and x is not None and problem.num_rows == 0:
        duals = np.empty(0)
    if claim == "feasible" and x is None:
        claim = "nothing"
    has_objective = claim == "bound" or (x is not None and claim != "unbounded")
    if has_objective and listing.objective is not None and listing.objective.value is not None:
        objective = numbers.read(listing.objective.value, listing.objective.line)
    numbers.check_separators()
    return StatedSolution(
        listing.format,
        claim,
        objective,
        _with_zeros(x),
        _with_zeros(duals),
        _with_zeros(rows.ray),
        _with_zeros(columns.ray),
        0 if x is None else int(np.isnan(x).sum()),
        listing.digits,
        _start(_with_zeros(x) if listing.omits_zeros else x, problem),
    )


def _vectors(
    listing: Listing, entries: list[Entry], names: Sequence[str], kind: Kind, numbers: NumberReader
) -> _Vectors:
    if not entries:
        return _Vectors(None, None, None)
    indices = indices_of(listing, entries, names, kind)
    vectors = []
    for field in _Vectors._fields:
        texts = [getattr(entry, field) for entry in entries]
        vector = np.full(len(names), np.nan)
        vector[indices] = [
            np.nan if text is None else numbers.read(text, entry.line)
            for text, entry in zip(texts, entries, strict=True)
        ]
        vectors.append(None if np.isnan(vector).all() else vector)
    return _Vectors(*vectors)


def _with_zeros(vector: Vector | None) -> Vector | None:
    return None if vector is None else np.where(np.isnan(vector), 0.0, vector) + 0.0


def _start(x: Vector | None, problem: Problem) -> dict[str | int, float]:
    if x is None:
        return {}
    keys: Sequence[str | int] = problem.col_names or range(problem.num_cols)
    return {key: value for key, value in zip(keys, x.tolist(), strict=True) if value == value}
