"""Write the CPLEX LP format."""

import re
from collections.abc import Callable
from functools import partial
from typing import TextIO

from ...problem import Problem
from .._output.native import LpSections
from .._written_names import (
    PORTABLE_NAME_BYTES,
    UNPRINTABLE,
    unused_name,
    written_names,
    written_set_names,
    written_title,
)
from .keywords import TYPESET_OPERATORS

# HiGHS and GLPK refuse square brackets in a name.
_ROUND_BRACKETS = str.maketrans("[]", "()")
_BREAKS_NAME = re.compile(rf"[-+*^:<=>\\\s{UNPRINTABLE}{TYPESET_OPERATORS}]")
_BAD_STARTS = tuple("0123456789.,/(")
# A row's name is safe before its colon, but a column's stands alone.
_KEYWORDS = re.compile(
    r"(min|max)(imi[sz]e|imum)?|subject|such|st\.?|s\.t\.?|bounds?|free|inf(inity)?|nan|end"
    r"|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos[12]?",
    re.IGNORECASE,
)


def lp_writer(problem: Problem, changes: list[str]) -> Callable[[TextIO], None]:
    return partial(_write, problem, changes)


def _write(problem: Problem, changes: list[str], stream: TextIO) -> None:
    rows = written_names(
        problem.row_names, problem.num_rows, "row", _repair_name, PORTABLE_NAME_BYTES, changes
    )
    cols = written_names(
        problem.col_names,
        problem.num_cols,
        "column",
        _repair_col_name,
        PORTABLE_NAME_BYTES,
        changes,
        _KEYWORDS.fullmatch,
    )
    sets = written_set_names(problem, _repair_name, PORTABLE_NAME_BYTES, changes)
    sections = LpSections(problem, rows, cols, sets)
    if title := written_title(problem.name, changes):
        stream.write(f"\\Problem name: {title}\n")
    stream.write("Maximize\n" if problem.maximize else "Minimize\n")
    sections.write(stream, unused_name("obj", rows))


def _repair_name(name: str) -> str:
    name = _BREAKS_NAME.sub("_", name.translate(_ROUND_BRACKETS))
    return f"_{name}" if name.startswith(_BAD_STARTS) else name


def _repair_col_name(name: str) -> str:
    return f"_{name}" if _KEYWORDS.fullmatch(name) else _repair_name(name)
