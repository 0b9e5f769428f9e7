"""Optimise objectives in order of priority, each over the optima of those before it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._api import intake
from ..._api.budget import Budget, method_options
from ..._api.intake import MatrixLike, VectorLike
from ..._api.pickling import Record
from ..._api.units import unit_near
from ...analysis._variables import Vector, require_linear, stacked_bounds
from ...basis import BasisStatus
from ...problem import Problem
from ...solution import Solution, Status
from ...solver import Solver
from .._variants import with_costs
from .objectives import Senses, checked_objectives, matched_objectives

_ZERO_PRICE = 1e-12  # of the largest cost plus the sizes of the price's terms


@dataclass(frozen=True, eq=False)
class LexicographicOptimum(Record):
    """The result of `lexicographic`. A value is None where it has no meaning for the status."""

    status: Status
    points: Vector | None
    """The value of each objective at x."""
    x: Vector | None
    """Feasible, and optimal for the first `levels` objectives; None if no point was found."""
    levels: int
    """How many objectives were optimised. Short of all, the status is that of the next one."""
    dual_ray: Vector | None
    primal_ray: Vector | None
    """Improves the next objective without end, and worsens no earlier one."""
    iterations: int
    message: str


def lexicographic(
    problem: Problem,
    objectives: MatrixLike,
    *,
    maximize: Senses = None,
    absolute_loss: VectorLike = 0.0,
    relative_loss: VectorLike = 0.0,
    **options: Any,
) -> LexicographicOptimum:
    """Optimise each objective in turn, without giving up what the earlier ones reached.

    Parameters
    ----------
    objectives
        A row of costs for each, the most important first. The problem's own costs and offset play no part.
        The columns of a DataFrame are matched with the problem's by label.
    maximize
        The sense of all the objectives, or of each; the problem's by default.
    absolute_loss, relative_loss
        What each objective may give up for later ones: the larger of an amount and a share of its optimum.
    options
        As for `solve`, except `objective_limit`. The time and iteration limits count over the whole call.
    """
    chosen = method_options("lexicographic", options, "objective_limit")
    budget = Budget(chosen)
    require_linear(problem, "lexicographic")
    objectives, maximize, absolute_loss, relative_loss = matched_objectives(
        problem, objectives, maximize=maximize, absolute_loss=absolute_loss, relative_loss=relative_loss
    )
    costs, signs = checked_objectives(problem, objectives, maximize)
    absolute = _losses(absolute_loss, len(costs), "absolute_loss")
    relative = _losses(relative_loss, len(costs), "relative_loss")
    if chosen["relax"]:
        problem = problem._widened()
    solver = Solver(with_costs(problem, np.zeros(problem.num_cols)), **chosen)
    x, levels = None, 0
    for level, cost in enumerate(signs[:, None] * costs):
        unit = _unit(cost)
        solver.set_costs(slice(None), cost / unit)
        solution = budget.solve(solver)
        if solution.x is not None and (x is None or solution.status in (Status.optimal, Status.unbounded)):
            x = solution.x
        if solution.status != Status.optimal or x is None:
            break
        levels += 1
        loss = max(absolute[level], relative[level] * abs(cost @ x))
        if loss > 0 or solution.basis is None:
            solver.add_rows(cost / unit, None, (cost @ x + loss) / unit)
        else:
            _hold_optimal_face(solver, solution)

    status, message, dual_ray = solution.status, solution.message, solution.dual_ray
    if status == Status.infeasible and levels:
        status, message, dual_ray = Status.numerical_error, "rounding has cut off the earlier optimum", None
    message = (
        "x is optimal for each objective in turn"
        if levels == len(costs)
        else f"objectives[{levels}]: {message}"
    )
    points = None if x is None else costs @ x
    return LexicographicOptimum(
        status, points, x, levels, dual_ray, solution.primal_ray, budget.iterations, message
    )


def _losses(values: VectorLike, count: int, argument: str) -> Vector:
    losses = intake.finite_vector(values, count, argument)
    if losses.min() < 0:
        raise ValueError(f"{argument} must not be negative, and has {losses.min()}")
    return losses


def _unit(cost: Vector) -> float:
    """Moves the costs only as far as makes their range include 1, so that small ones still count."""
    sizes = abs(cost[cost != 0])
    return unit_near(np.clip(1, sizes.min(), sizes.max())) if len(sizes) else 1.0


def _hold_optimal_face(solver: Solver, optimum: Solution) -> None:
    """By complementary slackness, the optima are the points where each variable with a price stays put."""
    assert optimum.basis is not None and optimum.row_duals is not None and optimum.reduced_costs is not None
    problem, y = solver.problem, optimum.row_duals
    n, entries = problem.num_cols, abs(problem._data)
    terms = np.bincount(
        np.repeat(np.arange(n), np.diff(problem._indptr)), entries * abs(y)[problem._indices], n
    )
    row_sizes = np.bincount(problem._indices, entries, problem.num_rows)
    prices = np.r_[optimum.reduced_costs, y * row_sizes]
    zero = _ZERO_PRICE * (abs(problem.c).max(initial=0) + np.r_[terms, np.zeros_like(y)])
    status = np.r_[optimum.basis.col_status, optimum.basis.row_status]
    lower, upper = stacked_bounds(problem)
    lower, upper = (
        np.where((status == BasisStatus.upper) & (prices < -zero), upper, lower),
        np.where((status == BasisStatus.lower) & (prices > zero), lower, upper),
    )
    solver.set_col_bounds(slice(None), lower[:n], upper[:n])
    solver.set_row_bounds(slice(None), lower[n:], upper[n:])
