"""A name and a value to a line: the .sol and .mst files of Gurobi, MIPLIB and SCIP."""

import re
from collections.abc import Set

from .listing import Entry, Listing, filled_lines
from .numbers import is_number

_OBJECTIVE = re.compile(r"(?:#\s*objective value\s*[=:]|objective value\s*:|=obj=)\s*(.*)", re.IGNORECASE)
_OUR_STATUS = re.compile(r"#\s*cysimplex status\s*=\s*(.*)", re.IGNORECASE)
_EXACT_MARK = re.compile(r"#\s*cysimplex exact\s*=\s*(.*)", re.IGNORECASE)
_SCIP_STATUS = re.compile(r"solution status\s*:\s*(.*)", re.IGNORECASE)
# SCIP adds the column's cost.
_REMARK = re.compile(r"\s(?:\(obj:[^()]*\)|#\s.*)$")
# SCIP moves a quadratic objective into a row, with a column of its own for the value.
_SCIP_QUADRATIC_COLUMNS = frozenset({"qmatrixvar", "quadobjvar"})


def read_plain(file: str, text: str, names: Set[str], is_quadratic: bool) -> Listing:
    listing = Listing(file, "sol")
    for number, line in filled_lines(text):
        fields = line.split()
        if len(fields) == 2 and fields[0] in names and fields[0] != "#":
            listing.columns.append(Entry(number, fields[0], fields[1]))
        elif not _read_heading(listing, number, line):
            listing.columns.append(_entry(listing, number, line, names))
    if is_quadratic:
        added = _SCIP_QUADRATIC_COLUMNS - names
        listing.columns = [entry for entry in listing.columns if entry.key not in added]
    # A start has no objective, since it may leave columns open.
    listing.omits_zeros = listing.objective is not None
    return listing


def _read_heading(listing: Listing, number: int, line: str) -> bool:
    """Whether the line is something other than a column."""
    if found := _OBJECTIVE.fullmatch(line):
        listing.set_objective(number, found[1])
    elif found := _OUR_STATUS.fullmatch(line):
        listing.set_status(number, found[1])
    elif found := _EXACT_MARK.fullmatch(line):
        listing.mark_exact(number, found[1])
    elif found := _SCIP_STATUS.fullmatch(line):
        words = found[1].lower()
        if words.startswith("optimal"):
            listing.claim = "optimal"
        elif words in ("infeasible", "unbounded"):
            listing.set_status(number, words)
    elif line.split()[0] == "=infeas=":
        listing.claim = "infeasible"
    else:
        return line.startswith("#") or line == "no solution available"
    return True


def _entry(listing: Listing, number: int, line: str, names: Set[str]) -> Entry:
    *name, value = _REMARK.sub("", line).rsplit(None, 1)
    # A name may have spaces, so only the problem can tell it from a line with too many fields.
    if name and (name[0] in names or len(name[0].split()) == 1):
        return Entry(number, name[0], value)
    if name and is_number(value) and name[0].endswith("=") and name[0][:-1].rstrip() in names:
        return Entry(number, name[0][:-1].rstrip(), value)
    raise listing.unexpected(number, "the name of a column and its value", line)
