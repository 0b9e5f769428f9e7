"""The optimum as a function of t, where the costs or the right-hand sides are the data plus t times d."""

from itertools import pairwise
from math import inf, isnan
from time import monotonic
from typing import Any

import numpy as np

from ..._api import intake
from ..._api.axis import Axis
from ..._api.intake import VectorLike
from ..._api.options import DEFAULTS, updated
from ...problem import Problem
from ...solution import Solution, Status
from ...solver import Solver
from .._variables import Vector, continuous_form, require_linear
from .curve import END_ROUNDING, Interval, Parametric
from .pieces import CostPath, Path, Piece, RhsPath

_SAME_SLOPE = 1e-11  # relatively; a smaller change is a change of basis, not of slope
_MOST_EMPTY_PIECES = 1000  # in a row; more means that rounding has stopped the walk


def _distinct(points: list[float]) -> Vector:
    """In order, with those that only rounding separates as one."""
    ordered = np.sort(np.array(points, float))
    return ordered[np.diff(ordered, prepend=-inf) > END_ROUNDING * (1 + abs(ordered))]


def parametric(
    problem: Problem,
    cost: VectorLike = None,
    rhs: VectorLike = None,
    interval: Interval = (-inf, inf),
    *,
    time_limit: float | None = None,
    relax: bool = False,
) -> Parametric:
    """Follow the optimum, by pivots, as t runs over the interval.

    Parameters
    ----------
    cost, rhs
        The direction; give exactly one. `cost` is added t times to c, and `rhs` to both bounds of each row.
        A Series is matched by label.
    interval
        The least and the greatest t. None is no limit.
    time_limit
        In seconds. The curve then ends where it has got to, and `below` or `above` says so.
    relax
        Follow the LP relaxation of a problem with integer columns.
    """
    require_linear(problem, "parametric")
    problem = continuous_form(problem, relax)
    if (cost is None) == (rhs is None):
        raise TypeError("give exactly one of cost and rhs")
    asked = _checked_interval(interval)
    options = updated(DEFAULTS, {"time_limit": time_limit})
    clock = _Clock(options["time_limit"])
    kind: type[Path]
    if rhs is None:
        cost = Axis.cols_of(problem).matched(cost, "cost")
        kind, direction = CostPath, intake.finite_vector(cost, problem.num_cols, "cost")
        t, start, unbounded = *_find_bounded(problem, direction, asked, clock, relax), None
    else:
        rhs = Axis.rows_of(problem).matched(rhs, "rhs")
        kind, direction = RhsPath, intake.finite_vector(rhs, problem.num_rows, "rhs")
        t, start, unbounded = _find_feasible(problem, direction, asked, clock, relax)
    if start.status != Status.optimal:
        status = start.status if unbounded in (None, asked) else Status.infeasible
        ends = _distinct([end for end in unbounded or () if end not in asked])
        return Parametric(ends, None, status, status, start.iterations, asked, unbounded, (), ends[:0], 0)

    paths = [kind(problem, direction, way, start, relax=relax) for way in (-1, 1)]
    (left, low, below), (right, high, above) = (_walk(paths[k], t, asked[k], clock) for k in (0, 1))
    assert start.x is not None and start.objective is not None
    pieces = (*left[::-1], *right) or (Piece.of(t, t, start.objective, 0, start.x, 0 * start.x),)
    knots = np.array([min(piece.anchor, piece.end) for piece in pieces[1:]])
    turns = [knot for knot, pair in zip(knots, pairwise(pieces), strict=True) if _slope_changes(*pair)]
    turns += [
        end for end, why in ((low, below), (high, above)) if why in (Status.infeasible, Status.unbounded)
    ]
    iterations = start.iterations + sum(path.iterations for path in paths)
    return Parametric(
        _distinct(turns), (low, high), below, above, iterations, asked, None, pieces, knots, problem.num_cols
    )


