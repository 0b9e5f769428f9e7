"""Bounds on a knapsack from its LP, in exact arithmetic."""

from fractions import Fraction
from math import floor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .quantities import Integers

_MOST_TANGENTS = 12  # the bound is valid after any number of them


class Items(NamedTuple):
    """Maximise values'x subject to weights'x <= capacity and 0 <= x <= most, with positive weights."""

    values: Integers
    weights: Integers
    most: Integers
    capacity: int

    def select(self, which: NDArray[np.intp] | NDArray[np.bool_]) -> "Items":
        return Items(self.values[which], self.weights[which], self.most[which], self.capacity)


def by_rate(values: Integers, weights: Integers) -> NDArray[np.intp]:
    """The order of falling value per weight, which is stable. Unequal rates differ by 1 / (w w') or more."""
    keys = (values * -(weights.max(initial=0) ** 2) // weights).tolist()
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), np.intp)


def fill(sizes: Integers, most: Integers, room: int) -> tuple[Integers, int, int]:
    """Take items in order until one does not fit. Returns the counts, that item, and the room left."""
    totals = np.cumsum(sizes * most)
    split = int(np.searchsorted(totals, room, side="right"))
    x = most.copy()
    x[split:] = 0
    room -= totals[split - 1] if split else 0
    if split < len(x):
        x[split], room = divmod(room, sizes[split])
    return x, split, room


def relaxed(items: Items, toll: int = 0) -> tuple[Fraction, Fraction]:
    """The LP's value if each piece pays a toll, and the number of pieces that it takes (Dantzig 1957)."""
    items = items._replace(values=items.values - toll).select(items.values > toll)
    values, weights, most, capacity = items.select(by_rate(items.values, items.weights))
    x, split, room = fill(weights, most, capacity)
    if split == len(x):
        return Fraction(int(values @ x)), Fraction(x.sum())
    part = Fraction(room, weights[split])
    return values @ x + part * values[split], x.sum() + part


def counting_bound(items: Items, goal: int) -> int:
    """A bound on the packings that are worth `goal`, from how many pieces they can hold or must hold.

    For a limit of k pieces, it is the least of toll k + LP(values - toll), which is convex in the toll
    (Martello and Toth 1997). It closes the gap when values are weights plus a constant.
    """
    bound, pieces = relaxed(items)
    if bound < goal:
        return floor(bound)
    lightest = items.select(np.argsort(items.weights))
    richest = items.select(np.argsort(-items.values))
    richest = richest.select(richest.values > 0)
    most = fill(lightest.weights, lightest.most, items.capacity)[0].sum()
    fewest = fill(richest.values, richest.most, goal - 1)[0].sum() + 1
    if fewest <= pieces <= most:
        return floor(bound)
    limit, toll = (most, richest.values[0]) if pieces > most else (fewest, -richest.values[0])
    # The tangents, as (height at zero, slope), on either side of the least point.
    tangents = {limit > pieces: (bound, limit - pieces)}
    for _ in range(_MOST_TANGENTS):
        value, pieces = relaxed(items, toll)
        bound = min(bound, value + toll * limit)
        tangents[limit > pieces] = value + toll * pieces, limit - pieces
        if len(tangents) == 1 or limit == pieces:
            break
        (left, falling), (right, rising) = tangents[False], tangents[True]
        last, toll = toll, round((left - right) / (rising - falling))
        if toll == last:
            break
    return floor(bound)
