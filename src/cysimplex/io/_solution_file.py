"""A solution as JSON for programs, as CSV for spreadsheets, or as names and values for other solvers."""

import csv
import json
import math
import re
import warnings
from collections.abc import Iterator, Sequence
from fractions import Fraction
from json.encoder import encode_basestring_ascii
from typing import NamedTuple, TextIO, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._api.solution_kinds import is_of_relaxation
from .._exact.solution import ExactSolution, Fractions
from ..basis import BasisStatus
from ..problem import Problem
from ..solution import Solution
from ._diagnostics import ModelFileWarning
from ._line_names import col_names, row_names
from ._output.native import float_texts
from ._solutions.names import sol_names
from ._solutions.own_json import FORMAT_VERSION
from ._target import LINES_PER_WRITE, Target, format_suffix, open_target, target_name

FORMATS = ("json", "csv", "sol")

_QUOTED_STATUS = {status.value: f'"{status.name}"' for status in BasisStatus}
# A spreadsheet may trim a cell first. A name's own apostrophe is marked too, so that the mark can be undone.
_NEEDS_TEXT_MARK = re.compile(r"['\t\r\n]|\s*[-+=@]")

_Numbers: TypeAlias = NDArray[np.float64] | Fractions
_AnySolution: TypeAlias = Solution | ExactSolution


class _Lines(NamedTuple):
    """The columns or the rows."""

    names: Sequence[str]
    values: _Numbers | None
    duals: _Numbers | None
    status: NDArray[np.int8] | None
    ray: _Numbers | None
    is_exact: bool

    def check_sizes(self, kind: str) -> None:
        for vector in self.status, self.values, self.duals, self.ray:
            if vector is not None and len(vector) != len(self.names):
                raise ValueError(
                    f"the solution has {len(vector)} {kind}, and the problem has {len(self.names)}"
                )

    def batches(self, absent: str, quote: str = '"') -> Iterator[Iterator[tuple[str, str, str, str, str]]]:
        """For each line its name, and its other fields as both formats spell them, or else `absent`.

        A fraction is text, between two of `quote`.
        """
        for start in range(0, len(self.names), LINES_PER_WRITE):
            part = slice(start, start + LINES_PER_WRITE)
            names = self.names[part]
            words = blanks = [absent] * len(names)
            values, duals, ray = (
                blanks if vector is None else self._texts(vector[part], absent, quote)
                for vector in (self.values, self.duals, self.ray)
            )
            if self.status is not None:
                words = [_QUOTED_STATUS[status] for status in self.status[part].tolist()]
            yield zip(names, values, duals, words, ray, strict=True)

    def _texts(self, numbers: _Numbers, absent: str, quote: str) -> list[str]:
        if self.is_exact:
            return [f"{quote}{_number(Fraction(value))}{quote}" for value in numbers]
        return float_texts(np.array(numbers, np.float64), absent)


def write_solution(
    problem: Problem, solution: Solution | ExactSolution, target: Target, *, format: str | None = None
) -> None:
    """Write the status and objective, and the value, dual, basis status and ray of each column and row.

    An integer program's file also has the bound, the gap and the count of nodes. A .sol file has only the
    status, the objective and the values of the columns. An `ExactSolution` is written in fractions, and the
    file is marked as exact.

    Parameters
    ----------
    target
        A path, which is replaced whole or not at all, or a file open for writing, which is left open.
        A path that ends in .gz, .bz2 or .xz is compressed.
    format
        "json", "csv" or "sol". By default the target's name tells.

    Raises
    ------
    ValueError
        If the format is unknown, or the solution does not have the problem's size.
    OSError
        If the file cannot be written.
    """
    if not isinstance(problem, Problem) or not isinstance(solution, Solution | ExactSolution):
        given = f"{type(problem).__name__} and {type(solution).__name__}"
        raise TypeError(f"the first arguments must be a Problem and a Solution, not {given}")
    format = solution_format(target, format)
    basis = solution.basis
    col_status, row_status = (None, None) if basis is None else (basis.col_status, basis.row_status)
    is_exact = isinstance(solution, ExactSolution)
    columns = _Lines(
        col_names(problem), solution.x, solution.reduced_costs, col_status, solution.primal_ray, is_exact
    )
    rows = _Lines(
        row_names(problem), solution.row_activity, solution.row_duals, row_status, solution.dual_ray, is_exact
    )
    columns.check_sizes("columns")
    rows.check_sizes("rows")
    changes: list[str] = []
    if format == "sol" and solution.x is not None:
        columns = columns._replace(names=sol_names(columns.names, changes))
    for change in changes:
        warnings.warn(ModelFileWarning(target_name(target), None, change), stacklevel=2)
    with open_target(target) as stream:
        if format == "sol":
            _write_sol(stream, solution, columns)
        else:
            (_write_json if format == "json" else _write_csv)(stream, problem, solution, columns, rows)


