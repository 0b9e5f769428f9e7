"""An optimal basic solution that has been checked against its problem, by variable: columns, then rows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..._api.pickling import Record
from ..._api.solution_kinds import is_of_search
from ..._core.bindings.native import find_mismatch
from ...basis import Basis
from ...problem import Problem
from ...solution import Solution, Status
from .._variables import Vector, describe, require_linear, stacked_bounds

NOT_ITS_SOLUTION = "solution is not an optimum of this problem"
_LEAST_TOLERANCE = 1e-7  # a solve's default; one with looser tolerances is allowed the residuals it reports


@dataclass(frozen=True, eq=False)
class Optimum(Record):
    problem: Problem
    basis: Basis
    objective: float
    value: Vector
    price: Vector

    @property
    def status(self) -> NDArray[np.int8]:
        return np.frombuffer(self.basis._status, np.int8)

    @property
    def bounds(self) -> tuple[Vector, Vector]:
        return stacked_bounds(self.problem)


def checked_optimum(problem: Problem, solution: Solution) -> Optimum:
    require_linear(problem, "ranging")
    problem = problem._widened()
    if not isinstance(solution, Solution):
        raise TypeError(f"solution must be a Solution, not {solution!r:.60}")
    if is_of_search(solution):
        raise ValueError(
            "solution is of an integer program, which has no basis and no duals: "
            "solve with relax=True to analyse its LP relaxation"
        )
    if solution.status != Status.optimal:
        raise ValueError(f"solution must be optimal, but its status is {solution.status}")
    x, activity, basis, objective = solution.x, solution.row_activity, solution.basis, solution.objective
    reduced_costs, duals = solution.reduced_costs, solution.row_duals
    if x is None or activity is None or objective is None:
        raise ValueError("solution has no point")
    if basis is None or reduced_costs is None or duals is None:
        raise ValueError("solution has no basis or no duals: solve the LP without crossover=False")
    if (len(activity), len(x)) != (problem.num_rows, problem.num_cols):
        raise ValueError(
            f"{NOT_ITS_SOLUTION}: it has {len(activity)} rows and {len(x)} columns, "
            f"but the problem has {problem.num_rows} and {problem.num_cols}"
        )
    value, price = np.concatenate((x, activity)), np.concatenate((reduced_costs, duals))
    residuals = solution.stats.residuals
    primal_tolerance = _LEAST_TOLERANCE + residuals.get("primal", 0)
    dual_tolerance = _LEAST_TOLERANCE + residuals.get("dual", 0)
    found = find_mismatch(problem, basis._status, value, price, objective, primal_tolerance, dual_tolerance)
    if found is not None:
        variable, fault = found
        culprit = "the objective" if variable < 0 else describe(problem, variable)
        raise ValueError(f"{NOT_ITS_SOLUTION}: {culprit} {fault}")
    return Optimum(problem, basis, objective, value, price)
