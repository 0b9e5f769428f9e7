"""The integer columns, semi-continuous columns and special ordered sets of a model that is being edited."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...sos import SOS
from ..axis import Axis


@dataclass
class Restrictions:
    integer: set[int] = field(default_factory=set)
    semicontinuous: set[int] = field(default_factory=set)
    sets: list[SOS] = field(default_factory=list)
    set_names: set[str | None] = field(default_factory=set)

    @property
    def has_disjunctions(self) -> bool:
        return bool(self.semicontinuous or self.sets)

    def add_set(self, given: SOS, cols: Axis) -> None:
        if given.name is not None and given.name in self.set_names:
            raise ValueError(f"there is a special ordered set named {given.name!r} already")
        self.sets.append(_numbered(given, cols))
        self.set_names.add(given.name)

    def delete_sets(self, keys: Any) -> None:
        names = {s.name: k for k, s in enumerate(self.sets) if s.name is not None}
        doomed = set(Axis.numbered("set", len(self.sets), names).select(keys, "sets").tolist())
        kept = [s for k, s in enumerate(self.sets) if k not in doomed]
        self.sets, self.set_names = kept, {s.name for s in kept}

    def without_cols(self, doomed: NDArray[np.int32], count: int) -> "Restrictions":
        """A deleted column leaves its sets, in which its neighbours become each other's."""
        if not (self.integer or self.has_disjunctions):
            return self
        kept = np.delete(np.arange(count), doomed).tolist()
        number = {j: k for k, j in enumerate(kept)}
        sets = [
            SOS(
                s.kind,
                {number[j]: w for j, w in zip(s.cols, s.weights, strict=True) if j in number},
                None,
                s.name,
            )
            for s in self.sets
        ]
        integer, semi = (
            {number[j] for j in old if j in number} for old in (self.integer, self.semicontinuous)
        )
        return Restrictions(integer, semi, sets, set(self.set_names))


def checked_sets(given: Iterable[SOS] | SOS, cols: Axis) -> tuple[SOS, ...]:
    """The sets with their columns as indices."""
    if not isinstance(given, Iterable | SOS):
        raise TypeError(f"sos must be a sequence of SOS objects, not {given!r:.60}")
    restrictions = Restrictions()
    for k, one in enumerate([given] if isinstance(given, SOS) else given):
        if not isinstance(one, SOS):
            raise TypeError(f"sos[{k}] must be an SOS, not {one!r:.60}")
        restrictions.add_set(one, cols)
    return tuple(restrictions.sets)


def indices_of(mask: NDArray[np.bool_] | None) -> set[int]:
    return set() if mask is None else set(np.flatnonzero(mask).tolist())


def mask_of(indices: set[int], count: int) -> NDArray[np.bool_]:
    mask = np.zeros(count, bool)
    mask[list(indices)] = True
    return mask


def _numbered(given: SOS, cols: Axis) -> SOS:
    title = "special ordered set" if given.name is None else f"special ordered set {given.name!r}"
    numbers = tuple(cols.index(key, title) for key in given.cols)
    if len(set(numbers)) < len(numbers):
        repeated = given.cols[numbers.index(Counter(numbers).most_common(1)[0][0])]
        raise ValueError(f"{title}: column {repeated!r} is listed twice")
    return given if numbers == given.cols else SOS(given.kind, numbers, given.weights, given.name)
