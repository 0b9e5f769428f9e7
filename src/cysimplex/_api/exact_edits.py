"""Keep a problem's exact numbers in step with a Solver's edits."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .exact_values import AXES, NO_VALUES, Notes, Place, moved, offset_notes
from .intake import any_exact
from .intake.exact_numbers import Exact, exact_vector

Indices = NDArray[np.int32]
Edit = Callable[[], object]


class ExactEdits:
    """The numbers that were given are edited in place. A file's digits stay unread, beside a record."""

    def __init__(self, given: Notes, written: Notes, num_rows: int, num_cols: int) -> None:
        self._first_given = given
        self._written = written
        self._survivors = None if written is NO_VALUES else _Survivors(num_rows, num_cols)

    @cached_property
    def _given(self) -> dict[Place, Exact]:
        """Copied at the first edit, since most Solvers only solve."""
        return dict(self._first_given)

    def notes(self) -> tuple[Notes, Notes]:
        """The given and the written numbers as they now stand. Later edits leave them alone."""
        written = NO_VALUES if self._survivors is None else moved(self._written, self._survivors.frozen())
        return dict(self._given) or NO_VALUES, written

    def replace(self, edit: Edit, lines: Indices, **arguments: object) -> None:
        """Make the engine's edit, which puts these checked vectors at these lines, or sets the offset."""
        new = offset_notes(arguments["offset"]) if "offset" in arguments else {}
        for name, values in arguments.items():
            if any_exact(values) and name != "offset":
                found = exact_vector(values, len(lines))
                last = {line: k for k, line in enumerate(lines.tolist())}  # a repeated line takes its last
                new.update(((name, line), found[k]) for line, k in last.items() if k in found)

        def record() -> None:
            for name in arguments:
                self._forget(name, lines)
            self._given.update(new)

        _do_both(edit, record)

    def replace_entry(self, edit: Edit, row: int, col: int, value: object) -> None:
        new = exact_vector(value, 1)

        def record() -> None:
            self._given.pop(("A", row, col), None)
            if self._survivors is not None:
                self._survivors.forget_entry(row, col)
            if new:
                self._given["A", row, col] = new[0]

        _do_both(edit, record)

    def append(self, edit: Edit, is_done: Callable[[], bool], new: Notes) -> None:
        """Make the engine's edit, which adds the lines that these notes belong to."""
        count = len(self._given)
        try:
            self._given.update(new)
            edit()
        except BaseException:
            while len(self._given) > count and not is_done():
                self._given.popitem()
            raise

    def without(self, axis: str, lines: Indices, count: int) -> "ExactEdits":
        """After some of the `count` rows or columns are deleted."""
        rest = copy(self)
        if self._survivors is not None:
            rest._survivors = self._survivors.without(axis, lines)
        if self._given:
            is_kept = np.ones(count, bool)
            is_kept[lines] = False
            numbers = np.where(is_kept, np.cumsum(is_kept) - 1, -1).tolist()
            rest._given = dict(_renumbered(self._given, axis, numbers))
        return rest

    def _forget(self, name: str, lines: Indices) -> None:
        if self._survivors is not None:
            self._survivors.forget(name, lines)
        if name == "offset":
            self._given.pop((name,), None)
        elif self._given:
            for line in lines.tolist():
                self._given.pop((name, line), None)


class _Survivors:
    """Which of the first problem's numbers are still in the model. Its lines come before any added one."""

    def __init__(self, num_rows: int, num_cols: int) -> None:
        self._sizes = {"row": num_rows, "column": num_cols}
        self._origins: dict[str, NDArray[np.intp]] = {}  # each line's first number, after a deletion
        # For each edited vector, a flag for each surviving line, and a spare one for all added lines.
        self._is_replaced: dict[str, NDArray[np.bool_]] = {}
        self._replaced: set[Place] = set()  # the offset and entries of A, by their first numbers

    def forget(self, name: str, lines: Indices) -> None:
        if name == "offset":
            self._replaced.add((name,))
            return
        if name not in self._is_replaced:
            self._is_replaced[name] = np.zeros(self._sizes[AXES[name][0]] + 1, bool)
        self._is_replaced[name].put(lines, True, "clip")

    def forget_entry(self, row: int, col: int) -> None:
        if row < self._sizes["row"] and col < self._sizes["column"]:
            self._replaced.add(("A", self._origin("row", row), self._origin("column", col)))

    def without(self, axis: str, lines: Indices) -> "_Survivors":
        size = self._sizes[axis]
        if lines.min(initial=size) == size:
            return self
        is_kept = np.ones(size + 1, bool)
        is_kept[lines[lines < size]] = False
        kept, rest = np.flatnonzero(is_kept[:-1]), copy(self)
        rest._origins = self._origins | {axis: self._origins[axis][kept] if axis in self._origins else kept}
        rest._sizes = self._sizes | {axis: len(kept)}
        rest._is_replaced = {
            name: flags[is_kept] if axis in AXES[name] else flags for name, flags in self._is_replaced.items()
        }
        return rest

    def frozen(self) -> Callable[[Any], Iterator[Place]]:
        """The move from the first problem to the present one."""
        now = copy(self)
        now._is_replaced = {name: flags.copy() for name, flags in self._is_replaced.items()}
        now._replaced = set(self._replaced)
        return now._present_place

    def _origin(self, axis: str, line: int) -> int:
        return int(self._origins[axis][line]) if axis in self._origins else line

    def _present_line(self, axis: str, origin: int) -> int:
        """-1 if it was deleted."""
        if axis not in self._origins:
            return origin
        line = int(self._origins[axis].searchsorted(origin))
        return line if line < self._sizes[axis] and self._origin(axis, line) == origin else -1

    def _present_place(self, place: Any) -> Iterator[Place]:
        name, lines = place[0], list(map(self._present_line, AXES[place[0]], place[1:]))
        if place in self._replaced or -1 in lines:
            return
        if not (name in self._is_replaced and self._is_replaced[name][lines[0]]):
            present: Any = (name, *lines)
            yield present


def _renumbered(notes: Notes, axis: str, numbers: list[int]) -> Iterator[tuple[Any, Exact]]:
    """`numbers` has the new number of each line of the axis, or -1."""
    place: Any
    for place, number in notes.items():
        lines = [numbers[k] if own == axis else k for own, k in zip(AXES[place[0]], place[1:], strict=True)]
        if -1 not in lines:
            yield (place[0], *lines), number


def _do_both(edit: Edit, record: Edit) -> None:
    """Ctrl-C leaves it unknown how far they got. Both can be repeated, so they are finished first."""
    try:
        edit()
        record()
    except KeyboardInterrupt:
        edit()
        record()
        raise
