"""The subproblem of a Lagrangian relaxation, in which some rows have prices in place of bounds."""

from math import inf
from typing import Any, NamedTuple

import numpy as np

from ..._api.budget import Budget
from ..._api.options import Options
from ...analysis._balance import balanced, solve_closely
from ...analysis._variables import Vector
from ...problem import Problem
from ...solution import Solution, Status
from ...solver import Solver

_ROUNDING = 1e-15  # of the sizes of a sum's terms
_ZERO_COST = 1e-13  # likewise; the multipliers are only this exact


class Value(NamedTuple):
    """Of L at some multipliers."""

    multipliers: Vector
    bound: float  # L is at least this, with rounding and the search's gap allowed for
    value: float  # L is at most this, which is the priced objective at x
    x: Vector | None
    activity: Vector  # of the priced rows at x


class PricedRows:
    """L(y) = min f(x) - y'Ax + y'r, where r is the bound that each multiplier pushes against.

    All is in the units of the balanced problem, and f has no offset.
    """

    def __init__(self, problem: Problem, rows: Any, options: Options, budget: Budget) -> None:
        from scipy.sparse import diags_array

        self.scaled, self._offset, self._budget = balanced(problem), problem.offset, budget
        problem, cost_unit = self.scaled.problem, self.scaled.cost_unit
        self._c, self._Q = problem.c, problem.Q
        self.typical_cost = float(np.median(abs(self._c[self._c != 0]))) if self._c.any() else 1.0

        # The steps weigh all the rows alike, so each gets a largest entry near 1.
        largest = np.zeros(problem.num_rows)
        np.maximum.at(largest, problem._indices, abs(problem._data))
        row_units = np.ldexp(0.5, np.frexp(largest[rows])[1])
        self.multiplier_units = cost_unit / (row_units * self.scaled.row_units[rows])
        self._A = diags_array(1 / row_units) @ problem.A.tocsr()[rows]
        self._col_sizes = abs(self._A).sum(axis=0)
        self.lower, self.upper = problem.row_lower[rows] / row_units, problem.row_upper[rows] / row_units

        gaps = {"gap": options["gap"] / 4, "absolute_gap": options["absolute_gap"] / abs(cost_unit) / 4}
        self._solver = Solver(problem, **options | gaps)
        self._solver.delete_rows(rows)

    def evaluate(self, y: Vector) -> tuple[Value, Solution]:
        problem = self.scaled.problem
        pushed = np.where(y > 0, self.lower, np.where(y < 0, self.upper, 0))
        costs, sizes = self._c - self._A.T @ y, abs(self._c) + abs(self._A).T @ abs(y)
        # The best multipliers often leave a ray with no cost, and rounding must not tip it.
        is_endless = np.isinf(np.where(costs > 0, problem.col_lower, problem.col_upper))
        rounding = _ZERO_COST * (abs(self._c) + self._col_sizes * abs(y).max(initial=0))
        noise = np.where(is_endless & (abs(costs) <= rounding), costs, 0)
        self._solver.set_objective(costs - noise, offset=y @ pushed)
        solution = solve_closely(self._solver, self._budget)

        x = np.zeros_like(costs) if solution.x is None else solution.x
        activity = self._A @ x
        bound = value = -inf
        if solution.status == Status.optimal:
            bound = value = self.cost_at(x) + float(y @ (pushed - activity))
        if solution.bound is not None and solution.status not in (Status.infeasible, Status.unbounded):
            bound = solution.bound + float(noise @ x)
        bound -= _ROUNDING * float(sizes @ abs(x) + abs(y) @ abs(pushed))
        return Value(y, bound, value, solution.x, activity), solution

    def cost_at(self, x: Vector) -> float:
        return float(self._c @ x + (0 if self._Q is None else x @ np.asarray(self._Q @ x) / 2))

    def rates_along(self, ray: Vector) -> tuple[float, Vector]:
        """Of the cost and the activities."""
        ray = ray / abs(ray).max()
        return float(self._c @ ray), self._A @ ray

    def own_value(self, objective: float) -> float:
        return (objective - self._offset) / self.scaled.cost_unit

    def callers_value(self, value: float) -> float:
        return value * self.scaled.cost_unit + self._offset