def solution_format(target: Target, format: str | None) -> str:
    if format is not None:
        if format not in FORMATS:
            raise ValueError(f"format must be 'json', 'csv' or 'sol', not {format!r}")
        return format
    named = format_suffix(target).removeprefix(".")
    if named not in FORMATS:
        raise ValueError(f"{target_name(target)} does not end in .json, .csv or .sol, so give the format")
    return named


def _number(value: float | Fraction | None) -> float | str | None:
    """Strict JSON has no word for a number that is not finite. Adding zero turns -0.0 into 0.0."""
    if isinstance(value, Fraction):
        from .._exact.digits import fraction_text

        return fraction_text(value)
    return value + 0.0 if value is not None and math.isfinite(value) else None


def _reading(solution: ExactSolution) -> str:
    """How the solve took the model's numbers, which a check must do too."""
    return "binary" if solution.binary else "decimal"


def _write_json(
    stream: TextIO, problem: Problem, solution: _AnySolution, columns: _Lines, rows: _Lines
) -> None:
    search: dict[str, object]
    if isinstance(solution, ExactSolution):
        search = {"bound": None, "gap": None, "nodes": 0, "relaxed": problem.is_discrete}
        marks = {"exact": True, "binary": solution.binary}
    else:
        search = {"bound": _number(solution.bound), "gap": _number(solution.gap), "nodes": solution.nodes}
        search["relaxed"], marks = is_of_relaxation(problem, solution), {}
    head = {
        "format_version": FORMAT_VERSION,
        "name": problem.name,
        "sense": "maximize" if problem.maximize else "minimize",
        "status": solution.status,
        "message": solution.message,
        "objective": _number(solution.objective),
        **search,
        "iterations": solution.iterations,
        **marks,
    }
    stream.write(json.dumps(head, indent=2, allow_nan=False).removesuffix("\n}"))
    _write_json_list(stream, "columns", columns)
    _write_json_list(stream, "rows", rows)
    stream.write("\n}\n")


def _write_json_list(stream: TextIO, key: str, lines: _Lines) -> None:
    """As json.dumps would indent it, but a batch at a time, since that takes kilobytes for each line."""
    stream.write(f',\n  "{key}": [')
    separator = ""
    for batch in lines.batches(absent="null"):
        objects = [
            "\n    {"
            f'\n      "name": {encode_basestring_ascii(name)},'
            f'\n      "value": {value},'
            f'\n      "dual": {dual},'
            f'\n      "basis": {basis},'
            f'\n      "ray": {ray}'
            "\n    }"
            for name, value, dual, basis, ray in batch
        ]
        stream.write(separator + ",".join(objects))
        separator = ","
    stream.write("\n  ]" if lines.names else "]")


def _write_sol(stream: TextIO, solution: _AnySolution, columns: _Lines) -> None:
    """Gurobi's form, whose comments other readers skip."""
    if solution.x is not None and (objective := _number(solution.objective)) is not None:
        stream.write(f"# Objective value = {objective}\n")
    stream.write(f"# cysimplex status = {solution.status}\n")
    if isinstance(solution, ExactSolution):
        stream.write(f"# cysimplex exact = {_reading(solution)}\n")
    if solution.x is not None:
        for batch in columns._replace(duals=None, status=None, ray=None).batches(absent="nan", quote=""):
            stream.write("".join([f"{name} {value}\n" for name, value, *_ in batch]))


def _write_csv(
    stream: TextIO, problem: Problem, solution: _AnySolution, columns: _Lines, rows: _Lines
) -> None:
    # All text is quoted, lest a spreadsheet that splits at semicolons find a formula inside a name.
    writer = csv.writer(stream, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(["kind", "name", "value", "dual", "basis", "ray"])
    writer.writerow(["objective", str(solution.status), _number(solution.objective), "", "", ""])
    if isinstance(solution, ExactSolution):
        writer.writerow(["exact", _reading(solution), "", "", "", ""])
    elif solution.bound is not None:
        search = {"bound": _number(solution.bound), "gap": _number(solution.gap), "nodes": solution.nodes}
        writer.writerows([kind, "", value, "", "", ""] for kind, value in search.items())
    # These lines are as that writer would give them, in a fraction of its time.
    for kind, lines in (("column", columns), ("row", rows)):
        for batch in lines.batches(absent='""'):
            records = [
                f'"{kind}","{_csv_name(name)}",{value},{dual},{basis},{ray}\n'
                for name, value, dual, basis, ray in batch
            ]
            stream.write("".join(records))


def _csv_name(name: str) -> str:
    """What goes between the quotation marks."""
    if not name[:1].isalpha() and _NEEDS_TEXT_MARK.match(name):
        name = "'" + name
    return name.replace('"', '""')
