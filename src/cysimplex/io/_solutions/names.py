"""Match the names in a solution file with the problem's, which a model file may have had to respell."""

import re
from collections.abc import Iterator, Sequence

from .._basis.names import free_names
from .._diagnostics import quoted
from .._lp.writer import _KEYWORDS, _repair_col_name, _repair_name
from .._spelling import find_respelled
from .._written_names import PORTABLE_NAME_BYTES, UNPRINTABLE, Kind, written_names
from .listing import Entry, Listing

# A hash starts a comment, and "=obj=" is MIPLIB's name for the objective.
_BREAKS_SOL_NAME = re.compile(rf"[\s{UNPRINTABLE}]|\A[$#]|\A=(?=(obj|infeas)=\Z)")
# What solvers call a row that has no name in an LP file.
_MADE_UP_ROW_NAME = re.compile(r"(HiGHS_R|cons|[cCrR])[0-9]+")


def sol_names(names: Sequence[str], changes: list[str]) -> list[str]:
    """The columns' names as a .sol file holds them."""
    return written_names(names, len(names), "column", _repair_sol_name, PORTABLE_NAME_BYTES, changes)


def indices_of(listing: Listing, entries: list[Entry], names: Sequence[str], kind: Kind) -> list[int]:
    """The index of each entry. One spelling must serve the whole file, so that no two are confused."""
    furthest: list[int] = []
    for spelling in _spellings(names, kind, entries):
        index_of: dict[str | int, int] = {name: index for index, name in enumerate(spelling)}
        indices = []
        for entry in entries:
            index = entry.key if isinstance(entry.key, int) else index_of.get(entry.key)
            if index is None:
                break
            indices.append(index)
        else:
            _reject_repeats(listing, entries, indices, names, kind)
            return indices
        furthest = max(furthest, indices, key=len)
    unknown = entries[len(furthest)]
    cause = f"the problem has no {kind} named {quoted(str(unknown.key))}"
    if near := find_respelled(str(unknown.key), names):
        cause += f"; did you mean {quoted(near)}?"
    raise listing.error(unknown.line, cause)


def _spellings(names: Sequence[str], kind: Kind, entries: list[Entry]) -> Iterator[Sequence[str]]:
    """The problem's own, those of the files that `write` makes, and those of other solvers."""
    yield names
    yield free_names(names, kind, [])
    if kind == "column":
        yield sol_names(names, [])
        yield written_names(
            names, len(names), kind, _repair_col_name, PORTABLE_NAME_BYTES, [], _KEYWORDS.fullmatch
        )
    else:
        yield written_names(names, len(names), kind, _repair_name, PORTABLE_NAME_BYTES, [])
    joined = [name.replace(" ", "") for name in names]  # as Clp has them
    if len(set(joined)) == len(names):
        yield joined
    if kind == "row" and len(entries) == len(names):
        keys = [str(entry.key) for entry in entries]
        pairs = zip(keys, names, strict=True)
        yield [key if all(map(_MADE_UP_ROW_NAME.fullmatch, (key, name))) else name for key, name in pairs]


def _reject_repeats(
    listing: Listing, entries: list[Entry], indices: list[int], names: Sequence[str], kind: Kind
) -> None:
    if len(set(indices)) == len(indices):
        return
    first_lines: dict[int, int] = {}
    for entry, index in zip(entries, indices, strict=True):
        if index in first_lines:
            cause = f"{kind} {quoted(names[index])} is listed again, after line {first_lines[index]}"
            raise listing.error(entry.line, cause)
        first_lines[index] = entry.line


def _repair_sol_name(name: str) -> str:
    return _BREAKS_SOL_NAME.sub("_", name)
