"""The best packing, as a change to the greedy one.

The split item is the first, in order of value per weight, that the greedy packing cannot take in full. The
search offers changes outward from it. It starts again after a while, since a better packing fixes more items.
"""

from math import floor, gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._api.budget import Budget
from . import in_doubles, in_integers
from .quantities import ROUNDING, Integers
from .relaxation import Items, by_rate, counting_bound, fill

_WORK_LIMITS = 10**5, 10**7, None  # of the rounds, in fillings
_LONGEST_LIST = 2**21  # of fillings; it holds the memory to some hundreds of megabytes


class Outcome(NamedTuple):
    x: Integers
    gap: int  # what a better packing might still gain; zero if x is optimal


def best_packing(items: Items, budget: Budget, are_values_rounded: bool, leeway: int) -> Outcome:
    """The capacity is not negative. If the values are rounded, gains within that rounding are not sought."""
    items = items._replace(most=np.minimum(items.most, items.capacity // items.weights))
    order = np.flatnonzero(items.most)
    order = order[by_rate(items.values[order], items.weights[order])]
    core = _Core(items.select(order), are_values_rounded, leeway)
    for work_limit in _WORK_LIMITS:
        if core.gap() and budget.seconds_left():
            core.search(budget, work_limit)
    x = np.zeros(len(items.most), object)
    x[order] = core.greedy + core.change
    return Outcome(x, core.gap())


class _Core:
    """Items are in order of falling rate. Values of packings are counted from that of the greedy one."""

    def __init__(self, items: Items, are_values_rounded: bool, leeway: int) -> None:
        self._items, self._are_values_rounded = items, are_values_rounded
        self.greedy, self._split, self._room = fill(items.weights, items.most, items.capacity)
        self.change = np.zeros_like(self.greedy)
        self._best = self._ceiling = 0
        self._step, self._is_first_round = 1, True
        if self._split < len(self.greedy):
            value, weight = items.values[self._split], items.weights[self._split]
            self._ceiling = self._room * value // weight
            # Reduced costs, times the split item's weight.
            self._losses = abs(items.values * weight - items.weights * value)
            if are_values_rounded:
                self._step += floor(ROUNDING * value) + 2 * leeway * value // weight

    def gap(self) -> int:
        return self._ceiling - self._best if self._best + self._step <= self._ceiling else 0

    def search(self, budget: Budget, work_limit: int | None) -> None:
        values, weights, _, _ = self._items
        ups, downs = self._reach()
        free = np.flatnonzero(ups + downs)
        room = self._room - self._room % (gcd(*weights[free]) or 1)
        unit = gcd(*values[free]) or 1
        if not self._is_first_round:
            emptied = Items(values, weights, ups + downs, room + weights @ downs).select(free)
            lost = values @ downs
            self._ceiling = min(self._ceiling, counting_bound(emptied, lost + self._best + 1) - lost)
        self._ceiling -= self._ceiling % unit
        self._is_first_round = False
        if not self.gap():
            return
        item, pieces = _outward_bundles(ups, downs)
        loads, gains = pieces * weights[item], pieces * values[item]
        taken, is_exact = self._best_fillings(loads, gains, room, unit, budget, work_limit)
        if len(taken) and (gain := gains[taken[-1]].sum()) > self._best:
            self._best, self.change = gain, np.zeros_like(self.greedy)
            np.add.at(self.change, item[taken[-1]], pieces[taken[-1]])
        if is_exact:
            self._ceiling = self._best

    def _reach(self) -> tuple[Integers, Integers]:
        """How many pieces of each item a better packing may need to put in, and to take out.

        Each costs the item's reduced cost out of the LP's gap (Dembo and Hammer 1980). And some optimum
        changes fewer pieces than twice the largest weight (Eisenbrand and Weismantel 2020).
        """
        values, weights, most, _ = self._items
        gap = self._room * values[self._split] - (self._best + self._step) * weights[self._split]
        reach = np.full(len(most), 2 * weights.max(), object)
        is_costly = self._losses > 0
        reach[is_costly] = np.minimum(reach[is_costly], gap // self._losses[is_costly])
        ups, downs = np.minimum(reach, most - self.greedy), np.minimum(reach, self.greedy)
        return np.minimum(ups, (self._room + weights @ downs) // weights), downs

    def _best_fillings(
        self, weights: Integers, values: Integers, room: int, unit: int, budget: Budget, work: int | None
    ) -> tuple[NDArray[np.bool_], bool]:
        """Run the search in the quickest numbers that hold every sum. The values are multiples of `unit`."""
        step = max(self._step, unit)
        weight_bits = (abs(weights).sum() + room).bit_length()
        value_bits = (abs(values).sum() + self._ceiling + step).bit_length()
        shift = max(0, value_bits - in_integers.BITS) if self._are_values_rounded else 0
        for argument, bits in ("weights", weight_bits), ("values", value_bits - shift):
            if bits > in_integers.BITS:
                raise ValueError(
                    f"{argument} span too many digits: their exact sums need {bits} bits, "
                    f"but the search has {in_integers.BITS}"
                )
        numbers = in_doubles if max(weight_bits, value_bits) <= in_doubles.BITS else in_integers
        found: tuple[NDArray[np.bool_], bool] = numbers.best_fillings(
            weights,
            values >> shift,
            room,
            (self._best - self._best % unit) >> shift,
            budget.seconds_left(),
            longest_list=_LONGEST_LIST,
            step=max(1, step >> shift),
            ceiling=self._ceiling >> shift,
            work_limit=work,
            looks_ahead=True,
        )
        return found


def bundles(most: Integers) -> tuple[NDArray[np.intp], Integers]:
    """Each item in bundles of 1, 2, 4, ... pieces and the rest, whose subsets make every count."""
    powers = 1 << np.arange(int(most.max(initial=0)).bit_length()).astype(most.dtype)
    sizes = np.clip(most[:, None] - (powers - 1), 0, powers)
    return np.nonzero(sizes)[0], sizes[sizes > 0]


def _outward_bundles(ups: Integers, downs: Integers) -> tuple[NDArray[np.intp], Integers]:
    """Items and signed numbers of pieces: by turns the best to put in and the worst to take out."""
    rising, falling = np.flatnonzero(ups), np.flatnonzero(downs)[::-1]
    (up, added), (down, removed) = bundles(ups[rising]), bundles(downs[falling])
    order = np.argsort(np.r_[np.arange(len(up)), np.arange(len(down))], kind="stable")
    return np.r_[rising[up], falling[down]][order], np.r_[added, -removed][order]
