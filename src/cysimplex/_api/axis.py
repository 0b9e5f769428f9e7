"""The rows or the columns of a model that is being edited: how many there are, their names and labels."""

import operator
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import intake
from .intake.tables import (
    KnownLines,
    Labels,
    Lines,
    Vector,
    any_table,
    is_index,
    is_series,
    keys_of_index,
    labels_of,
)

Key: TypeAlias = SupportsIndex | str
Selector: TypeAlias = Key | Iterable[Key] | slice | NDArray[Any]

_SHORT = 16  # up to this many indices, a Python loop is faster than NumPy's reductions


class Axis:
    def __init__(
        self, noun: str, size: int, names: Sequence[str] | None, labels: Labels | None = None
    ) -> None:
        self.count = size
        self.labels = labels  # of the first lines, if those came from tables
        self._noun = noun
        self._listed_names = None if names is None else tuple(names)  # None while only _numbers has them
        self._numbers: dict[str, int] | None = None  # made when first needed; its order is the lines'

    @staticmethod
    def rows_of(problem: Any) -> "Axis":
        return Axis("row", problem.num_rows, problem.row_names, problem._labels[0])

    @staticmethod
    def cols_of(problem: Any) -> "Axis":
        return Axis("column", problem.num_cols, problem.col_names, problem._labels[1])

    @staticmethod
    def numbered(noun: str, size: int, numbers: dict[str, int]) -> "Axis":
        """Only for selecting among lines of which some have no name."""
        axis = Axis(noun, size, None)
        axis._numbers = numbers
        return axis

    @property
    def names(self) -> tuple[str, ...] | None:
        if self._listed_names is None and self._numbers is not None:
            self._listed_names = tuple(self._numbers)
        return self._listed_names

    @property
    def is_named(self) -> bool:
        return self._numbers is not None or self._listed_names is not None

    def has(self, name: str) -> bool:
        return name in self.numbers()

    def describe(self, number: int) -> str:
        """Such as "column 3" or "row 'labour'"."""
        return f"{self._noun} {number if self.names is None else self.names[number]!r}"

    def index(self, key: Any, argument: str) -> int:
        """The number of one line. Negative indices count from the end."""
        if isinstance(key, str):
            if not self.has(key):
                raise KeyError(f"{argument}: there is no {self._noun} named {key!r}")
            return self.numbers()[key]
        if type(key) is not int and (isinstance(key, bool) or not hasattr(key, "__index__") or np.ndim(key)):
            raise TypeError(f"{argument}: a {self._noun} is given by an integer or a name, not {key!r:.60}")
        index = operator.index(key)
        if not -self.count <= index < self.count:
            raise IndexError(f"{argument}: there is no {self._noun} {index}, as there are {self.count}")
        return index % self.count

    def select(self, keys: Any, argument: str) -> NDArray[np.int32]:
        if isinstance(keys, slice):
            return np.arange(*keys.indices(self.count), dtype=np.int32)
        if isinstance(keys, list) and keys and isinstance(keys[0], bool | np.bool_):
            keys = np.array(keys)
        if isinstance(keys, np.ndarray):
            if keys.dtype.kind == "b":
                if keys.shape != (self.count,):
                    raise ValueError(f"{argument} is a mask of shape {keys.shape}, expected ({self.count},)")
                return np.flatnonzero(keys).astype(np.int32)
            if keys.ndim == 1 and len(keys) and keys.dtype.kind in "iu":
                ends = keys.tolist() if len(keys) <= _SHORT else (keys.min(), keys.max())
                if min(ends) >= 0 and max(ends) < self.count:
                    return np.array(keys, np.int32)
            keys = keys.tolist()
        if isinstance(keys, str | bytes) or not hasattr(keys, "__iter__"):
            keys = (keys,)
        elif type(keys) is not list:
            if is_series(keys) and keys.dtype.kind == "b":
                return self.select(self.matched(keys, argument).astype(bool), argument)
            if is_index(keys):
                keys = keys_of_index(keys, argument, self._noun, self._labels_at(range(self.count)), self.has)
        return np.array([self.index(key, argument) for key in keys], np.int32)

    def lines(self, keys: Any = slice(None), selected: NDArray[np.int32] | None = None) -> Lines:
        """What tables of values are matched with: every line, or those that these keys have selected."""
        numbers = list(range(self.count)) if selected is None else selected.tolist()
        is_mask = getattr(getattr(keys, "dtype", None), "kind", None) == "b"
        is_by_name = _holds_names(keys)
        is_whole = not is_by_name and len(numbers) == self.count and numbers == list(range(self.count))
        names = self.names
        known = KnownLines(
            "the problem" if is_whole else "the selection",
            None if is_by_name else numbers,
            None if names is None else Labels(tuple(names[k] for k in numbers), "text"),
            self._labels_at(numbers),
            labels_of(keys.index) if is_series(keys) and not is_mask else None,
            is_whole,
        )
        return Lines(self._noun, known)

    def matched(self, values: Any, argument: str) -> Any:
        """A vector with a value for each line, put in the lines' order if it is a table."""
        return Vector(values, argument, self.lines()).matched() if any_table(values) else values

    def unused(self, names: Sequence[str] | None) -> Sequence[str] | None:
        """The names, unless a line has one of them already."""
        return None if names is None or any(map(self.has, names)) else names

    def check_new(self, added: int, names: Iterable[str] | None) -> Sequence[str] | None:
        """The names for new lines: those given, or made up if the others have names, or None."""
        given = intake.names(names, added, "names")
        if given is None:
            return self._invent(self.count, added, self.numbers()) if self.is_named else None
        for name in given:
            if self.has(name):
                raise ValueError(f"names: there is a {self._noun} named {name!r} already")
        return given

    def extend(self, added: int, names: Sequence[str] | None) -> None:
        if names is not None:
            numbers = self._numbers = self.numbers()
            self._listed_names = None
            if len(numbers) < self.count:
                numbers.update(zip(self._invent(0, self.count, set(names)), count()))
            numbers.update(zip(names, count(self.count)))
        self.count += added

    def append(self, name: str | None) -> None:
        """As `check_new` and `extend`, for one line. It is quick, for models that are built line by line."""
        if type(name) is str and self._numbers is not None and name not in self._numbers:
            self._listed_names, self._numbers[name] = None, self.count
            self.count += 1
        elif name is not None and not isinstance(name, str):
            raise TypeError(f"name must be a string or None, not {name!r:.60}")
        else:
            self.extend(1, self.check_new(1, None if name is None else [name]))

    def retract(self, size: int, was_named: bool) -> None:
        """Undo `extend`, or as much of it as was done. It needs no memory."""
        self.count = size
        if not was_named:
            self._numbers = None
        while self._numbers is not None and len(self._numbers) > size:
            self._numbers.popitem()

    def without(self, indices: NDArray[np.int32]) -> "Axis":
        doomed, names = set(indices.tolist()), self.names
        if names is not None:
            names = tuple(name for k, name in enumerate(names) if k not in doomed)
        labels = self.labels and self._labels_at([k for k in range(len(self.labels.keys)) if k not in doomed])
        return Axis(self._noun, self.count - len(doomed), names, labels)

    def _labels_at(self, numbers: Sequence[int]) -> Labels | None:
        """A line that was added later is labelled by its name, or else by its number."""
        if self.labels is None:
            return None
        keys, later = self.labels.keys, self.names or range(self.count)
        return self.labels._replace(keys=tuple(str(keys[k] if k < len(keys) else later[k]) for k in numbers))

    def numbers(self) -> dict[str, int]:
        """The number of each name."""
        if self._numbers is None and self._listed_names is not None:
            self._numbers = dict(zip(self._listed_names, count()))
        return {} if self._numbers is None else self._numbers

    def _invent(self, first: int, added: int, taken: Any) -> list[str]:
        """R7 or C7 for line 7, with a suffix if that is taken."""
        names = []
        for k in range(first, first + added):
            name = stem = f"{self._noun[0].upper()}{k}"
            suffixes = count(1)
            while name in taken:
                name = f"{stem}_{next(suffixes)}"
            names.append(name)
        return names


def _holds_names(keys: Any) -> bool:
    return isinstance(keys, str) or (np.iterable(keys) and any(isinstance(key, str) for key in keys))
