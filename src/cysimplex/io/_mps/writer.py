"""Write MPS. Both formats use the fixed one's columns, which long names and numbers overrun in the free."""

import re
from collections.abc import Container, Iterator
from itertools import chain
from math import inf

from ...problem import Problem
from .._diagnostics import and_more
from .._written_names import PORTABLE_NAME_BYTES, UNPRINTABLE, unused_name, written_names, written_title
from .._written_numbers import NumberTexts
from .ranges import mps_row

_NAME_WIDTH = 8
_NUMBER_WIDTH = 12
# A dollar sign starts a comment, and a lone asterisk is one.
_BREAKS_FREE_NAME = re.compile(rf"[\s{UNPRINTABLE}]|\A\$|\A\*\Z")
_BREAKS_FIXED_NAME = re.compile(rf"[^\S ]|[{UNPRINTABLE}]|\A | \Z|(?<!\S)\$|\A\*(?!\S)")
# HiGHS takes these for headers even when they are indented and have fields after them.
_HEADERS = frozenset(("NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION"))


def mps_lines(problem: Problem, changes: list[str], *, fixed: bool) -> Iterator[str]:
    return _Writer(problem, changes, fixed).lines()


class _Writer:
    def __init__(self, problem: Problem, changes: list[str], fixed: bool) -> None:
        self.problem = problem
        self.changes = changes
        self.numbers = NumberTexts(_NUMBER_WIDTH if fixed else None)
        # Only a field's columns show where a name with spaces ends, and multi-byte letters blur them.
        names = chain(problem.row_names or (), problem.col_names or ())
        keeps_spaces = fixed and all(map(str.isascii, names))
        self.breaks_name = _BREAKS_FIXED_NAME if keeps_spaces else _BREAKS_FREE_NAME
        max_bytes = _NAME_WIDTH if fixed else PORTABLE_NAME_BYTES
        self.row_names = written_names(
            problem.row_names, problem.num_rows, "row", self.repair_row_name, max_bytes, changes
        )
        self.declared_rows = set(self.row_names)
        self.objective = unused_name("obj", self.declared_rows)
        self.declared_rows.add(self.objective)
        self.col_names = written_names(
            problem.col_names, problem.num_cols, "column", self.repair_col_name, max_bytes, changes
        )
        bounds = problem.row_lower.tolist(), problem.row_upper.tolist()
        self.rows = list(map(mps_row, problem.row_names or self.row_names, *bounds))
        self.row_fields = list(map(_field, self.row_names))
        self.integer = [False] * problem.num_cols if problem.integer is None else problem.integer.tolist()

    def repair_row_name(self, name: str) -> str:
        return "_MARKER_" if name.upper() == "'MARKER'" else self.breaks_name.sub("_", name)

    def repair_col_name(self, name: str) -> str:
        name = self.breaks_name.sub("_", name)
        if " " in name:
            # Such a name could pass for the start of a line in free format.
            first, second, *rest = name.split()
            if first.upper() in _HEADERS or (rest and second in self.declared_rows):
                return name.replace(" ", "_")
        return f"_{name}" if name.upper() in _HEADERS else name

    def lines(self) -> Iterator[str]:
        yield f"NAME          {written_title(self.problem.name, self.changes)}".rstrip()
        if self.problem.maximize:
            yield from ("OBJSENSE", "    MAX")
        yield from ("ROWS", f" N  {self.objective}")
        yield from (f" {row.kind}  {name}" for row, name in zip(self.rows, self.row_names, strict=True))
        yield "COLUMNS"
        yield from self.column_lines()
        yield "RHS"
        yield from self.rhs_lines()
        yield from _optional_section("RANGES", self.range_lines())
        yield from _optional_section("BOUNDS", self.bound_lines())
        yield "ENDATA"
        self.note_changed_numbers()

    def column_lines(self) -> Iterator[str]:
        problem, numbers, row_fields = self.problem, self.numbers, self.row_fields
        starts, costs = problem._indptr.tolist(), problem.c.tolist()
        objective = _field(self.objective)
        between_markers = False
        for col, name in enumerate(self.col_names):
            if self.integer[col] != between_markers:
                between_markers = self.integer[col]
                yield _marker("INTORG" if between_markers else "INTEND")
            head = f"    {_field(name)}"
            start, end = starts[col], starts[col + 1]
            # Only an entry declares a column.
            if costs[col] or start == end:
                yield head + objective + numbers[costs[col]]
            rows, values = problem._indices[start:end].tolist(), problem._data[start:end].tolist()
            for row, value in zip(rows, values, strict=True):
                yield f"{head}{row_fields[row]}{numbers[value]}"
        if between_markers:
            yield _marker("INTEND")

    def rhs_lines(self) -> Iterator[str]:
        head = f"    {_set_field('RHS', self.declared_rows)}"
        if self.problem.offset:
            yield head + _field(self.objective) + self.numbers[-self.problem.offset]
        for row, field in zip(self.rows, self.row_fields, strict=True):
            if row.rhs:
                yield head + field + self.numbers[row.rhs]

    def range_lines(self) -> Iterator[str]:
        head = f"    {_set_field('RNG', self.declared_rows)}"
        for row, field in zip(self.rows, self.row_fields, strict=True):
            if row.range is not None:
                yield head + field + self.numbers[row.range]

    def bound_lines(self) -> Iterator[str]:
        set_field = _set_field("BND", set(self.col_names))
        lowers, uppers = self.problem.col_lower.tolist(), self.problem.col_upper.tolist()
        for name, lower, upper, integer in zip(self.col_names, lowers, uppers, self.integer, strict=True):
            for kind, value in _bounds(lower, upper, integer):
                rest = name if value is None else _field(name) + self.numbers[value]
                yield f" {kind} {set_field}{rest}"

    def note_changed_numbers(self) -> None:
        if moved := [name for row, name in zip(self.rows, self.row_names, strict=True) if not row.is_exact]:
            self.changes.append(
                f"no MPS range gives both bounds of row {moved[0]!r} exactly, so one moves by at most a "
                f"unit in the last place of the range{and_more(len(moved) - 1)}"
            )
        if rounded := self.numbers.rounded:
            self.changes.append(
                f"fixed MPS has {_NUMBER_WIDTH} characters for a number, so {rounded[0]!r} is rounded to "
                f"{self.numbers[rounded[0]]}{and_more(len(rounded) - 1)}"
            )


def _bounds(lower: float, upper: float, integer: bool) -> Iterator[tuple[str, float | None]]:
    """A column's bound types and values, leaving out only the defaults that all readers share."""
    if lower == upper:
        yield "FX", lower
    elif lower == -inf and upper == inf:
        yield "FR", None
    else:
        if lower == -inf:
            yield "MI", None
        elif lower != 0 or upper < 0:
            yield "LO", lower
        if upper != inf:
            yield "UP", upper
        elif integer:
            yield "PL", None


def _field(name: str) -> str:
    """The name and the gap after it. Readers in C count columns in bytes."""
    return name + " " * (_NAME_WIDTH - len(name.encode())) + "  "


def _set_field(stem: str, members: Container[str]) -> str:
    """HiGHS takes a set's name to be left out if it is also the name of a row or column."""
    return _field(unused_name(stem, members))


def _marker(kind: str) -> str:
    return f"    MARKER    'MARKER'                 '{kind}'"


def _optional_section(header: str, lines: Iterator[str]) -> Iterator[str]:
    if (first := next(lines, None)) is not None:
        yield from (header, first)
        yield from lines
