"""A linear program in rational numbers: minimise cost'v subject to [A -I] v = 0 and bounds on v.

As in the engine, variable j < n is column j, and variable n + i is the activity of row i.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._api.exact_values import ExactValues
from ..problem import Problem
from .numbers import Mask, Poll, Rational, Rationals, Scaled, array_of, from_doubles, mpq
from .sparse import Sparse


@dataclass(frozen=True)
class Model:
    by_cols: Sparse  # A'
    cost: Rationals  # of every variable; those of the rows are zero
    lower: Rationals  # zero where there is none
    upper: Rationals
    has_lower: Mask
    has_upper: Mask
    sense: int = 1  # -1 if the costs are those of a maximisation, negated
    offset: Rational = 0

    @classmethod
    def of(cls, problem: Problem, binary: bool) -> "Model":
        """A semi-continuous column's bounds reach to zero. All that is discrete or quadratic is left out."""
        m, n = problem.num_rows, problem.num_cols
        bounds = np.concatenate([problem.col_lower, problem.row_lower, problem.col_upper, problem.row_upper])
        is_finite = np.isfinite(bounds)
        doubles = np.where(is_finite, bounds, 0), [problem.offset], problem.c, np.zeros(m), problem._data
        numbers = from_doubles(np.concatenate(doubles), binary)
        vectors, entries = numbers[: 3 * (n + m) + 1], numbers[3 * (n + m) + 1 :]
        cols = np.repeat(np.arange(n), np.diff(problem._indptr))
        by_cols = Sparse((n, m), cols, problem._indices.astype(np.intp), entries)
        if exact := problem._exact_values(binary):
            by_cols = _with_entries(by_cols, exact)
            firsts = {"col_lower": 0, "row_lower": n, "col_upper": n + m, "row_upper": 2 * n + m}
            firsts |= {"offset": 2 * (n + m), "c": 2 * (n + m) + 1}
            for (name, *index), value in exact.items():
                if name != "A":
                    place = firsts[str(name)] + sum(map(int, index))
                    vectors[place], is_finite[place : place + 1] = mpq(value), True
        lower, upper, (offset,), cost = np.split(vectors, [n + m, 2 * (n + m), 2 * (n + m) + 1])
        sense = -1 if problem.maximize else 1
        cost = -cost if problem.maximize else cost
        model = cls(by_cols, cost, lower, upper, is_finite[: n + m], is_finite[n + m :], sense, offset)
        if problem.semicontinuous is not None:
            model._widen(np.flatnonzero(problem.semicontinuous).tolist())
        return model

    @property
    def num_cols(self) -> int:
        return self.by_cols.shape[0]

    @property
    def num_rows(self) -> int:
        return self.by_cols.shape[1]

    @cached_property
    def by_rows(self) -> Sparse:
        return self.by_cols.transposed()

    @cached_property
    def is_fixed(self) -> Mask:
        return self.has_lower & self.has_upper & (self.lower == self.upper)  # type: ignore[no-any-return]

    def crossed(self) -> NDArray[np.intp]:
        """The variables whose lower bound exceeds their upper bound."""
        boxed = np.flatnonzero(self.has_lower & self.has_upper)
        return boxed[self.lower[boxed] > self.upper[boxed]]

    def with_activities(self, x: Scaled, poll: Poll) -> Scaled:
        """x, then Ax."""
        return Scaled(np.concatenate([x.values, self.by_rows.times(x.values, poll)]), x.scale)

    def prices(self, cost: Rationals, y: Scaled, poll: Poll) -> Scaled:
        """cost - [A -I]'y: the reduced costs, and then, if the rows have no cost, y itself."""
        prices, costly = np.concatenate([self.by_cols.times(-y.values, poll), y.values]), np.flatnonzero(cost)
        prices[costly] += cost[costly] * y.scale
        return Scaled(prices, y.scale)

    def objective(self, values: Scaled) -> Rational:
        """In the problem's own sense, with the offset."""
        return self.sense * dot(self.cost, values.values) / values.scale + self.offset

    def _widen(self, cols: list[int]) -> None:
        for j in cols:
            if self.has_lower[j] and self.has_upper[j] and self.lower[j] > self.upper[j]:
                self.lower[j] = self.upper[j] = mpq(0)
            self.lower[j], self.upper[j] = min(self.lower[j], mpq(0)), max(self.upper[j], mpq(0))


def dot(short: Rationals, other: Rationals) -> Rational:
    used = np.flatnonzero(short)
    return sum(short[used] * other[used], mpq(0))


def _with_entries(by_cols: Sparse, exact: ExactValues) -> Sparse:
    """An exact entry may be one that underflowed, and so is new to the pattern, or may be zero."""
    changes = {(place[2], place[1]): mpq(value) for place, value in exact.items() if len(place) == 3}
    if not changes:
        return by_cols
    places = zip(by_cols.rows.tolist(), by_cols.cols.tolist(), strict=True)
    entries = dict(zip(places, by_cols.values.tolist(), strict=True)) | changes
    kept = sorted(place for place, value in entries.items() if value)
    cols, rows = np.array(kept, np.intp).reshape(-1, 2).T
    return Sparse(by_cols.shape, cols, rows, array_of(entries[place] for place in kept))
