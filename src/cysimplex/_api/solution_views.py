"""A solution's columns or rows: by name, as a pandas table, and as text."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..basis import BasisStatus
from .axis import Axis
from .extras import needs_extra

if TYPE_CHECKING:
    from pandas import DataFrame

Vector = NDArray[np.float64]

_SHOWN_LINES = 10


class ByName(Mapping[Any, float]):
    """A read-only mapping from the lines' names to numbers. An index, or a sequence of either, works too."""

    def __init__(self, noun: str, names: Sequence[str] | None, numbers: Vector) -> None:
        self._axis, self._keys, self._numbers = Axis(noun, len(numbers), names), names, numbers

    def __getitem__(self, key: Any) -> Any:
        try:
            if isinstance(key, str) or not (isinstance(key, slice) or np.iterable(key)):
                return float(self._numbers[self._axis.index(key, "solution")])
            return self._numbers[self._axis.select(key, "solution")]
        except (IndexError, TypeError) as error:
            raise KeyError(str(error)) from None

    def __iter__(self) -> Iterator[Any]:
        return iter(self._keys or range(len(self._numbers)))

    def __len__(self) -> int:
        return len(self._numbers)

    def __repr__(self) -> str:
        return repr(dict(zip(self, self._numbers.tolist(), strict=True)))


class Lines(NamedTuple):
    """What a solution knows of its columns, or of its rows."""

    noun: str
    names: Sequence[str] | None
    value: Vector
    lower: Vector | None
    upper: Vector | None
    price: Vector | None
    status: NDArray[np.int8] | None

    def table(self) -> "DataFrame":
        with needs_extra("pandas"):
            import pandas as pd

        unknown = np.full(len(self.value), np.nan)
        lower, upper, price = (
            unknown if part is None else part for part in (self.lower, self.upper, self.price)
        )
        codes = np.full(len(self.value), -1) if self.status is None else self.status
        cells = {
            "value": self.value,
            "lower": lower,
            "upper": upper,
            "slack": np.maximum(np.minimum(self.value - lower, upper - self.value), 0),
            "price": price,
            "status": pd.Categorical.from_codes(
                codes.tolist(), pd.Index([status.name for status in BasisStatus])
            ),
        }
        return pd.DataFrame(cells, pd.Index(self.names or range(len(self.value)), name=self.noun))

    def text(self) -> str:
        cells, note = self._shown()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = [
            "  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]) for line in cells
        ]
        return "\n".join([*lines, *note])

    def html(self) -> str:
        cells, note = self._shown()
        rows = (
            "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in line)
            for tag, line in zip(["th"] + ["td"] * (len(cells) - 1), cells, strict=True)
        )
        table = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<table>{table}</table>" + "".join(f"<p>{line}</p>" for line in note)

    def _shown(self) -> tuple[list[list[str]], list[str]]:
        """A heading and a few lines, and a note if some are left out. Zeros are the first to go."""
        count, parts = len(self.value), {"value": self.value, "price": self.price}
        matters = self.price if self.noun == "row" and self.price is not None else self.value
        shown = np.arange(count) if count <= _SHOWN_LINES else np.flatnonzero(matters)[:_SHOWN_LINES]
        numbers = {heading: part for heading, part in parts.items() if part is not None}
        cells = [[self.noun, *numbers]]
        for k in shown.tolist():
            cells.append(
                [self.names[k] if self.names else str(k), *(f"{part[k]:.8g}" for part in numbers.values())]
            )
        hint = f"{count - len(shown)} more {self.noun}s are in {self.noun[:3]}_table()"
        return cells, [hint] if len(shown) < count else []
