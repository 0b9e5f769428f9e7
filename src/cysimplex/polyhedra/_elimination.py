"""Fourier-Motzkin elimination.

A derived row is held only as its multipliers of the problem's rows and column bounds. Its entries and bounds
are computed afresh from those, so each comes with the size of its terms, which tells rounding from a value.

Chernikov's rule drops a row that combines more than k + 1 others after k eliminations. It relies on rows that
pruning may have removed, so here the rank stands for the count. A row that combines k + 2 independent rows is
tight only where all of those are, which is too small a face to give a facet.
"""

from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._api.axis import Axis, Selector
from .._api.budget import Stopped
from .._api.options import positive_count
from .._api.pickling import Record
from ..analysis._variables import Vector
from ..problem import Problem
from ..solution import Status
from ._ball import inner_point
from ._halfspaces import ROUNDING, Halfspaces, Indices, Mask, Sparse, balanced, inverse_units, stacked_rows
from ._limit import LimitError
from ._program import Run, find_point, raising_if_stopped
from ._redundancy import needed_rows

Matrix = NDArray[np.float64]

_CANCELLED = 1e-12  # an entry this small beside its terms is zero
_LEFT_OVER = 1e-9  # the most that may remain in an eliminated column, beside its terms
_BATCH = 2000  # new rows are pruned this many at a time, which bounds the memory
_INDEPENDENT = 1e-9  # rows are surely independent if the determinant of their cosines exceeds this
_HIGHEST_RANK = 30  # that is tested for; such determinants are dear, and too small to tell
_LARGEST_BOUND = 1e18  # a Problem takes 1e20 for infinite


@dataclass(frozen=True, eq=False, repr=False)
class Projection(Record):
    """The result of `eliminate`.

    Row k of the new problem is ``multipliers[k] @ A + bound_multipliers[k]``, less the eliminated columns,
    where that is zero. Its upper bound takes the upper bound of what has a positive multiplier, and the
    lower bound of what has a negative one. Its lower bound takes the opposite sides.
    """

    problem: Problem
    """The projection, over the remaining columns, with their names and bounds."""
    multipliers: Matrix
    """It has a row for each new row, and a column for each row of the original problem."""
    bound_multipliers: Matrix
    """Likewise, with a column for each original column. It is zero in the columns that remain."""
    cols: Indices
    """The indices that the remaining columns had."""
    keeps_objective: bool
    """False if the objective involved an eliminated column. The new problem's objective is then zero."""

    def __repr__(self) -> str:
        objective = "" if self.keeps_objective else ", without the objective"
        return f"<Projection: {self.problem.num_rows} by {self.problem.num_cols}{objective}>"


def eliminate(problem: Problem, cols: Selector, *, limit: int | None = 10_000, **options: Any) -> Projection:
    """Project the feasible set onto the other columns. The result has no redundant row.

    An empty set gives one row that cannot be met. The objective is kept whole if it involves no eliminated
    column, and is otherwise replaced by zero, which `keeps_objective` reports.

    Parameters
    ----------
    cols
        The columns to eliminate, by index or by name, or as a slice or a mask. Their order does not matter.
    limit
        The most rows that the result, or a step on the way, may have after pruning. None is no limit.
    **options
        Those of `solve`. The limits hold for the whole call. A discrete problem needs ``relax=True``.

    Raises
    ------
    LimitError
        If there are more rows than `limit`.
    TimeoutError, RuntimeError
        If the time limit, or anything else, stops a solve.
    """
    run = Run("eliminate", options)
    problem = run.continuous(problem)
    most_rows = inf if limit is None else positive_count(limit, "limit")
    is_gone = np.zeros(problem.num_cols, bool)
    is_gone[Axis.cols_of(problem).select(cols, "cols")] = True
    A, lower, upper = stacked_rows(problem)
    if (lower > upper).any():  # no multipliers can show this
        return _projection(problem, is_gone, np.zeros((1, len(lower))), np.zeros((1, len(is_gone))), -inf, -1)
    matrix = balanced(A)[0]
    sides = Halfspaces.of_rows(matrix, lower, upper)
    is_fixed = np.append(np.zeros(problem.num_rows, bool), ~is_gone)
    with raising_if_stopped("eliminate"):
        start = find_point(sides, run)
        if start.status == Status.infeasible:
            Y = np.zeros((1, len(lower)))
            np.add.at(Y[0], sides.owners, start.y * sides.factors)
            if (bound := _upper_bounds(Y, lower, upper)[0]) >= 0:
                raise Stopped(Status.numerical_error, "the set is empty or not, depending on rounding")
            Y /= -bound
            Y[:, is_fixed] = 0
            rows = _entries(Y, A, is_gone)
            return _projection(problem, is_gone, Y, rows, -inf, _upper_bounds(Y, lower, upper))
        center = inner_point(sides.around(start.x), start.x, run)
        elimination = _Elimination(matrix, lower, upper, is_fixed, center, most_rows, run)
        Y = elimination.without(is_gone)
        Y *= _tidy_factors(Y, _entries(Y, A, is_gone), *elimination.bounds(Y))[:, None]
        return _projection(problem, is_gone, Y, _entries(Y, A, is_gone), *elimination.bounds(Y))


