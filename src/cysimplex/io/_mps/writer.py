"""Write MPS, free or fixed."""

import re
from collections.abc import Callable
from functools import cached_property
from itertools import chain
from typing import TextIO

import numpy as np

from ..._api.hessian import checked_hessian
from ..._api.intake import Columns
from ...problem import Problem
from .._diagnostics import and_more, quoted
from .._output.native import MpsSections
from .._written_names import (
    PORTABLE_NAME_BYTES,
    UNPRINTABLE,
    unused_name,
    written_names,
    written_set_names,
    written_title,
)

_NAME_WIDTH = 8
_NUMBER_WIDTH = 12
# A dollar sign starts a comment, and a lone asterisk is one.
_BREAKS_FREE_NAME = re.compile(rf"[\s{UNPRINTABLE}]|\A\$|\A\*\Z")
_BREAKS_FIXED_NAME = re.compile(rf"[^\S ]|[{UNPRINTABLE}]|\A | \Z|(?<!\S)\$|\A\*(?!\S)")
# HiGHS takes these for headers even when they are indented and have fields after them.
_HEADERS = frozenset(("NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION"))


def mps_writer(problem: Problem, changes: list[str], *, fixed: bool) -> Callable[[TextIO], None]:
    return _Writer(problem, changes, fixed).write


class _Writer:
    def __init__(self, problem: Problem, changes: list[str], fixed: bool) -> None:
        self.problem = problem
        self.changes = changes
        # Only a field's columns show where a name with spaces ends, and multi-byte letters blur them.
        names = chain(problem.row_names or (), problem.col_names or ())
        keeps_spaces = fixed and all(map(str.isascii, names))
        self.breaks_name = _BREAKS_FIXED_NAME if keeps_spaces else _BREAKS_FREE_NAME
        max_bytes = _NAME_WIDTH if fixed else PORTABLE_NAME_BYTES
        self.row_names = written_names(
            problem.row_names, problem.num_rows, "row", self.repair_row_name, max_bytes, changes
        )
        self.objective = unused_name("obj", self.row_names)
        self.col_names = written_names(
            problem.col_names,
            problem.num_cols,
            "column",
            self.repair_col_name,
            max_bytes,
            changes,
            _is_header,
        )
        set_names = written_set_names(problem, _repair_set_name, max_bytes, changes)
        self.sections = MpsSections(
            problem, self.row_names, self.col_names, set_names, _NUMBER_WIDTH if fixed else 0
        )
        if fixed and problem._hessian is not None:
            self.check_rounded_hessian(problem._hessian)
        if fixed:
            self.check_rounded_weights()

    def check_rounded_weights(self) -> None:
        """The weights give the order of a set, so they must stay distinct."""
        for index, sos in enumerate(self.problem.sos):
            if len(set(self.sections.as_read_back(np.array(sos.weights, float)))) < len(sos.weights):
                title = quoted(sos.name) if sos.name else index
                raise ValueError(
                    f"fixed MPS cannot hold set {title}, two of whose weights are equal once they are "
                    f"rounded to {_NUMBER_WIDTH} characters; use free MPS"
                )

    def check_rounded_hessian(self, hessian: Columns) -> None:
        """Rounding can make a singular Q indefinite, and the file would then be refused when it is read."""
        rounded = hessian._replace(data=self.sections.as_read_back(hessian.data))
        try:
            checked_hessian(rounded, hessian.num_cols, self.problem.maximize, self.problem.col_names)
        except ValueError as error:
            raise ValueError(
                f"fixed MPS cannot hold Q, which is not semidefinite once its entries are rounded to "
                f"{_NUMBER_WIDTH} characters; use free MPS"
            ) from error

    @cached_property
    def declared_rows(self) -> set[str]:
        return {self.objective, *self.row_names}

    def repair_row_name(self, name: str) -> str:
        return "_MARKER_" if name.upper() == "'MARKER'" else self.breaks_name.sub("_", name)

    def repair_col_name(self, name: str) -> str:
        name = self.breaks_name.sub("_", name)
        if " " in name:
            # Such a name could pass for the start of a line in free format.
            first, second, *rest = name.split()
            if _is_header(first) or (rest and second in self.declared_rows):
                return name.replace(" ", "_")
        return f"_{name}" if _is_header(name) else name

    def write(self, stream: TextIO) -> None:
        stream.write(f"NAME          {written_title(self.problem.name, self.changes)}".rstrip() + "\n")
        if self.problem.maximize:
            stream.write("OBJSENSE\n    MAX\n")
        # HiGHS takes a set's name to be left out if it is also the name of a row or column.
        self.sections.write(
            stream,
            self.objective,
            rhs_set=unused_name("RHS", self.row_names),
            range_set=unused_name("RNG", self.row_names),
            bound_set=unused_name("BND", self.col_names),
        )
        self.note_changed_numbers()

    def note_changed_numbers(self) -> None:
        if moved := self.sections.moved_rows:
            self.changes.append(
                f"no MPS range gives both bounds of row {self.row_names[moved[0]]!r} exactly, so one moves "
                f"by at most a unit in the last place of the range{and_more(len(moved) - 1)}"
            )
        if rounded := self.sections.rounded_numbers:
            self.changes.append(
                f"fixed MPS has {_NUMBER_WIDTH} characters for a number, so {rounded[0]!r} is rounded to "
                f"{self.sections.first_rounded_text}{and_more(len(np.unique(rounded)) - 1)}"
            )


def _repair_set_name(name: str) -> str:
    """Even fixed MPS keeps no space here, as "S1 set 2" is also a set with a priority."""
    return _BREAKS_FREE_NAME.sub("_", name)


def _is_header(name: str) -> bool:
    return name.upper() in _HEADERS
