"""A special ordered set of columns."""

import operator
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ._api import intake
from ._api.intake import VectorLike
from ._api.pickling import Record, unpack

__all__ = ["SOS"]


@dataclass(frozen=True, init=False)
class SOS(Record):
    """A special ordered set (Beale and Tomlin 1970).

    In a set of kind 1, at most one column is nonzero. In a set of kind 2, at most two are, and they are
    neighbours in the order of the weights.

    Parameters
    ----------
    kind
        1 or 2.
    cols
        The columns, by index or by name, or a mapping from them to their weights. They read back in the order
        of the weights, and in a `Problem` as indices.
    weights
        A distinct number for each column; by default 1, 2, 3 and so on. Only their order matters.
    name
        Optional.
    """

    kind: int
    cols: tuple[Any, ...]
    weights: tuple[float, ...]
    name: str | None

    def __init__(
        self, kind: int, cols: Iterable[Any], weights: VectorLike = None, name: str | None = None
    ) -> None:
        if isinstance(kind, bool) or not hasattr(kind, "__index__") or kind not in (1, 2):
            raise ValueError(f"the kind of a special ordered set must be 1 or 2, not {kind!r:.60}")
        if name is not None and not isinstance(name, str):
            raise TypeError(f"name must be a string or None, not {name!r:.60}")
        if isinstance(cols, str | bytes | set | frozenset) or not isinstance(cols, Iterable):
            raise TypeError(f"cols must be a sequence of indices or names, not {cols!r:.60}")
        keys = [_key(key) for key in cols]
        if isinstance(cols, Mapping):
            if weights is not None:
                raise TypeError("cols is a mapping, which has the weights already")
            weights = list(cols.values())
        if weights is None:
            weights = range(1, len(keys) + 1)
        numbers = intake.finite_vector(weights, len(keys), "weights").tolist()
        members = sorted(zip(numbers, keys, strict=True), key=operator.itemgetter(0))
        for (weight, first), (other, second) in pairwise(members):
            if weight == other:
                raise ValueError(
                    f"weights must differ, but columns {first!r} and {second!r} both have {weight}"
                )
        self.__dict__.update(
            kind=operator.index(kind),
            cols=tuple(key for _, key in members),
            weights=tuple(weight for weight, _ in members),
            name=name,
        )

    def __setstate__(self, state: object) -> None:
        SOS.__init__(self, *unpack(self, state, "kind", "cols", "weights", "name"))


def _key(key: Any) -> int | str:
    if isinstance(key, str):
        return str(key)
    if isinstance(key, bool) or not hasattr(key, "__index__"):
        raise TypeError(f"cols: a column is given by an integer or a name, not {key!r:.60}")
    return operator.index(key)