class _Elimination:
    """The rows Y A, where A has the problem's rows and column bounds, and the set holds the centre."""

    def __init__(
        self, A: Sparse, lower: Vector, upper: Vector, is_fixed: Mask, center: Vector, limit: float, run: Run
    ) -> None:
        self._A, self._lower, self._upper = A, lower, upper
        self._center, self._limit, self._run = center, limit, run
        self._terms = abs(A) @ abs(center)
        self._is_gone = np.zeros(len(center), bool)
        is_bounded = np.isfinite(lower) | np.isfinite(upper)
        self._fixed = _unit_rows(is_bounded & is_fixed)  # the bounds of the columns that remain
        self._first = _unit_rows(is_bounded & ~is_fixed)

    def without(self, is_wanted: Mask) -> Matrix:
        """The multipliers of the rows that describe the set without these columns."""
        Y, is_pruned = self._first, False
        while len(left := np.flatnonzero(is_wanted & ~self._is_gone)):
            self._run.check_time()
            rows, (lower, upper) = _entries(Y, self._A, self._is_gone), self.bounds(Y)
            is_equation = ~((Y != 0) & (self._lower != self._upper)).any(axis=1)
            if rows[np.ix_(is_equation, left)].any():
                Y, is_pruned = self._substituted(Y, rows, np.flatnonzero(is_equation), left), False
            elif not is_pruned:
                Y, is_pruned = self._pruned(Y), True
            else:
                has_lower, has_upper = np.isfinite(lower)[:, None], np.isfinite(upper)[:, None]
                is_above = ((rows > 0) & has_upper) | ((rows < 0) & has_lower)
                is_below = ((rows > 0) & has_lower) | ((rows < 0) & has_upper)
                above, below = is_above.sum(axis=0), is_below.sum(axis=0)
                col = int(left[np.argmin((above * below - above - below)[left])])  # the least growth
                Y = self._paired(Y, col, rows[:, col], is_above[:, col], is_below[:, col])
        Y = Y if is_pruned else self._pruned(Y)
        self._check_limit(Y)
        return Y

    def bounds(self, Y: Matrix) -> tuple[Vector, Vector]:
        return -_upper_bounds(-Y, self._lower, self._upper), _upper_bounds(Y, self._lower, self._upper)

    def _substituted(self, Y: Matrix, rows: Matrix, equations: Indices, cols: Indices) -> Matrix:
        """One step of Gaussian elimination with complete pivoting, which adds no row."""
        terms = np.asarray(abs(Y[equations]) @ abs(self._A)).max(axis=1)
        merits = abs(rows[np.ix_(equations, cols)]) * inverse_units(terms)[:, None]
        k, j = np.unravel_index(merits.argmax(), merits.shape)
        pivot, column = equations[k], rows[:, cols[j]]
        self._is_gone[cols[j]] = True
        Y, touched = Y.copy(), np.flatnonzero(column)
        Y[touched] = _combined(Y, column, touched, np.full(len(touched), pivot))
        return np.delete(Y, pivot, axis=0)

    def _paired(self, Y: Matrix, col: int, column: Vector, is_above: Mask, is_below: Mask) -> Matrix:
        """Combine each row that bounds the column from above with each that bounds it from below."""
        above, below = np.flatnonzero(is_above), np.flatnonzero(is_below)
        is_range = is_above & is_below  # two of these give one row with two sides
        is_pair = ~np.outer(is_range[above], is_range[below]) | (above[:, None] < below)
        pairs = np.flatnonzero(is_pair)
        # Each implied equation is tight at the centre, and lowers the dimension of the facets by at most 1.
        sides, center = self._sides(Y), self._center[~self._is_gone]
        equations = len(np.unique(sides.owners[sides.slack(center) <= sides.noise(center)]))
        self._is_gone[col] = True
        rank = int(self._is_gone.sum()) + equations + 2
        kept, new = Y[column == 0], Y[:0]
        for first in range(0, len(pairs), _BATCH):
            self._run.check_time()
            i, j = np.divmod(pairs[first : first + _BATCH], len(below))
            sums = _combined(Y, column, above[i], below[j])
            new = np.vstack([new, sums[~self._combines_independent(sums, rank)]])
            if len(new) >= max(_BATCH, len(kept)) or first + _BATCH >= len(pairs):
                simplest = np.argsort(np.count_nonzero(new, axis=1), kind="stable")
                kept, new = self._pruned(np.vstack([kept, new[simplest]])), Y[:0]
                self._check_limit(kept)
        return np.asarray(kept)

    def _combines_independent(self, Y: Matrix, count: int) -> Mask:
        """True only for rows that surely combine this many independent rows of A."""
        found = np.zeros(len(Y), bool)
        if count <= _HIGHEST_RANK and len(long := np.flatnonzero(np.count_nonzero(Y, axis=1) >= count)):
            members = np.argsort(Y[long] == 0, axis=1, kind="stable")[:, :count]
            found[long] = np.linalg.det(self._cosines[members[:, :, None], members[:, None]]) > _INDEPENDENT
        return found

    @cached_property
    def _cosines(self) -> Matrix:
        """Of the angles between the rows of A."""
        rows = self._A.toarray()
        lengths = np.hypot.reduce(rows, axis=1, keepdims=True)
        rows /= np.where(lengths > 0, lengths, 1)
        return rows @ rows.T

    def _pruned(self, Y: Matrix) -> Matrix:
        is_fixed = np.arange(len(Y) + len(self._fixed)) >= len(Y)
        sides, center = self._sides(Y), self._center[~self._is_gone]
        return Y[needed_rows(sides, is_fixed, center, self._run)[: len(Y)]]

    def _sides(self, Y: Matrix) -> Halfspaces:
        """Of these rows, and then of the bounds of the columns that remain."""
        from scipy.sparse import csr_array

        both = np.vstack([Y, self._fixed])
        rows = _entries(both, self._A, self._is_gone)[:, ~self._is_gone]
        sides = Halfspaces.of_rows(csr_array(rows), *self.bounds(both))
        multipliers = both[sides.owners] * sides.factors[:, None]
        sizes = _upper_bounds(multipliers, -abs(self._lower) - self._terms, abs(self._upper) + self._terms)
        return sides._replace(sizes=sizes).around(self._center[~self._is_gone])

    def _check_limit(self, Y: Matrix) -> None:
        if len(Y) > self._limit:
            raise LimitError(
                f"there are {len(Y)} rows after eliminating {self._is_gone.sum()} of the columns, "
                f"which is more than limit={self._limit}"
            )


