"""The largest ball in a feasible set."""

from dataclasses import dataclass
from math import inf
from numbers import Real
from typing import Any

import numpy as np

from .._api.budget import Stopped
from .._api.pickling import Record
from .._api.units import unit_near
from ..analysis._variables import Vector
from ..problem import Problem
from ..solution import Status
from ._halfspaces import Halfspaces, Sparse, balanced, entry_rows, stacked_rows
from ._program import Answer, Program, Run, find_point, near_distance

_LEAST_MULTIPLIERS = 1e-3  # if they total less, the dual tolerance may hide a larger ball
_FLATTENINGS = 10  # the most searches for implied equations; a poor centre costs only time


@dataclass(frozen=True, eq=False, repr=False)
class Ball(Record):
    """The result of `inscribed_ball`."""

    status: Status
    """``optimal``; ``infeasible`` if the set is empty; ``unbounded`` if it holds balls of every size."""
    radius: float | None
    """It is 0 if the set is flat, inf if the status is ``unbounded``, and None for any other status."""
    center: Vector | None
    """A feasible point, even if the set is flat. It is None unless the status is ``optimal``."""
    message: str

    def __repr__(self) -> str:
        radius = f", radius {self.radius:.12g}" if self.status == Status.optimal else ""
        return f"<Ball: {self.status}{radius}>"


def inscribed_ball(problem: Problem, norm: float = 2, **options: Any) -> Ball:
    """The largest ball that lies within the rows and the column bounds. Its centre is the Chebyshev centre.

    Parameters
    ----------
    norm
        2 for a round ball, ``math.inf`` for a cube, or 1 for a cross-polytope.
    **options
        Those of `solve`. The limits hold for the whole call. A discrete problem needs ``relax=True``.
    """
    if isinstance(norm, str) and norm == "inf":
        norm = inf
    if isinstance(norm, bool) or not isinstance(norm, Real) or norm not in (1, 2, inf):
        raise ValueError(f"norm must be 1, 2 or inf, not {norm!r:.60}")
    run = Run("inscribed_ball", options)
    A, lower, upper = stacked_rows(run.continuous(problem))
    try:
        return _largest_ball(A, lower, upper, norm, run)
    except Stopped as stop:
        return Ball(stop.status, None, None, stop.message)


def _largest_ball(A: Sparse, lower: Vector, upper: Vector, norm: float, run: Run) -> Ball:
    matrix, units = balanced(A)
    sides = Halfspaces.of_rows(matrix, lower, upper)
    if (lower > upper).any() or (start := find_point(sides, run)).status == Status.infeasible:
        return Ball(Status.infeasible, None, None, "the feasible set is empty")
    sides = sides.around(start.x)
    flat = Ball(Status.optimal, 0.0, start.x * units, "the feasible set is flat: it has no interior")
    if ((lower == upper)[sides.owners] & ~sides.is_empty_row()).any():
        return flat
    # Whether the radius is zero or unbounded depends on no norm, so the balanced units decide it.
    found = _deepest(sides, np.where(sides.is_empty_row(), 0.0, 1.0), start.x, inf, run)
    if found.status == Status.unbounded:
        return Ball(Status.unbounded, inf, None, "the feasible set holds balls of every size")
    if found.value <= found.noise:
        return flat
    weights = _dual_norms(A, norm)[sides.owners] * abs(sides.factors)
    # The unit of the radius suits the heaviest row, or failing that, the rows that stopped the first ball.
    for scale in weights.max(), found.y @ weights:
        unit = unit_near(float(scale))
        try:
            ball = _deepest(sides, weights / unit, start.x, inf, run)
        except Stopped as stop:
            if stop.status != Status.numerical_error:
                raise
            continue
        if ball.value > 0 and ball.y.sum() >= _LEAST_MULTIPLIERS:
            return Ball(Status.optimal, ball.value / unit, ball.x * units, "no larger ball fits")
    raise Stopped(Status.numerical_error, "the units of the columns are too far apart to find the radius")


def _dual_norms(A: Sparse, norm: float) -> Vector:
    """The greatest a'x over the unit ball, for each row a."""
    norms = np.zeros(A.shape[0])
    accumulate = np.maximum if norm == 1 else np.hypot if norm == 2 else np.add
    accumulate.at(norms, entry_rows(A), abs(A.data))
    return norms


def _deepest(sides: Halfspaces, weights: Vector, start: Vector, cap: float, run: Run) -> Answer:
    """Maximise r subject to Gx + weights r <= h and r <= cap, from a feasible start."""
    from scipy.sparse import csr_array, hstack, vstack

    m, n = sides.G.shape
    c = np.append(np.zeros(n), 1.0)
    G = csr_array(vstack([hstack([sides.G, csr_array(weights[:, None])]), csr_array(c[None])]))
    lifted = sides._replace(G=G, h=np.append(sides.h, cap), sizes=np.append(sides.sizes, 0))
    found = Program(lifted, np.append(start, 0), run).maximize(c, lifted.h)
    if found.status == Status.infeasible:
        raise Stopped(Status.numerical_error, "the set is empty or not, depending on rounding")
    return Answer(found.status, found.x[:n], found.y[:m], found.value, found.noise)


def inner_point(sides: Halfspaces, start: Vector, run: Run) -> Vector:
    """A point near a feasible start that touches few rows: if possible, only the implied equations."""
    is_loose = ~sides.is_empty_row() & ~sides.is_equation(start)
    cap = near_distance(sides, start)
    for _ in range(_FLATTENINGS):
        found = _deepest(sides, is_loose.astype(float), start, cap, run)
        if found.value > found.noise:
            return found.x
        is_loose &= found.y == 0
    return start
