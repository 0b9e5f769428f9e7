"""The spellings of a name in a basis file."""

import re
from collections.abc import Sequence
from functools import partial

from .._written_names import PORTABLE_NAME_BYTES, UNPRINTABLE, Kind, written_names

# Clp skips a line that has only one name, and fills the gap with this word itself.
NO_ROW = "_dummy_"
_BREAKS_FREE_NAME = re.compile(rf"[\s{UNPRINTABLE}]|\A\$")


def fixed_names(names: Sequence[str], kind: Kind) -> Sequence[str]:
    """Without their spaces, since Clp matches nothing else, unless that would confuse two of them."""
    index = index_by_any_spelling(names, kind)
    joined = [name.replace(" ", "") for name in names]
    return joined if all(index[name] == k for k, name in enumerate(joined)) else names


def free_names(names: Sequence[str], kind: Kind, changes: list[str]) -> list[str]:
    repair = partial(_BREAKS_FREE_NAME.sub, "_")
    return written_names(names, len(names), kind, repair, PORTABLE_NAME_BYTES, changes)


def index_by_any_spelling(names: Sequence[str], kind: Kind) -> dict[str, int]:
    """Clp drops the spaces from a name, and free format replaces them. The model's own spelling wins."""
    spellings = [name.replace(" ", "") for name in names], free_names(names, kind, []), names
    return {name: index for spelling in spellings for index, name in enumerate(spelling)}
