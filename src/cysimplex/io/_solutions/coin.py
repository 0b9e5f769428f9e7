"""The solution files of Cbc and Clp: a status, perhaps the rows, and then the columns."""

import re
from collections.abc import Set

from .listing import Entry, Listing, filled_lines

STATUS_LINE = re.compile(r"([A-Za-z][^#]*?) - objective value\s+(\S+)")

_DIGITS = 8
# Two asterisks mark a value outside its bounds. A start for Cbc may have no dual.
_LINE = re.compile(r"(?:\*\*)?\s*([0-9]{1,10})\s+(\S+)\s+(\S+)(?:\s+(\S+))?")


def read_coin(file: str, text: str, col_names: Set[str], row_names: Set[str]) -> Listing:
    listing = Listing(file, "coin", omits_zeros=True, digits=_DIGITS)
    indices, entries = [], []
    for number, line in filled_lines(text):
        if found := _LINE.fullmatch(line):
            indices.append(int(found[1]))
            entries.append(Entry(number, found[2], found[3], found[4]))
        elif found := STATUS_LINE.fullmatch(line):
            words = found[1].lower()
            listing.set_objective(number, found[2])
            if "no integer solution" in words:  # the values are those of the relaxation
                return Listing(file, "coin")
            if words.startswith("optimal"):
                listing.claim = "optimal"
            elif words in ("infeasible", "integer infeasible", "unbounded"):
                listing.set_status(number, words.split()[-1])
        else:
            raise listing.unexpected(number, "an index, a name, a value and a dual", line)
    split = _count_rows(indices, entries, col_names, row_names)
    listing.rows, listing.columns = entries[:split], entries[split:]
    return listing


def _count_rows(indices: list[int], entries: list[Entry], col_names: Set[str], row_names: Set[str]) -> int:
    """No heading parts the rows from the columns. The index starts again, unless zeros were left out."""
    restart = next((k for k in range(1, len(indices)) if indices[k] <= indices[k - 1]), None)
    if restart is not None:
        names = {entry.key for entry in entries[:restart]}
        # Otherwise these are columns that someone has reordered or repeated.
        return restart if names <= row_names or not names <= col_names else 0
    is_row = [entry.key in row_names and entry.key not in col_names for entry in entries]
    return [*is_row, False].index(False)
