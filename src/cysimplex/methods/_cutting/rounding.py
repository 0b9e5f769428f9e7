"""From fractions of patterns to whole rolls.

A dive cuts the whole part of the LP's solution, or else one roll of its most used pattern, and generates
patterns again for what is left. Other choices are tried in order of how far they stray from that rule.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

import numpy as np

from ..._api.budget import Budget
from .patterns import Counts, PatternLP, Stock, whole_rolls

_WHOLE = 1e-6  # a usage this near a whole number is that number
_MOST_CHOICES = 6  # single patterns to try at a node
_PATTERNS_PER_WIDTH = 4  # unused ones that a node hands on


class Plan(NamedTuple):
    """Patterns with their counts, and the demands that they leave."""

    cuts: tuple[tuple[Counts, int], ...]
    rolls: int
    left: Counts

    def cut(self, pattern: Counts, times: int) -> "Plan":
        """Cut the pattern up to so many times, leaving out the pieces that nobody needs."""
        plan = self
        while times and (pattern := np.minimum(pattern, plan.left)).any():
            repeats = min(times, plan.repeats(pattern))
            plan = Plan((*plan.cuts, (pattern, repeats)), plan.rolls + repeats, plan.left - repeats * pattern)
            times -= repeats
        return plan

    def repeats(self, pattern: Counts) -> int:
        """How often every piece of the pattern is still needed."""
        return int((self.left[pattern > 0] // pattern[pattern > 0]).min())

    def cut_all(self, patterns: Counts, times: Counts) -> "Plan":
        plan = self
        for k in np.flatnonzero(times > 0):
            plan = plan.cut(patterns[k], int(times[k]))
        return plan


def first_fit(stock: Stock, plan: Plan) -> Plan:
    """Complete the plan by filling each roll with the widest pieces that fit. Widths are in falling order."""
    while plan.left.any():
        pattern, room = np.zeros_like(plan.left), stock.capacity
        wanted = np.flatnonzero(plan.left)
        while len(wanted):
            i, wanted = wanted[0], wanted[1:]
            pattern[i] = min(plan.left[i], room // stock.widths[i])
            room -= pattern[i] * stock.widths[i]
            wanted = wanted[stock.widths[wanted] <= room]
        plan = plan.cut(pattern, plan.repeats(pattern))
    return plan


class Rounding:
    """Holds the best plan so far, and the fewest rolls that any plan can have."""

    def __init__(self, stock: Stock, demands: Counts, budget: Budget) -> None:
        self._stock, self._budget = stock, budget
        self._empty = Plan((), 0, demands)
        self.best = first_fit(stock, self._empty)
        self.fewest = 0

    def round_off(self, root: PatternLP) -> None:
        """Try the whole part of the LP's solution, optimal or not, with first fit for the rest."""
        if root.usage.any():
            self._complete(next(self._choices(self._empty, root)))

    def search(self, root: PatternLP, node_limit: int) -> None:
        self.fewest = whole_rolls(root.bound)
        self.round_off(root)
        serial = count()
        # By strays, and then the newest first.
        waiting = [(0, 0, self._empty, root.patterns)]
        fewest_for: dict[bytes, int] = {}
        while waiting and self.best.rolls > self.fewest and len(fewest_for) < node_limit:
            strays, _, plan, patterns = heappop(waiting)
            if fewest_for.get(plan.left.tobytes(), self.best.rolls) <= plan.rolls:
                continue
            self._budget.check_time()
            fewest_for[plan.left.tobytes()] = plan.rolls
            most = np.minimum(self._stock.fitting(), plan.left)
            lp = PatternLP(self._stock, plan.left, most, patterns, self._budget)
            lp.solve(self.best.rolls - plan.rolls)
            if plan is self._empty:
                self.fewest = max(self.fewest, whole_rolls(lp.bound))
            if plan.rolls + whole_rolls(lp.bound) >= self.best.rolls:
                continue
            patterns = _promising(lp)
            for rank, child in enumerate(self._choices(plan, lp)):
                if rank == 0 or not child.left.any():
                    self._complete(child)
                if child.left.any():
                    heappush(waiting, (strays + rank, -next(serial), child, patterns))

    def _complete(self, plan: Plan) -> None:
        plan = first_fit(self._stock, plan)
        if plan.rolls < self.best.rolls:
            self.best = plan

    def _choices(self, plan: Plan, lp: PatternLP) -> Iterator[Plan]:
        patterns, whole = lp.patterns, np.floor(lp.usage + _WHOLE).astype(np.int64)
        for spared in range(min(2, whole.max())):
            yield plan.cut_all(patterns, whole - spared)
        for k in np.argsort(-lp.usage, kind="stable")[:_MOST_CHOICES]:
            if lp.usage[k] > 0:
                yield plan.cut(patterns[k], 1)


def _promising(lp: PatternLP) -> Counts:
    """The patterns in use and the newest others, to start the next LP from."""
    patterns = lp.patterns
    is_recent = np.arange(len(patterns), 0, -1) <= _PATTERNS_PER_WIDTH * patterns.shape[1]
    return patterns[np.flatnonzero((lp.usage > 0) | is_recent)]
