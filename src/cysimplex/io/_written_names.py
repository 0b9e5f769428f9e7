"""Names that a format can hold: a model's own where possible, and distinct substitutes otherwise."""

import re
from collections.abc import Callable, Container, Sequence
from itertools import count
from typing import Literal, TypeAlias

from . import _limits
from ._diagnostics import and_more, quoted

Kind: TypeAlias = Literal["row", "column"]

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
) -> list[str]:
    """The names to write. `repair` gives a name that the syntax allows, the same one if it can."""
    prefix = kind[0].upper()
    if len(f"{prefix}{total - 1}") > max_bytes:
        raise ValueError(f"{total} {kind}s are too many for names of {max_bytes} characters; use free MPS")
    if names is None:
        return [f"{prefix}{index}" for index in range(total)]

    def fits(name: str) -> bool:
        return 0 < len(name.encode()) <= max_bytes

    written = list(map(repair, names))
    unfit = [index for index, name in enumerate(written) if name != names[index] or not fits(name)]
    if not unfit:
        return written
    taken = set(names)
    spare_numbers = count(total)
    for index in unfit:
        name = written[index]
        if name in taken or not fits(name):
            name = f"{prefix}{index}"
        while name in taken:
            name = f"{prefix}{next(spare_numbers)}"
        if not fits(name):
            raise ValueError(f"no name of {max_bytes} characters is left for {kind} {index}; use free MPS")
        written[index] = name
        taken.add(name)
    first = unfit[0]
    changes.append(
        f"the format cannot hold the {kind} name {quoted(names[first])}, "
        f"so it is written as {quoted(written[first])}{and_more(len(unfit) - 1)}"
    )
    return written


def written_title(name: str | None, changes: list[str]) -> str:
    """The model's name on one line that a reader takes, with nothing that would end it early."""
    if name is None:
        return ""
    title = _COMMENT_START.sub("_", _GAP.sub(" ", name)).strip()
    title = title.encode()[: _limits.MAX_NAME_BYTES].decode(errors="ignore").rstrip()
    if title != name:
        changes.append(f"the model's name {quoted(name)} is written as {quoted(title)}")
    return title


def unused_name(stem: str, taken: Container[str]) -> str:
    name, numbers = stem, count(1)
    while name in taken:
        name = f"{stem}{next(numbers)}"
    return name
