"""Names that a format can hold: a model's own where possible, and distinct substitutes otherwise."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import count
from typing import Literal, TypeAlias

from ..problem import Problem
from . import _limits
from ._diagnostics import and_more, quoted
from ._output.native import NameRepair

Kind: TypeAlias = Literal["row", "column", "set"]

# Of the names that are made up. S1 and SOS1 are keywords.
_PREFIXES = {"row": "R", "column": "C", "set": "SET"}

# The limit of GLPK and CPLEX.
PORTABLE_NAME_BYTES = 255
# For a character class: control characters, and the surrogates that UTF-8 cannot encode.
UNPRINTABLE = r"\x00-\x1f\x7f-\x9f\ud800-\udfff"

_GAP = re.compile(rf"[\s{UNPRINTABLE}]+")
_COMMENT_START = re.compile(r"(?<!\S)\$")


def written_names(
    names: Sequence[str] | None,
    total: int,
    kind: Kind,
    repair: Callable[[str], str],
    max_bytes: int,
    changes: list[str],
    is_keyword: Callable[[str], object] | None = None,
) -> list[str]:
    """The names to write.

    `repair` gives a name that the syntax allows, the same one if it can, and must keep to the rules of
    `NameRepair`. `is_keyword` tells which names it treats as whole words.
    """
    prefix = _PREFIXES[kind]
    if len(f"{prefix}{total - 1}") > max_bytes:
        raise ValueError(f"{total} {kind}s are too many for names of {max_bytes} characters; use free MPS")
    if names is None:
        return [f"{prefix}{index}" for index in range(total)]
    written, changed = NameRepair(repair, is_keyword, max_bytes).apply(names, prefix)
    if not changed:
        return written
    first, last = changed[0], changed[-1]
    if len(written[last]) > max_bytes:
        raise ValueError(f"no name of {max_bytes} characters is left for {kind} {last}; use free MPS")
    changes.append(
        f"the format cannot hold the {kind} name {quoted(names[first])}, "
        f"so it is written as {quoted(written[first])}{and_more(len(changed) - 1)}"
    )
    return written


def written_set_names(
    problem: Problem, repair: Callable[[str], str], max_bytes: int, changes: list[str]
) -> list[str]:
    """A name for each special ordered set. Both formats can leave a set without one, and it is then empty."""
    names = [sos.name for sos in problem.sos if sos.name is not None]
    written = iter(written_names(names, len(names), "set", repair, max_bytes, changes) if names else ())
    return ["" if sos.name is None else next(written) for sos in problem.sos]


def written_title(name: str | None, changes: list[str]) -> str:
    """The model's name on one line that a reader takes, with nothing that would end it early."""
    if name is None:
        return ""
    title = _COMMENT_START.sub("_", _GAP.sub(" ", name)).strip()
    title = title.encode()[: _limits.MAX_NAME_BYTES].decode(errors="ignore").rstrip()
    if title != name:
        changes.append(f"the model's name {quoted(name)} is written as {quoted(title)}")
    return title


def unused_name(stem: str, names: Iterable[str]) -> str:
    taken = {name for name in names if stem in name}
    name, numbers = stem, count(1)
    while name in taken:
        name = f"{stem}{next(numbers)}"
    return name
