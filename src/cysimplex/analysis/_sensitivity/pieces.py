"""Follow an optimum as the costs or the right-hand sides move along a line, a piece at a time.

At a breakpoint many bases may be optimal, and the one that stays so is the optimum of a second LP.
For costs, that is the direction minimised over the optimal face. For right-hand sides, it is the cost
minimised over the cone of moves that the active bounds allow. Each is solved from the current
basis, usually in one pivot, and the engine's own guards deal with degeneracy.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api.pickling import Record
from ...basis import Basis, BasisStatus
from ...problem import Problem
from ...solution import Solution, Status
from ...solver import Solver
from .._variables import Vector, sense, stacked_bounds

# A distance to a bound, or a reduced cost, this small beside its terms is zero.
_ZERO = 1e-9
# A rate this small, for a direction whose largest entry is 1, is rounding.
_LEAST_RATE = 1e-10


@dataclass(frozen=True, eq=False)
class Piece(Record):
    """From `anchor` to `end`, on either side of it, the objective and x are linear in t."""

    anchor: float
    end: float
    objective: float
    slope: float
    support: NDArray[np.intp]  # the columns in which x or its rate is not zero
    x: Vector
    rate: Vector

    @classmethod
    def of(
        cls, anchor: float, end: float, objective: float, slope: float, x: Vector, rate: Vector
    ) -> "Piece":
        support = np.flatnonzero((x != 0) | (rate != 0))
        return cls(anchor, end, objective, slope, support, x[support], rate[support])


class Path(ABC):
    """Walks one way from an optimal basis. Vectors are by variable: the columns, then the rows."""

    def __init__(
        self, problem: Problem, direction: Vector, way: int, start: Solution, **options: Any
    ) -> None:
        assert start.basis is not None
        self._problem, self._direction, self._way = problem, direction, way
        self._unit = float(np.abs(direction).max(initial=0)) or 1.0
        self._A = problem.A
        self._lower, self._upper = stacked_bounds(problem)
        self._solver = Solver(problem, basis=start.basis, **options)
        self._basis: Basis = start.basis
        self._blocking = np.zeros(len(self._lower), bool)  # what ended the last piece
        self.iterations = 0

    @abstractmethod
    def next_piece(self, t: float, seconds: float | None) -> Piece | Status:
        """The piece that starts at t, or the reason that there is none."""

    def _status(self) -> NDArray[np.int8]:
        return np.concatenate([self._basis.col_status, self._basis.row_status])

    def _solve_within(self, lower: Vector, upper: Vector, seconds: float | None) -> Solution:
        n = self._problem.num_cols
        self._solver.set_col_bounds(slice(None), lower[:n], upper[:n])
        self._solver.set_row_bounds(slice(None), lower[n:], upper[n:])
        solution = self._solver.solve(time_limit=seconds)
        self.iterations += solution.iterations
        self._basis = solution.basis or self._basis
        return solution

    def _end(self, t: float, margins: Vector, rates: Vector) -> float:
        """Where the first of the margins, falling at its rate, is used up."""
        steps = np.full(len(margins), np.inf)
        np.divide(np.maximum(margins, 0), rates, out=steps, where=rates > _LEAST_RATE)
        step = steps.min(initial=np.inf)
        self._blocking = steps == step
        return float(t + self._way * step / self._unit)


class CostPath(Path):
    def __init__(
        self, problem: Problem, direction: Vector, way: int, start: Solution, **options: Any
    ) -> None:
        super().__init__(problem, direction, way, start, **options)
        self._solver.set_costs(slice(None), way * direction / self._unit)
        self._sense = sense(problem)
        self._sizes = abs(self._A.T)
        # A fixed variable's status is either bound, so the sides are kept here, and not read back.
        self._at_upper = self._status() == BasisStatus.upper

    def next_piece(self, t: float, seconds: float | None) -> Piece | Status:
        problem = self._problem
        cost = problem.c + t * self._direction
        y = self._solver.solve_basis(
            np.r_[cost, np.zeros(problem.num_rows)][self._solver.basic_variables], transpose=True
        )
        outward = self._sense * np.where(self._at_upper, -1, 1)
        margins = outward * np.r_[cost - self._A.T @ y, y]
        sizes = np.r_[abs(problem.c) + abs(t * self._direction) + self._sizes @ abs(y), abs(y)]
        held = (margins > _ZERO * (sizes + _ZERO)) & ~self._blocking & (self._lower < self._upper)
        held &= np.isin(self._status(), [BasisStatus.lower, BasisStatus.upper])
        rest = np.where(self._at_upper, self._upper, self._lower)
        face = self._solve_within(
            np.where(held, rest, self._lower), np.where(held, rest, self._upper), seconds
        )
        if face.x is None or face.reduced_costs is None or face.row_duals is None:
            return face.status
        self._at_upper = np.where(held, self._at_upper, self._status() == BasisStatus.upper)
        self._solver.set_col_bounds(slice(None), problem.col_lower, problem.col_upper)
        self._solver.set_row_bounds(slice(None), problem.row_lower, problem.row_upper)
        end = self._end(t, margins, -outward * np.r_[face.reduced_costs, face.row_duals] * held)
        objective = float(cost @ face.x + problem.offset)
        return Piece.of(t, end, objective, float(self._direction @ face.x), face.x, 0 * face.x)


class RhsPath(Path):
    def next_piece(self, t: float, seconds: float | None) -> Piece | Status:
        problem, n = self._problem, self._problem.num_cols
        shift = np.r_[np.zeros(n), self._direction]
        lower, upper = self._lower + t * shift, self._upper + t * shift
        values = self._values(lower, upper)
        below, above = values - lower, upper - values
        near = _ZERO * (1 + abs(values) + abs(t * shift))
        at_lower = (below <= near) | (self._blocking & (below <= above) & (below < np.inf))
        at_upper = (above <= near) | (self._blocking & (above <= below) & (above < np.inf))
        drift = self._way * shift / self._unit
        move = self._solve_within(
            np.where(at_lower, drift, -np.inf), np.where(at_upper, drift, np.inf), seconds
        )
        if move.status != Status.optimal:
            return move.status
        # The last piece may have been so steep that the rounding of t alone spoilt its basis's values.
        values = self._values(lower, upper)
        below, above = values - lower, upper - values
        # In the direction's own units, since the engine takes a rate for noise if it is tiny in the cone's.
        rates = self._values(shift, shift)
        rise = self._way * rates / self._unit - drift
        end = self._end(
            t, np.where(rise > 0, above, below), abs(rise) * ~np.where(rise > 0, at_upper, at_lower)
        )
        x, rate = values[:n], rates[:n]
        return Piece.of(t, end, float(problem.c @ x + problem.offset), float(problem.c @ rate), x, rate)

    def _values(self, lower: Vector, upper: Vector) -> Vector:
        """The basic solution, computed afresh so that errors do not add up along the path."""
        n, status = self._problem.num_cols, self._status()
        values = np.where(status == BasisStatus.lower, lower, np.where(status == BasisStatus.upper, upper, 0))
        basic = self._solver.basic_variables
        for _ in range(2):  # the second pass refines the first
            values[basic] += self._solver.solve_basis(values[n:] - self._A @ values[:n])
        return values
