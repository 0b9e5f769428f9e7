"""Rows that the others imply."""

from math import inf
from typing import Any

import numpy as np

from .._api.budget import Stopped
from ..analysis._variables import Vector
from ..problem import Problem
from ..solution import Status
from ._ball import inner_point
from ._halfspaces import ROUNDING, Halfspaces, Indices, Mask, balanced, entry_rows, stacked_rows
from ._program import Program, Run, find_point, raising_if_stopped
from ._screening import screen

_TIE = 1e-9  # rows that a ray meets within this share of the same distance are met together
_KEY_DIGITS = 10
_CLEAR = 1e6  # a violation of this many times the rounding needs no solve to confirm it


def redundant_rows(problem: Problem, **options: Any) -> Indices:
    """The sorted indices of rows that can all be deleted together without changing the feasible set.

    None of the other rows is then redundant. The column bounds always stay, and may imply a row. A range or
    an equation is redundant only if both its sides are. If the set is empty, the rows that stay conflict.

    The options are those of `solve`, and the limits hold for the whole call. A discrete problem needs
    ``relax=True``.

    Raises
    ------
    TimeoutError, RuntimeError
        If the time limit, or anything else, stops a solve.
    """
    run = Run("redundant_rows", options)
    A, lower, upper = stacked_rows(run.continuous(problem))
    m = problem.num_rows
    if len(crossed := np.flatnonzero(lower > upper)):
        return np.flatnonzero(np.arange(m) != (crossed[-1] if crossed[-1] >= m else crossed[0]))
    sides = Halfspaces.of_rows(balanced(A)[0], lower, upper)
    is_bound = np.arange(len(lower)) >= m
    with raising_if_stopped("redundant_rows"):
        start = find_point(sides, run)
        if start.status == Status.infeasible:
            is_kept = _conflicting_rows(sides, is_bound, start.y, run)
        else:
            center = inner_point(sides.around(start.x), start.x, run)
            is_kept = needed_rows(sides.around(center), is_bound, center, run)
    return np.flatnonzero(~is_kept[:m])


def _conflicting_rows(sides: Halfspaces, is_fixed: Mask, proof: Vector, run: Run) -> Mask:
    """A deletion filter on the rows of a Farkas proof (Chinneck and Dravnieks 1991)."""
    is_kept = is_fixed.copy()
    is_kept[sides.owners[proof > 0]] = True
    for row in np.flatnonzero(is_kept & ~is_fixed)[::-1]:
        is_kept[row] = False
        is_kept[row] = find_point(sides, run, is_kept[sides.owners]).status != Status.infeasible
    return is_kept


def needed_rows(sides: Halfspaces, is_fixed: Mask, center: Vector, run: Run) -> Mask:
    """Which owners to keep, among them the fixed ones, of a set that holds the centre (Clarkson 1994).

    A row goes only if rows that are kept imply it, so a centre on the boundary costs only time.
    """
    is_alone = (np.bincount(sides.owners) == 1)[sides.owners] & ~is_fixed[sides.owners]
    is_open = ~sides.is_empty_row() & ~_repeats(sides, is_alone)
    is_needed, is_loose = screen(sides, center, is_open, ~is_fixed[sides.owners], run)
    is_certain = is_fixed.copy()
    is_certain[sides.owners[is_needed]] = True
    is_open &= ~is_loose
    search = _Search(sides, center, is_certain, is_open, run)
    for side in np.flatnonzero(is_open & ~is_certain[sides.owners]).tolist():
        search.cover(side)
    for row in np.flatnonzero(search.is_kept & ~search.is_certain)[::-1].tolist():
        search.drop_if_implied(row)
    return search.is_kept


def _repeats(sides: Halfspaces, is_candidate: Mask) -> Mask:
    """Candidates that are an earlier one times a factor, to within rounding. Others may escape notice."""
    chosen = np.flatnonzero(is_candidate & ~sides.is_empty_row())
    is_repeat = np.zeros(len(sides.h), bool)
    if len(chosen) < 2:
        return is_repeat
    G = sides.G[chosen]
    lengths: Vector = abs(G).sum(axis=1)
    G.data /= lengths[entry_rows(G)]
    h = sides.h[chosen] / lengths
    # Copies share a key, which is coarse so that rounding seldom parts them.
    keys = G @ np.sqrt(np.arange(2.0, G.shape[1] + 2)) + np.frexp(h)[0]
    _, firsts, groups = np.unique(keys.round(_KEY_DIGITS), return_index=True, return_inverse=True)
    first = firsts[groups]
    differences: Vector = (abs(G - G[first]) - ROUNDING * abs(G)).maximum(0).sum(axis=1)
    is_same = (differences == 0) & (abs(h - h[first]) <= ROUNDING * abs(h))
    is_repeat[chosen] = is_same & (first != np.arange(len(chosen)))
    return is_repeat


class _Search:
    """A growing set of kept rows. Each test solves over these alone, so few needed rows make it quick."""

    def __init__(self, sides: Halfspaces, center: Vector, is_certain: Mask, is_open: Mask, run: Run) -> None:
        self._sides, self._center, self._is_open = sides, center, is_open
        self._program = Program(sides, center, run)
        self._depths, self._noise = sides.slack(center), sides.noise(center)
        self.is_certain, self.is_kept = is_certain, is_certain.copy()
        self.is_kept[sides.owners[is_open & (self._depths <= self._noise)]] = True

    def cover(self, side: int) -> None:
        """Keep more rows, until they imply this side or include it."""
        while not self.is_kept[self._sides.owners[side]] and (x := self._point_beyond(side)) is not None:
            self._keep_first_met(x, side)

    def drop_if_implied(self, row: int) -> None:
        self.is_kept[row] = False
        own = np.flatnonzero((self._sides.owners == row) & self._is_open).tolist()
        self.is_kept[row] = any(self._point_beyond(side) is not None for side in own)

    def _point_beyond(self, side: int) -> Vector | None:
        """A point that meets the kept rows and violates this side, if there is one."""
        sides = self._sides
        h = np.where(self.is_kept[sides.owners] & self._is_open, sides.h, inf)
        h[side] = sides.h[side] + max(self._program.unit, self._depths[side], _CLEAR * self._noise[side])
        found = self._program.maximize(sides.normal(side), h)
        if found.status != Status.optimal:
            raise Stopped(Status.numerical_error, "the set is empty or not, depending on rounding")
        excess = found.value - sides.h[side]
        return found.x if found.y[side] > 0 or excess > found.noise + self._noise[side] else None

    def _keep_first_met(self, x: Vector, side: int) -> None:
        """Follow the ray from the centre to x, which violates this side."""
        sides = self._sides
        slack = sides.slack(x)
        is_met = (slack < -sides.noise(x)) & self._is_open & ~self.is_kept[sides.owners]
        met = np.flatnonzero(is_met)
        if not len(met):
            self.is_kept[sides.owners[side]] = True
            return
        steps = self._depths[met] / (self._depths[met] - slack[met])
        first = met[np.argmax(steps <= steps.min() * (1 + _TIE))]
        self.is_kept[sides.owners[first]] = True
        # If the ray goes clearly beyond the first row before it meets another, nothing implies that row.
        witness = self._center + steps[met != first].min(initial=1) * (x - self._center)
        if sides.slack(witness)[first] < -_CLEAR * sides.noise(witness)[first]:
            self.is_certain[sides.owners[first]] = True
