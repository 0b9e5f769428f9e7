"""GLPK's plain format, from `glpsol --write`. It has no names, so it goes by the order in the model file."""

import re

import numpy as np

from ...problem import Problem
from .listing import Entry, Listing, filled_lines
from .stated import Claim

# The kind of solution, the counts of rows and columns, one or two letters of status, and the objective.
SOLUTION_LINE = re.compile(r"s\s+(bas|ipt|mip)\s+([0-9]{1,10})\s+([0-9]{1,10})\s+(\w(?:\s+\w)??)\s+(\S+)")

_LINE = re.compile(r"([ij])\s+([0-9]{1,10})\s+(?:[blufs]\s+)?(\S+)(?:\s+(\S+))?")
# A basic solution has a letter for the primal and one for the dual: feasible, infeasible, none or undefined.
_CLAIMS: dict[str, Claim] = {"ff": "optimal", "o": "optimal", "fn": "unbounded"}
_SAME_OBJECTIVE = 1e-9  # relative; the heading and the row are rounded to different numbers of digits


def read_glpk(file: str, text: str, problem: Problem) -> Listing:
    listing = Listing(file, "glpk")
    lines = [(number, line) for number, line in filled_lines(text) if line.split()[0] != "c"]
    (start, heading), (end, ending) = lines[0], lines[-1]
    if (found := SOLUTION_LINE.fullmatch(heading)) is None:
        raise listing.unexpected(start, "GLPK's solution line", heading)
    num_rows, num_cols, status = int(found[2]), int(found[3]), "".join(found[4].split())
    if num_cols != problem.num_cols:
        raise listing.error(
            start, f"the solution has {num_cols} columns, and the problem has {problem.num_cols}"
        )
    if status[0] in "nu":  # whatever values follow mean nothing
        # The interior point says "n" of an unbounded model too.
        return Listing(file, "glpk", "infeasible" if status[0] == "n" and found[1] != "ipt" else "nothing")
    if ending.split()[0] != "e":
        raise listing.error(end, "the file ends without GLPK's line 'e o f'")
    listing.claim = _CLAIMS.get(status, "feasible")
    listing.set_objective(start, found[5])
    for number, line in lines[1:-1]:
        if (found := _LINE.fullmatch(line)) is None:
            raise listing.unexpected(number, "a row or a column of GLPK's format", line)
        entries = listing.rows if found[1] == "i" else listing.columns
        if int(found[2]) != len(entries) + 1:
            raise listing.unexpected(number, f"{found[1]} {len(entries) + 1}", line)
        entries.append(Entry(number, len(entries), found[3], found[4]))
    if (len(listing.rows), len(listing.columns)) != (num_rows, num_cols):
        raise listing.error(start, f"the file does not list these {num_rows} rows and {num_cols} columns")
    _match_rows(listing, problem, start)
    return listing


def _match_rows(listing: Listing, problem: Problem, line: int) -> None:
    """GLPK drops an MPS file's free rows, and HiGHS writes this format with the objective as a row."""
    rows = listing.rows
    bounded = np.flatnonzero(np.isfinite(problem.row_lower) | np.isfinite(problem.row_upper)).tolist()
    if len(rows) == problem.num_rows + 1 and listing.objective is not None:
        objective = _float(listing.objective.value)
        is_objective = [_is_objective_row(row, objective, problem.offset) for row in rows]
        if True in is_objective:  # of equal rows the first, which is where the objective usually stands
            del rows[is_objective.index(True)]
    if len(rows) not in (problem.num_rows, len(bounded)):
        raise listing.error(
            line, f"the solution has {len(rows)} rows, and the problem has {problem.num_rows}"
        )
    indices = range(len(rows)) if len(rows) == problem.num_rows else bounded
    listing.rows = [row._replace(key=index) for row, index in zip(rows, indices, strict=True)]


def _is_objective_row(row: Entry, objective: float, offset: float) -> bool:
    """The row has no price, and its value is the objective, with or without the constant."""
    error = min(abs(_float(row.value) + constant - objective) for constant in (0, offset))
    return _float(row.dual or "0") == 0 and error <= _SAME_OBJECTIVE * (1 + abs(objective) + abs(offset))


def _float(text: str | None) -> float:
    """NaN for a bad number, which is reported when the numbers are read."""
    try:
        return float(text or "nan")
    except ValueError:
        return np.nan
