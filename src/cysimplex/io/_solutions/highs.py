"""HiGHS's solution files: its raw style, dense or sparse, and its table for people."""

import re
from collections.abc import Iterator
from itertools import islice

from .listing import Entry, Listing, filled_lines

_TABLE_DIGITS = 6
_COUNT = re.compile(r"# (Columns|Rows) (-?)([0-9]{1,10})(?: sparse)?")
_TABLE_LINE = re.compile(
    r"[0-9]+\s+(?:(?:BS|LB|UB|FX|FR|NB)\s+)?\S+\s+\S+(?P<numbers>(?:\s+(?:[-+]?[0-9.]\S*|-?inf|-?nan)){0,2}?)"
    r"(?:\s+(?:Continuous|Integer|Semi-conts|Semi-int))?\s+(?P<name>\S+)"
)


def read_raw(file: str, text: str) -> Listing:
    listing = Listing(file, "highs")
    lines = filled_lines(text)
    is_dual = False
    for number, line in lines:
        if line == "Model status":
            _set_status(listing, *next(lines, (number, "")))
        elif line == "# Basis":
            break
        elif line == "# Dual solution values":
            is_dual = True
        elif line.startswith("Objective "):
            listing.set_objective(number, line.split(None, 1)[1])
        elif found := _COUNT.fullmatch(line):
            is_sparse = bool(found[2]) or found[3] == "0"
            entries = _block(listing, lines, number, int(found[3]), is_sparse)
            if is_dual:
                duals = [Entry(entry.line, entry.key, None, entry.value) for entry in entries]
                (listing.column_duals if found[1] == "Columns" else listing.row_duals).extend(duals)
            elif found[1] == "Columns":
                listing.columns += entries
                listing.omits_zeros = is_sparse
            else:
                listing.rows += entries
        elif line not in ("None", "Feasible", "Infeasible") and not line.startswith(
            ("#", "Objective_", "MIP_")
        ):
            raise listing.unexpected(number, "a heading of a HiGHS solution file", line)
    return listing


def read_table(file: str, text: str) -> Listing:
    listing = Listing(file, "highs", digits=_TABLE_DIGITS)
    entries = listing.columns
    for number, line in filled_lines(text):
        label, _, rest = line.partition(": ")
        if line == "Rows":
            entries = listing.rows
        elif label == "Model status":
            _set_status(listing, number, rest)
        elif label == "Objective value":
            listing.set_objective(number, rest)
        elif found := _TABLE_LINE.fullmatch(line):
            numbers = iter(found["numbers"].split())
            value, dual = next(numbers, None), next(numbers, None)
            entries.append(Entry(number, found["name"], value, dual))
        elif not line.startswith(("Columns", "Index ", "Objective bound", "MIP rel gap")):
            raise listing.unexpected(number, "a line of HiGHS's table", line)
    return listing


def _set_status(listing: Listing, number: int, words: str) -> None:
    if words in ("Optimal", "Infeasible", "Unbounded"):
        listing.set_status(number, words)


def _block(
    listing: Listing, lines: Iterator[tuple[int, str]], start: int, count: int, is_sparse: bool
) -> list[Entry]:
    """A sparse line ends with the column's index."""
    entries = []
    for number, line in islice(lines, count):
        fields = line.rsplit(None, 1 + is_sparse)
        if len(fields) != 2 + is_sparse or line.startswith("# "):
            raise listing.unexpected(number, f"a name and a value, as line {start} promises {count}", line)
        entries.append(Entry(number, fields[0], fields[1]))
    if len(entries) < count:
        raise listing.error(start, f"the file ends after {len(entries)} of these {count} lines")
    return entries
