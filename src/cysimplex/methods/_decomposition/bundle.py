"""Choose each step from all the subgradients so far: the proximal bundle method (Kiwiel 1990).

The function to maximise is L(y) = min over x of f(x) - y'a(x) + min over lower <= r <= upper of y'r.
Each point x_k of the subproblem gives a subgradient. The step from the centre is t e, where e is the
combination of subgradients that solves

    minimise  sum(w_k f_k) + centre'e + t e'e / 2  subject to  lower <= sum(w_k a_k) + e <= upper.

The weights w are not negative, and those of points sum to 1. The duals of the ranges are the new y, so it
has the right signs. A ray is a column too, which keeps y from where that ray makes L infinite.

Where rounding defeats that quadratic program, a multiple of the 1-norm of e takes the place of t e'e / 2.
The step is then the best in a box (Marsten, Hogan and Blankenship 1975): slower, but the simplex method's.
"""

from typing import NamedTuple

import numpy as np

from ..._api.budget import Budget, Stopped
from ...analysis._balance import solve_closely
from ...analysis._variables import Vector
from ...problem import Problem
from ...solution import Status
from ...solver import Solver

_TOLERANCE = 1e-9
_PATIENCE = 30  # steps without a weight, after which a subgradient is dropped


class Step(NamedTuple):
    multipliers: Vector
    direction: Vector  # e, which is how far the combination of points is from meeting the rows
    promise: float  # L is no greater than this at the multipliers


class _BoxTooSmall(Exception):
    """A ray makes L infinite all over the box, but not beyond it."""

    def __init__(self, least_radius: float) -> None:
        self.least_radius = least_radius


class Bundle:
    def __init__(self, lower: Vector, upper: Vector, budget: Budget) -> None:
        from scipy.sparse import eye_array, hstack

        self._count, self._budget = len(lower), budget
        self._lower, self._upper = lower, upper
        # Costs are kept relative to the first point's, and activities to the bounds.
        self._origin, self._base = np.clip(0, lower, upper), 0.0
        bounds = np.r_[lower - self._origin, 1], np.r_[upper - self._origin, 1]
        identity = eye_array(self._count + 1, self._count)
        master = Problem(0, hstack([identity, -identity]), *bounds)  # e is the difference of two parts
        self._solver = Solver(master, primal_tolerance=_TOLERANCE, dual_tolerance=_TOLERANCE)
        self._idle_steps = np.zeros(0, int)
        self._costs = np.zeros(0)
        self._last: object = None  # the last step, with what it was asked
        self._radius_per_length: float | None = None  # None until steps are boxed

    def add(self, cost: float, activity: Vector, *, is_ray: bool = False) -> None:
        if not len(self._costs):
            self._base = cost
        column = np.r_[activity, 0] if is_ray else np.r_[activity - self._origin, 1]
        cost = cost if is_ray else cost - self._base
        self._solver.add_cols(cost, column[:, None])
        self._idle_steps, self._costs = np.r_[self._idle_steps, 0], np.r_[self._costs, cost]

    def step(self, centre: Vector, length: float) -> Step:
        if self._radius_per_length is None:
            try:
                return self._new_step(centre, length, 0.0)
            except Stopped as stop:
                if stop.status == Status.time_limit:
                    raise
            self._radius_per_length = max(1.0, abs(centre).max(initial=0)) / length
        while True:
            try:
                return self._new_step(centre, 0.0, self._radius_per_length * length)
            except _BoxTooSmall as box:
                self._radius_per_length = 2 * max(self._radius_per_length, box.least_radius / length)

    def _new_step(self, centre: Vector, curvature: float, radius: float) -> Step:
        from scipy.sparse import diags_array

        solver, count = self._solver, self._count
        solver.set_costs(slice(2 * count), np.r_[centre, -centre] + radius)
        solver.set_quadratic(diags_array(np.r_[np.full(2 * count, curvature), np.zeros(len(self._costs))]))
        solution = solve_closely(solver, self._budget, method="active-set")
        if solution.primal_ray is not None and radius:
            rise, fall, weights = np.split(solution.primal_ray, [count, 2 * count])
            if (miss := abs(rise - fall).sum()) > _TOLERANCE * weights.max():
                raise _BoxTooSmall(-(self._costs @ weights + centre @ (rise - fall)) / miss)
        if solution.status != Status.optimal:
            raise Stopped.by(solution)
        assert solution.x is not None and solution.row_duals is not None
        rise, fall, weights = np.split(solution.x, [count, 2 * count])
        y = signed(solution.row_duals[:count], self._lower, self._upper)
        step = Step(y, rise - fall, float(self._base + self._costs @ weights + y @ (rise - fall)))
        is_repeat = self._last == (key := (y.tobytes(), centre.tobytes(), curvature, radius, step.promise))
        self._last = key
        if is_repeat:
            raise Stopped(Status.numerical_error, "the last subgradient has changed nothing")

        self._idle_steps = np.where(weights > 0, 0, self._idle_steps + 1)
        is_stale = self._idle_steps > _PATIENCE
        if is_stale.any():
            solver.delete_cols(2 * count + np.flatnonzero(is_stale))
            self._idle_steps, self._costs = self._idle_steps[~is_stale], self._costs[~is_stale]
        return step


def signed(y: Vector, lower: Vector, upper: Vector) -> Vector:
    """Zero for each multiplier that pushes against a bound that is not there."""
    return np.where(np.isinf(np.where(y > 0, lower, upper)), 0, y) + 0.0