def _checked_interval(interval: Any) -> Interval:
    try:
        low, high = interval
        low, high = -inf if low is None else float(low), inf if high is None else float(high)
    except (TypeError, ValueError):
        raise TypeError(f"interval must be a pair of numbers, not {interval!r:.60}") from None
    if isnan(low) or isnan(high) or low > high or low == inf or high == -inf:
        raise ValueError(f"interval {interval!r} holds no number")
    return low, high


class _Clock:
    def __init__(self, seconds: float | None) -> None:
        self._deadline = None if seconds is None else monotonic() + seconds

    def left(self) -> float | None:
        return None if self._deadline is None else max(0.0, self._deadline - monotonic())


def _slope_changes(first: Piece, second: Piece) -> bool:
    return abs(first.slope - second.slope) > _SAME_SLOPE * max(abs(first.slope), abs(second.slope), 1)


def _walk(path: Path, t: float, goal: float, clock: _Clock) -> tuple[list[Piece], float, Status | None]:
    """The pieces from t towards the goal, where they end, and why if that is short of it."""
    pieces: list[Piece] = []
    empty = 0
    while t != goal:
        piece = path.next_piece(t, clock.left()) if empty < _MOST_EMPTY_PIECES else Status.numerical_error
        if isinstance(piece, Status):
            return pieces, t, piece
        empty = empty + 1 if piece.end == t else 0
        if not empty:
            pieces.append(piece)
            t = min(piece.end, goal) if goal > t else max(piece.end, goal)
    return pieces, t, None


def _find_bounded(
    problem: Problem, direction: Vector, asked: Interval, clock: _Clock, relax: bool
) -> tuple[float, Solution]:
    """Each ray rules out the t on one side of the point at which it stops paying."""
    low, high = asked
    t, solver = min(max(0.0, low), high), Solver(problem, relax=relax)
    while True:
        cost = problem.c + t * direction
        cancelled = abs(cost) <= END_ROUNDING * abs(problem.c)
        solver.set_costs(slice(None), np.where(cancelled, 0, cost))
        solution = solver.solve(time_limit=clock.left())
        ray = solution.primal_ray
        if ray is None or abs(direction @ ray) <= END_ROUNDING * (abs(direction) @ abs(ray)):
            return t, solution
        level = float(-(problem.c @ ray) / (direction @ ray))
        if level == t or not low <= level <= high:
            return t, solution
        low, high = (level, high) if level > t else (low, level)
        t = level


def _find_feasible(
    problem: Problem, direction: Vector, asked: Interval, clock: _Clock, relax: bool
) -> tuple[float, Solution, Interval | None]:
    """A t to start from and the solution there; if that is unbounded, also the interval that is feasible."""

    def solve_at(t: float) -> Solution:
        solver = Solver(problem, relax=relax)
        solver.set_row_bounds(
            slice(None), problem.row_lower + t * direction, problem.row_upper + t * direction
        )
        return solver.solve(time_limit=clock.left())

    t = min(max(0.0, asked[0]), asked[1])
    solution = solve_at(t)
    if solution.status not in (Status.infeasible, Status.unbounded):
        return t, solution, None
    # With t as one more column, its least and greatest feasible values are two LPs.
    extended = Solver(problem, relax=relax)
    extended.set_costs(slice(None), 0)
    extended.add_cols(0, -direction[:, None], *asked)
    ends = []
    for way in -1, 1:
        extended.set_costs(-1, way if problem.maximize else -way)
        extreme = extended.solve(time_limit=clock.left())
        if extreme.status not in (Status.optimal, Status.unbounded) or extreme.x is None:
            return t, extreme, None
        ends.append(float(extreme.x[-1]) if extreme.status == Status.optimal else way * inf)
    t = min(max(t, ends[0]), ends[1])
    solution = solve_at(t)
    return t, solution, (ends[0], ends[1]) if solution.status == Status.unbounded else None
