"""The numbers of a problem that its doubles do not hold in full."""

from abc import abstractmethod
from collections.abc import Callable, ItemsView, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .intake.exact_numbers import Exact, exact_matrix, exact_vector

# ("offset",), ("A", row, column), or a vector's name and an index, such as ("c", 3) or ("row_upper", 0).
Place = tuple[str] | tuple[str, int] | tuple[str, int, int]
ExactValues = Mapping[Place, Fraction]
Notes = Mapping[Place, Exact]  # as they are stored
Move = Callable[[Any], Iterable[Place]]  # the places that a number takes in another problem, if any

NO_VALUES: ExactValues = MappingProxyType({})
# What each index of a place counts.
AXES = {
    "offset": (),
    "A": ("row", "column"),
    **dict.fromkeys(("c", "col_lower", "col_upper"), ("column",)),
    **dict.fromkeys(("row_lower", "row_upper"), ("row",)),
}

_LONGEST_CHAIN = 8  # of moves that wait on each other; each holds memory, and a frame when it is made


def vector_notes(first: int, length: int, **vectors: object) -> dict[Place, Exact]:
    """Of checked arguments, for the lines from `first` on."""
    return {
        (name, first + k): number
        for name, values in vectors.items()
        for k, number in exact_vector(values, length).items()
    }


def matrix_notes(A: object, first_row: int = 0, first_col: int = 0) -> dict[Place, Exact]:
    """Of a checked block of A that starts at this row and column."""
    return {("A", first_row + i, first_col + j): number for (i, j), number in exact_matrix(A).items()}


def line_notes(
    is_row: bool, line: int, entries: Mapping[int, Exact], cost: object, lower: object, upper: object
) -> dict[Place, Exact]:
    """Of one new row or column."""
    if is_row:
        notes = vector_notes(line, 1, row_lower=lower, row_upper=upper)
    else:
        notes = vector_notes(line, 1, c=cost, col_lower=lower, col_upper=upper)
    notes.update((("A", line, k) if is_row else ("A", k, line), number) for k, number in entries.items())
    return notes


def offset_notes(offset: object) -> dict[Place, Exact]:
    found = exact_vector(offset, 1)
    return {("offset",): found[0]} if found else {}


def is_plain_form(notes: object, num_rows: int, num_cols: int) -> bool:
    """Whether `to_plain` could have given this unpickled data, for a problem of this size."""
    if isinstance(notes, str):
        return True
    sizes = {"row": num_rows, "column": num_cols}

    def is_place(place: object) -> bool:
        if not (isinstance(place, tuple) and place and place[0] in AXES):
            return False
        axes, indices = AXES[place[0]], place[1:]
        return len(axes) == len(indices) and all(
            type(k) is int and 0 <= k < sizes[axis] for k, axis in zip(indices, axes, strict=True)
        )

    def is_number(number: object) -> bool:
        return number.is_finite() if isinstance(number, Decimal) else isinstance(number, int | Fraction)

    return isinstance(notes, dict) and all(map(is_place, notes)) and all(map(is_number, notes.values()))


def moved(notes: Notes, move: Move) -> Notes:
    """The notes at their new places. They are not read until the result is, as a file's may be costly."""
    if notes is NO_VALUES:
        return notes
    result = _Moved(notes, move)
    return result if result.depth <= _LONGEST_CHAIN else from_plain(to_plain(result))


def to_plain(notes: Notes) -> dict[Place, Exact] | str:
    """The notes, or why they cannot be read. A file's absurd digits must stop nothing but an exact solve."""
    try:
        return dict(notes.items())
    except ValueError as error:
        return str(error)


def from_plain(plain: dict[Place, Exact] | str) -> Notes:
    return _Unreadable(plain) if isinstance(plain, str) else dict(plain) or NO_VALUES


def unless_replaced(**masks: NDArray[np.bool_]) -> Move:
    """Each number stays where it is, except those of these vectors that the masks mark."""
    return lambda place: () if place[0] in masks and masks[place[0]][place[1]] else (place,)


class DeferredNotes(Notes):
    """Notes that are worked out when they are first looked into."""

    @cached_property
    def _notes(self) -> dict[Place, Exact]:
        return self._read()

    @abstractmethod
    def _read(self) -> dict[Place, Exact]: ...

    def __getitem__(self, place: Place) -> Exact:
        return self._notes[place]

    def __iter__(self) -> Iterator[Place]:
        return iter(self._notes)

    def __len__(self) -> int:
        return len(self._notes)

    def items(self) -> ItemsView[Place, Exact]:
        return self._notes.items()


class _Moved(DeferredNotes):
    def __init__(self, source: Notes, move: Move) -> None:
        self._source, self._move = source, move
        self.depth: int = source.depth + 1 if isinstance(source, _Moved) else 1

    def _read(self) -> dict[Place, Exact]:
        return {new: number for place, number in self._source.items() for new in self._move(place)}


class _Unreadable(DeferredNotes):
    def __init__(self, reason: str) -> None:
        self._reason = reason

    def _read(self) -> dict[Place, Exact]:
        raise ValueError(self._reason)
