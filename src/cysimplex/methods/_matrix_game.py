"""Two-player zero-sum games: one player's strategy is an LP's solution, and the other's is its duals."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._api import intake
from .._api.budget import Budget, method_options
from .._api.intake import Columns, MatrixLike
from .._api.intake.tables import Lines, Matrix, any_table
from .._api.pickling import Record
from .._api.units import unit_near
from ..analysis._variables import Vector
from ..problem import Problem
from ..solution import Status
from ..solver import Solver

_WIDEST_RANGE = 1e12  # of the largest payoff over the unit
_TOLERANCE = 1e-9  # in units of a typical payoff


@dataclass(frozen=True, eq=False)
class Equilibrium(Record):
    """The result of `matrix_game`. The fields after the status are None unless it is ``optimal``."""

    status: Status
    value: float | None
    """What the row player can be sure of on average, and the column player can hold them to."""
    row_strategy: Vector | None
    col_strategy: Vector | None


def matrix_game(payoff: MatrixLike, **options: Any) -> Equilibrium:
    """The value and optimal mixed strategies of the game in which the column player pays the row player.

    The payoffs are dense or sparse. The options are those of `solve`, except `basis` and
    `objective_limit`, and the tolerances default to 1e-9 of a typical payoff.
    """
    tolerances = {"primal_tolerance": _TOLERANCE, "dual_tolerance": _TOLERANCE}
    chosen = method_options("matrix_game", tolerances | options, "basis", "objective_limit")
    budget = Budget(chosen)
    if any_table(payoff):
        payoff = Matrix(payoff, "payoff", Lines("row"), Lines("column")).matched()
    matrix = intake.matrix(payoff, "payoff")
    m, n = matrix.num_rows, matrix.num_cols
    if m == 0 or n == 0:
        raise ValueError(f"payoff has {m} rows and {n} columns, but each player needs a move")
    # First into [-2, 2], so that no difference overflows.
    size = unit_near(abs(matrix.data).max(initial=0))
    matrix, shift, unit = _normalized(matrix._replace(data=matrix.data / size))

    # Minimise v subject to Pq <= v and sum(q) = 1.
    solver = Solver(Problem(0, matrix, row_upper=0), **chosen)
    solver.add_cols(1, np.full(m, -1.0), None, None)
    solver.add_rows(np.append(np.ones(n), 0), 1, 1)
    solution = budget.solve(solver)
    if solution.status in (Status.infeasible, Status.unbounded):  # every game has a value
        return Equilibrium(Status.numerical_error, None, None, None)
    if solution.status != Status.optimal:
        return Equilibrium(solution.status, None, None, None)
    assert solution.x is not None and solution.row_duals is not None
    value = float((solution.x[n] * unit + shift) * size)
    return Equilibrium(Status.optimal, value, _mixture(-solution.row_duals[:m]), _mixture(solution.x[:n]))


def _normalized(matrix: Columns) -> tuple[Columns, float, float]:
    """The matrix as unit P + shift. Medians keep a few huge payoffs from hiding the rest."""
    m, n, indptr, indices, data = matrix
    shift = 0.0
    if 2 * len(data) > m * n:  # otherwise the median is zero, and the matrix stays sparse
        dense = np.zeros((m, n))
        dense[indices, np.repeat(np.arange(n), np.diff(indptr))] = data
        shift = float(np.quantile(dense, 0.5, method="lower"))
        _, _, indptr, indices, data = intake.matrix(dense - shift, "payoff")
    unit = unit_near(max(np.median(abs(data)), abs(data).max() / _WIDEST_RANGE)) if len(data) else 1.0
    return Columns(m, n, indptr, indices, data / unit), shift, unit


def _mixture(weights: Vector) -> Vector:
    weights = np.where(weights > 0, weights, 0.0)
    return weights / float(weights.sum())
