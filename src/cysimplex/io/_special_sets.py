"""The special ordered sets of a file in either format, gathered a member at a time."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import isfinite

from ..sos import SOS
from ._diagnostics import WarningLog, quoted

_KINDS = {"S1": 1, "S2": 2}


@dataclass
class _Draft:
    kind: int
    name: str | None
    line: int
    weights: dict[int, float | None] = field(default_factory=dict)  # by column, in the file's order

    @property
    def title(self) -> str:
        return "the set" if self.name is None else f"set {quoted(self.name)}"


class SpecialSets:
    def __init__(self, fail: Callable[[str, int], object], log: WarningLog) -> None:
        self._fail = fail  # raises the error of a cause and a line
        self._log = log
        self._drafts: list[_Draft] = []
        self._by_name: dict[str, _Draft] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._by_name

    def open(self, kind: str, name: str | None, line: int) -> None:
        """Start a set, whose kind is as the file spells it."""
        if kind.upper() not in _KINDS:
            self._fail(f"a special ordered set has the type S1 or S2, not {quoted(kind)}", line)
        draft = _Draft(_KINDS[kind.upper()], name, line)
        self._drafts.append(draft)
        if name in self._by_name:
            self._log.add(line, "a second set is called {!r}; it is read without a name", name)
            draft.name = None
        if name is not None:
            self._by_name[name] = draft

    def add(self, col: int, col_name: str, weight: float | None, line: int, to: str | None = None) -> None:
        """Add a member to the named set, or else to the latest."""
        draft = self._drafts[-1] if to is None else self._by_name[to]
        if col in draft.weights:
            self._fail(f"column {quoted(col_name)} is in {draft.title} twice", line)
        if weight is not None and not isfinite(weight):
            self._fail(f"column {quoted(col_name)} has an infinite weight in {draft.title}", line)
        if (weight is None) != (next(iter(draft.weights.values()), weight) is None):
            has = "no weight" if weight is None else "a weight"
            cause = f"column {quoted(col_name)} has {has}, unlike the first member of {draft.title}"
            self._fail(f"{cause}; give a weight to every member or to none", line)
        draft.weights[col] = weight

    def finished(self) -> list[SOS]:
        """Problem's argument `sos`."""
        return [self._finish(draft) for draft in self._drafts]

    def _finish(self, draft: _Draft) -> SOS:
        given = {col: weight for col, weight in draft.weights.items() if weight is not None}
        if not given:
            return SOS(draft.kind, list(draft.weights), name=draft.name)
        if len(set(given.values())) == len(given):
            return SOS(draft.kind, list(given), list(given.values()), draft.name)
        template = (
            "{} has equal weights, so its members are numbered 1, 2, ..., with ties in the file's order"
        )
        self._log.add(draft.line, template, draft.title)
        return SOS(draft.kind, sorted(given, key=given.__getitem__), name=draft.name)
