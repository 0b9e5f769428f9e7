"""Linear programs over half-spaces, solved until each row holds to within the rounding of its own terms.

The engine's tolerances are absolute. So it sees the set through a frame x = origin + unit * u, and the frame
moves to each answer and magnifies its errors until none is left (Gleixner, Steffy and Wolter 2016).
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from math import inf
from typing import NamedTuple

import numpy as np

from .._api.budget import Budget, Stopped, method_options
from .._api.units import unit_near
from ..analysis._variables import Vector, continuous_form
from ..problem import Problem
from ..solution import Solution, Status
from ..solver import Solver
from ._halfspaces import ROUNDING, Halfspaces, Mask

_TOLERANCES = {"primal_tolerance": 1e-9, "dual_tolerance": 1e-11}  # in the frame
_FAR = 1e6  # a row this many units away is left out, so that a huge bound cannot draw the answer to it
_NEAR = 1e3  # the first unit is at most this many times the distance to the nearest row
_FRAMES = 30  # each gains about nine digits
_NEGLIGIBLE_MULTIPLIER = 1e-14  # beside the largest


class Run(Budget):
    """The options of one call, and the limits that hold over all its solves."""

    def __init__(self, user: str, options: Mapping[str, object]) -> None:
        given = {**_TOLERANCES, **options}
        self.options = method_options(user, given, "basis", "objective_limit", "start")
        super().__init__(self.options)

    def continuous(self, problem: Problem) -> Problem:
        return continuous_form(problem, self.options["relax"])


@contextmanager
def raising_if_stopped(user: str) -> Iterator[None]:
    """For a function whose result has no status."""
    try:
        yield
    except Stopped as stop:
        error = TimeoutError if stop.status == Status.time_limit else RuntimeError
        raise error(f"{user} stopped with the status {stop.status}: {stop.message}") from None


class Answer(NamedTuple):
    status: Status
    x: Vector
    """The optimum, or else only a point that was passed on the way."""
    y: Vector
    """Nonnegative multipliers of the rows: y'G = c at an optimum, and a Farkas proof for an empty set."""
    value: float = 0.0
    noise: float = 0.0
    """How much of the value may be due to rounding."""


class Program:
    """A Solver that takes in the rows as they are needed. Each solve starts from the last one's basis."""

    def __init__(self, sides: Halfspaces, origin: Vector, run: Run) -> None:
        self._sides, self._origin, self._run = sides, origin, run
        self.unit = near_distance(sides, origin)
        self._held = np.zeros(0, np.intp)  # the solver's rows
        free = Problem(np.zeros(len(origin)), col_lower=-inf, maximize=True)
        self._solver = Solver(free, **run.options)

    def maximize(self, c: Vector, h: Vector) -> Answer:
        """The greatest c'x with Gx <= h. These bounds replace the set's own, and inf leaves a row out."""
        G, x, unit = self._sides.G, self._origin, self.unit
        self._solver.set_objective(c)
        slack, noise = h - G @ x, self._sides.noise(x)
        unit = max(unit, -slack.min(initial=0, where=slack < -noise))
        y, is_widened = np.zeros(len(h)), False
        for _ in range(_FRAMES):
            unit = unit_near(unit)
            room = np.where(abs(slack) > noise, slack, 0)
            if is_widened:
                room = np.where(slack < -noise, slack + noise / 2, np.maximum(slack + noise / 2, 0))
            is_shown = room <= _FAR * unit
            solution = self._solve(np.where(is_shown, room, inf) / unit, is_shown)
            if solution.status == Status.infeasible and is_widened:
                return Answer(Status.infeasible, x, self._multipliers(solution.dual_ray, -1))
            if solution.status == Status.unbounded:
                assert solution.primal_ray is not None
                is_blocking = ~is_shown & (h < inf) & (np.asarray(G @ solution.primal_ray) > 0)
                if not is_blocking.any():
                    return Answer(Status.unbounded, x, y)
                unit = room[is_blocking].min()
            elif solution.status == Status.optimal:
                assert solution.x is not None
                x, y = _moved(x, unit * solution.x), self._multipliers(solution.row_duals, 1)
                slack, noise = h - G @ x, self._sides.noise(x)
                errors = np.where(y > 0, abs(slack), -slack)
                if not (errors > noise).any():
                    value = c @ x + y[y > 0] @ slack[y > 0]
                    return Answer(Status.optimal, x, y, float(value), float(y @ noise))
                unit = errors[errors > noise].max()
            elif is_widened:
                raise Stopped.by(solution)
            else:
                is_widened = True  # rounding alone may have made the rows conflict
        raise Stopped(Status.numerical_error, "no point could be found that meets the rows closely enough")

    def _solve(self, upper: Vector, is_shown: Mask) -> Solution:
        is_new = is_shown.copy()
        is_new[self._held] = False
        if is_new.any():
            new = np.flatnonzero(is_new)
            self._solver.add_rows(self._sides.G[new], -inf, inf)
            self._held = np.concatenate([self._held, new])
        self._solver.set_row_bounds(slice(None), -inf, upper[self._held])
        self._run.check_time()
        solution = self._run.solve(self._solver)
        if solution.status in (Status.time_limit, Status.iteration_limit, Status.interrupted):
            raise Stopped.by(solution)
        return solution

    def _multipliers(self, duals: Vector | None, sign: int) -> Vector:
        assert duals is not None
        y = np.zeros(len(self._sides.h))
        y[self._held] = sign * duals
        return np.where(y > _NEGLIGIBLE_MULTIPLIER * y.max(initial=0), y, 0)


def _moved(x: Vector, step: Vector) -> Vector:
    """x + step, with zero for what is only the step's rounding. The next frame restores a true value."""
    moved = x + step
    return np.where((step == 0) | (abs(moved) > ROUNDING * abs(step).max(initial=0)), moved, 0.0)


def near_distance(sides: Halfspaces, x: Vector) -> float:
    """The scale of the set's features around x."""
    distances = abs(sides.slack(x))
    distances = distances[(distances > sides.noise(x)) & ~sides.is_empty_row()]
    if not len(distances):
        return float(abs(x).max(initial=0)) or 1.0
    return float(distances[distances <= _NEAR * distances.min()].max())


def find_point(sides: Halfspaces, run: Run, is_used: Mask | None = None) -> Answer:
    """A point of the set, or a proof that it has none."""
    origin = np.zeros(sides.G.shape[1])
    h = sides.h if is_used is None else np.where(is_used, sides.h, inf)
    if (h >= 0).all():
        return Answer(Status.optimal, origin, np.zeros(len(h)))
    return Program(sides, origin, run).maximize(origin, h)