def _unit_rows(is_chosen: Mask) -> Matrix:
    return np.asarray(np.flatnonzero(is_chosen)[:, None] == np.arange(len(is_chosen)), float)


def _combined(Y: Matrix, column: Vector, first: Indices, second: Indices) -> Matrix:
    """The sums in which the column cancels. They take no division, so small whole numbers stay exact."""
    a, b = column[first], column[second]
    scale = inverse_units(np.maximum(abs(a), abs(b)))
    left, right = (scale * abs(b))[:, None] * Y[first], (scale * a * np.sign(b))[:, None] * Y[second]
    sums = _cleared(left - right, abs(left) + abs(right), _CANCELLED)
    return sums * inverse_units(abs(sums).max(axis=1, initial=0))[:, None]


def _cleared(sums: Matrix, terms: Matrix, share: float) -> Matrix:
    return np.where(abs(sums) > share * terms, sums, 0.0)


def _entries(Y: Matrix, A: Sparse, is_gone: Mask) -> Matrix:
    """Y A without its rounding, after a check that the eliminated columns do cancel."""
    sums, terms = np.asarray(Y @ A), np.asarray(abs(Y) @ abs(A))
    if (abs(sums) > _LEFT_OVER * terms)[:, is_gone].any():
        raise Stopped(Status.numerical_error, "the rows are too nearly dependent for a column to cancel")
    return np.where(is_gone, 0.0, _cleared(sums, terms, _CANCELLED))


def _upper_bounds(Y: Matrix, lower: Vector, upper: Vector) -> Vector:
    """The greatest Y r over lower <= r <= upper."""
    terms = Y * np.where(Y > 0, upper, np.where(Y < 0, lower, 0))
    sums = terms.sum(axis=1)
    return np.where(sums < inf, _cleared(sums, abs(terms).sum(axis=1), ROUNDING), inf)


def _tidy_factors(Y: Matrix, rows: Matrix, lower: Vector, upper: Vector) -> Vector:
    """Leave the original rows alone. Give each other row an upper bound, and a largest entry near 1."""
    bounds = np.nan_to_num([abs(lower), abs(upper)], posinf=0).max(axis=0)
    factors = inverse_units(np.maximum(abs(rows).max(axis=1, initial=0), bounds / _LARGEST_BOUND))
    return np.where(np.count_nonzero(Y, axis=1) == 1, 1, np.where(upper < inf, factors, -factors))


def _projection(
    problem: Problem, is_gone: Mask, Y: Matrix, rows: Matrix, lower: Vector | float, upper: Vector | float
) -> Projection:
    cols, Q, names = np.flatnonzero(~is_gone), problem.Q, problem.col_names
    keeps_objective = not problem.c[is_gone].any() and (Q is None or not np.diff(Q.indptr)[is_gone].any())
    projected = Problem(
        problem.c[cols] if keeps_objective else 0,
        rows[:, cols],
        lower + 0.0,
        upper,
        problem.col_lower[cols],
        problem.col_upper[cols],
        offset=problem.offset if keeps_objective else 0,
        maximize=problem.maximize,
        name=problem.name,
        col_names=None if names is None else [names[j] for j in cols.tolist()],
        Q=Q[cols][:, cols] if keeps_objective and Q is not None else None,
    )
    multipliers, bound_multipliers = np.split(Y + 0.0, [problem.num_rows], axis=1)
    return Projection(projected, multipliers, bound_multipliers, cols, keeps_objective)
