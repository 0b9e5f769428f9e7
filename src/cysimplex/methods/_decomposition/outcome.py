"""The best point and duals of a decomposition, and the checked Solution that they make."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..._api.budget import Budget
from ..._api.engine_call import stated_lines
from ..._api.gap import relative_gap
from ..._api.options import Options
from ...analysis import Verification, verify
from ...analysis._variables import Vector, sense
from ...problem import Problem
from ...solution import Solution, Status


class Outcome:
    def __init__(self, problem: Problem, options: Options, budget: Budget) -> None:
        self._problem, self._budget = problem, budget
        self._tolerances = {name: options[name] for name in ("primal_tolerance", "dual_tolerance")}
        self.x: Vector | None = None  # the best feasible point
        self.duals: Vector | None = None  # of every row, for the best bound on the minimisation

    def verify(self, solution: Solution | None = None, **vectors: Any) -> Verification:
        return verify(self._problem, solution, relax=True, **self._tolerances, **vectors)

    def proved(self, status: Status, message: str, **rays: Vector) -> Solution:
        """The solution with this status if its proof holds, and a numerical error if not."""
        x = None if status == Status.infeasible else self.x
        duals = self.duals if status == Status.optimal else None
        if status == Status.optimal and duals is None:
            return self.unproved(Status.numerical_error, "a block stays unbounded at the master's duals")
        solution = self.solution(status, message, x, duals, **rays)
        proof = self.verify(solution)
        if not proof:
            blame = "" if proof.worst is None else f" at {proof.worst}"
            return self.unproved(Status.numerical_error, f"the proof that it is {status} fails{blame}")
        residuals = {name: check.value for name, check in proof.checks.items() if name != "complementarity"}
        return replace(solution, stats=self._budget.stats(residuals))

    def unproved(self, status: Status, message: str) -> Solution:
        """With the point and the bound, each if it passes its own check."""
        x = self.x if self.x is not None and self.verify(x=self.x) else None
        solution = self.solution(status, message, x, self.duals)
        proof = None if solution.row_duals is None else self.verify(row_duals=solution.row_duals)
        if not proof or proof.objective is None:
            return solution
        bound = float(proof.objective)
        gap = None if solution.objective is None else relative_gap(solution.objective, bound)
        return replace(solution, bound=bound, gap=gap)

    def solution(
        self,
        status: Status,
        message: str,
        x: Vector | None = None,
        duals: Vector | None = None,
        dual_ray: Vector | None = None,
        primal_ray: Vector | None = None,
    ) -> Solution:
        problem, budget = self._problem, self._budget
        row_duals = None if duals is None else sense(problem) * duals + 0.0
        return Solution(
            status=status,
            objective=None if x is None or primal_ray is not None else float(problem.c @ x + problem.offset),
            x=x,
            row_activity=None if x is None else np.asarray(problem.A @ x),
            row_duals=row_duals,
            reduced_costs=None if row_duals is None else problem.c - problem.A.T @ row_duals,
            basis=None,
            dual_ray=dual_ray,
            primal_ray=primal_ray,
            iterations=budget.iterations,
            message=message,
            stats=budget.stats({}),
            **stated_lines(problem),
        )
