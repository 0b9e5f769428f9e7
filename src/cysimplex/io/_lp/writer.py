"""Write the CPLEX LP format."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, compress
from math import inf

import numpy as np

from ...problem import Problem
from .._written_names import PORTABLE_NAME_BYTES, UNPRINTABLE, unused_name, written_names, written_title
from .._written_numbers import INFINITY_AS_NUMBER, NumberTexts, exact_text
from .keywords import TYPESET_OPERATORS

# A line passes this only to hold a single long term; CPLEX refuses more than 560 characters.
_LINE_WIDTH = 100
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


def lp_lines(problem: Problem, changes: list[str]) -> Iterator[str]:
    if problem.num_rows and not problem.num_cols:
        raise ValueError("the LP format cannot hold rows without any column; use MPS")
    rows = written_names(
        problem.row_names, problem.num_rows, "row", _repair_name, PORTABLE_NAME_BYTES, changes
    )
    cols = written_names(
        problem.col_names, problem.num_cols, "column", _repair_col_name, PORTABLE_NAME_BYTES, changes
    )
    if title := written_title(problem.name, changes):
        yield f"\\Problem name: {title}"
    yield "Maximize" if problem.maximize else "Minimize"
    yield from _objective_lines(problem, unused_name("obj", set(rows)), cols)
    yield "Subject To"
    yield from _row_lines(problem, rows, cols)
    if bounds := list(_bound_lines(problem, cols)):
        yield from ("Bounds", *bounds)
    if problem.integer is not None:
        yield "Generals"
        yield from _wrapped(compress(cols, problem.integer.tolist()))
    yield "End"


def _repair_name(name: str) -> str:
    name = _BREAKS_NAME.sub("_", name.translate(_ROUND_BRACKETS))
    return f"_{name}" if name.startswith(_BAD_STARTS) else name


def _repair_col_name(name: str) -> str:
    return f"_{name}" if _KEYWORDS.fullmatch(name) else _repair_name(name)


class _Factors(dict[float, str]):
    """Maps a coefficient to the text before its column's name."""

    def __missing__(self, value: float) -> str:
        sign = "- " if value < 0 else "+ "
        text = self[value] = sign if abs(value) == 1 else f"{sign}{exact_text(abs(value))} "
        return text


def _objective_lines(problem: Problem, name: str, cols: list[str]) -> Iterator[str]:
    """Every column is listed, even at no cost, as readers number the columns by first appearance."""
    factors = _Factors()
    terms = [factors[cost] + col for cost, col in zip(problem.c.tolist(), cols, strict=True)]
    if problem.offset:
        terms.append(f"{'-' if problem.offset < 0 else '+'} {exact_text(abs(problem.offset))}")
    return _wrapped(chain([f"{name}:"], terms))


def _row_lines(problem: Problem, rows: list[str], cols: list[str]) -> Iterator[str]:
    factors, numbers = _Factors(), NumberTexts()
    terms: list[list[str]] = [[] for _ in rows]
    entry_cols = np.repeat(np.array(cols, dtype=object), np.diff(problem._indptr)).tolist()
    for row, value, col in zip(problem._indices.tolist(), problem._data.tolist(), entry_cols, strict=True):
        terms[row].append(factors[value] + col)
    lowers, uppers = problem.row_lower.tolist(), problem.row_upper.tolist()
    for name, row_terms, lower, upper in zip(rows, terms, lowers, uppers, strict=True):
        head = f"{name}:"
        if lower == upper:
            tail = f"= {numbers[lower]}"
        elif upper == inf:
            tail = f">= {numbers[max(lower, -INFINITY_AS_NUMBER)]}"
        else:
            tail = f"<= {numbers[upper]}"
            if lower != -inf:
                head += f" {numbers[lower]} <="
        yield from _wrapped([head, *(row_terms or [f"+ 0 {cols[0]}"]), tail])


def _bound_lines(problem: Problem, cols: list[str]) -> Iterator[str]:
    numbers = NumberTexts()
    for name, lower, upper in zip(cols, problem.col_lower.tolist(), problem.col_upper.tolist(), strict=True):
        if lower == upper:
            yield f" {name} = {numbers[lower]}"
        elif upper != inf:
            # Readers disagree about the lower bound when a negative upper one stands alone.
            yield f" {numbers[lower]} <= {name} <= {numbers[upper]}"
        elif lower == -inf:
            yield f" {name} free"
        elif lower != 0:
            yield f" {name} >= {numbers[lower]}"


def _wrapped(pieces: Iterable[str]) -> Iterator[str]:
    line = ""
    for piece in pieces:
        if line and len(line) + len(piece) >= _LINE_WIDTH:
            yield line
            line = "  "
        line = f"{line} {piece}"
    yield line
