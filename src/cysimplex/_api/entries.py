"""The entries of a single row or column."""

from collections.abc import Mapping
from math import isfinite
from typing import Any, TypeAlias

from . import intake
from .axis import Axis
from .intake.exact_numbers import Exact, exact_sum
from .intake.tables import is_series

Entries: TypeAlias = Mapping[Any, intake.Number]


def numbered_entries(entries: Any, axis: Axis, argument: str) -> dict[int, float]:
    """A mapping or a Series, keyed by index. Entries for the same line are summed, as in a matrix."""
    if not (isinstance(entries, Mapping) or is_series(entries)):
        raise TypeError(f"{argument} must be a mapping from names or indices to numbers, not {entries!r:.60}")
    result: dict[int, float] = {}
    for number, (key, value) in zip(_numbers(entries, axis, argument), entries.items(), strict=True):
        result[number] = result.get(number, 0.0) + intake.finite_number(value, f"{argument}[{key!r}]")
        if not isfinite(result[number]):
            raise ValueError(
                f"{argument}: the entries for {axis.describe(number)} sum to more than a float holds"
            )
    return result


def exact_entries(entries: Any, axis: Axis) -> dict[int, Exact]:
    """Those of the checked entries that are more than doubles, keyed by index."""
    values = entries.tolist() if is_series(entries) else list(entries.values())
    if not intake.any_exact(values):
        return {}
    terms: dict[int, list[Any]] = {}
    for number, value in zip(_numbers(entries, axis, "entries"), values, strict=True):
        terms.setdefault(number, []).append(value)
    return {number: total for number, listed in terms.items() if (total := exact_sum(listed)) is not None}


def _numbers(entries: Any, axis: Axis, argument: str) -> list[int]:
    if is_series(entries):
        return list(axis.select(entries.index, argument).tolist())
    return [axis.index(key, argument) for key in entries]
