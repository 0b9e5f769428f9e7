"""The LP over cutting patterns (Gilmore and Gomory 1961), and the knapsack that prices it."""

from math import ceil
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api.budget import Budget, Stopped
from ..._api.intake import Columns
from ...analysis._variables import Vector
from ...problem import Problem
from ...solution import Status
from ...solver import Solver
from .._column_generation import column_generation
from .._knapsack.core import bundles
from .._knapsack.in_doubles import best_fillings

Counts: TypeAlias = NDArray[np.int64]

_LEAST_GAIN = 1e-9  # a pattern must be worth this much more than its roll
_FINEST_GAIN = 1e-13  # the same for a bound that must be good to one roll in billions
_CLOSED_GAP = 1e-8  # relatively; a bound this near the master's objective is the LP's value
_BOUND_ROUNDING = 1e-14  # relatively; what a bound may exceed a whole number by and not round up
_PATIENCE = 20_000  # fillings to try before any improving pattern will do


class Stock(NamedTuple):
    """Widths in a unit in which a pattern fits if its sum is at most the capacity."""

    widths: Vector
    capacity: float

    def fitting(self) -> Counts:
        """How many of each width fit on a roll."""
        return (self.capacity // self.widths).astype(np.int64)


def whole_rolls(bound: float) -> int:
    return ceil(bound * (1 - _BOUND_ROUNDING))


class PatternLP:
    """The fewest rolls, in fractions, that meet the demands with at most `most` of each width on a roll."""

    def __init__(self, stock: Stock, demands: Counts, most: Counts, start: Counts, budget: Budget) -> None:
        self._stock, self._demands, self._budget = stock, demands, budget
        self._rows = np.flatnonzero(demands)
        cut_down = np.minimum(start, most)
        self._batches = [_distinct(np.vstack([np.diag(most)[self._rows], cut_down[cut_down.any(axis=1)]]))]
        self._kind, self._pieces = bundles(most)
        self._enough: int | None = None
        self._is_out_of_time = False
        self.usage = np.zeros(0)
        """How often the last solution cuts each of `patterns`."""
        self.bound = float(stock.widths @ demands / stock.capacity)
        """Proved at every moment: at first by the material, and then by duals (Farley 1990)."""

    @property
    def patterns(self) -> Counts:
        return np.vstack(self._batches)

    def solve(self, enough: int | None = None) -> float:
        """Return the master's objective. Given `enough`, stop early if the bound needs that many rolls."""
        self._enough = enough
        problem = Problem(1, self._columns(self._batches[0]), row_lower=self._demands[self._rows])
        solver = Solver(problem, dual_tolerance=_LEAST_GAIN, time_limit=self._budget.seconds_left())
        master = self._budget.charge(column_generation(solver, self._price))
        self.usage = self.usage if master.x is None else master.x
        if master.status != Status.optimal or master.objective is None:
            raise Stopped.by(master)
        if self._is_out_of_time:
            raise Stopped(Status.time_limit, "the time limit was reached")
        return master.objective

    def _price(self, row_duals: Vector) -> tuple[float, Columns] | None:
        duals = np.zeros(len(self._demands))
        duals[self._rows] = np.maximum(row_duals, 0)
        objective = float(duals @ self._demands)
        if self._is_settled(objective):
            return None
        patterns, is_exact = self._best_patterns(duals, _LEAST_GAIN)
        self._is_out_of_time = not is_exact and not len(patterns)
        if not len(patterns) and whole_rolls(self.bound) < whole_rolls(objective / (1 + _FINEST_GAIN)):
            self._best_patterns(duals, _FINEST_GAIN)
        if not len(patterns) or self._is_settled(objective):
            return None
        self._batches.append(patterns)
        return 1.0, self._columns(patterns)

    def _is_settled(self, objective: float) -> bool:
        is_hopeless = self._enough is not None and whole_rolls(self.bound) >= self._enough
        return is_hopeless or objective <= min(
            self.bound * (1 + _CLOSED_GAP), whole_rolls(self.bound) + _CLOSED_GAP
        )

    def _best_patterns(self, duals: Vector, gain: float) -> tuple[Counts, bool]:
        """Patterns worth more than 1 + gain, and whether the best is among them, which proves a bound."""
        widths = self._stock.widths
        order = np.lexsort((-widths[self._kind], -(duals / widths)[self._kind]))
        order = order[duals[self._kind[order]] > 0]
        kind, pieces = self._kind[order], self._pieces[order]
        limits = 1 + gain, self._budget.seconds_left(), _PATIENCE
        taken, is_exact = best_fillings(
            pieces * widths[kind], pieces * duals[kind], self._stock.capacity, *limits
        )
        patterns = np.zeros((len(taken), len(widths)), np.int64)
        filling, bundle = np.nonzero(taken)
        np.add.at(patterns, (filling, kind[bundle]), pieces[bundle])
        if is_exact:
            self.bound = max(
                self.bound, float(duals @ self._demands / (patterns @ duals).max(initial=1 + gain))
            )
        return patterns, is_exact

    def _columns(self, patterns: Counts) -> Columns:
        wanted = patterns[:, self._rows]
        col, row = np.nonzero(wanted)
        starts = np.searchsorted(col, np.arange(len(patterns) + 1)).astype(np.int32)
        entries = wanted[col, row].astype(np.float64)
        return Columns(len(self._rows), len(patterns), starts, row.astype(np.int32), entries)


def _distinct(patterns: Counts) -> Counts:
    return np.array(list({pattern.tobytes(): pattern for pattern in patterns}.values()))
