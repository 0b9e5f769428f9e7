"""Minimise the greatest of several linear pieces, or maximise the least, through one more column."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._api import intake
from ..._api.axis import Axis
from ..._api.budget import Budget, method_options
from ..._api.intake import MatrixLike, VectorLike
from ..._api.intake.tables import Lines, Matrix, any_table, match_vectors
from ..._api.pickling import Record
from ...analysis._balance import balanced, balanced_tolerances, crossing, solve_closely, unit_for
from ...analysis._variables import Vector, sense
from ...problem import Problem
from ...solution import Status
from ...solver import Solver


@dataclass(frozen=True, eq=False, repr=False)
class PiecewiseOptimum(Record):
    """The result of `piecewise`. A value is None where it has no meaning for the status."""

    status: Status
    objective: float | None
    """At x: the problem's own objective plus the greatest piece, or the least in a maximisation."""
    x: Vector | None
    pieces: Vector | None
    """The value of each piece at x."""
    weights: Vector | None
    """The objective's rate of change with each piece's offset. They sum to 1, and none is negative."""
    row_duals: Vector | None
    reduced_costs: Vector | None
    """c + Qx + slopes' weights - A' row_duals."""
    dual_ray: Vector | None
    primal_ray: Vector | None
    bound: float | None
    """Of branch and bound, as in a `Solution`."""
    iterations: int
    message: str

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.12g}"
        return f"<PiecewiseOptimum: {self.status}{objective}>"


def piecewise(problem: Problem, slopes: MatrixLike, offsets: VectorLike, **options: Any) -> PiecewiseOptimum:
    """Minimise the objective plus the greatest of the pieces ``slopes @ x + offsets``.

    If the problem is a maximisation, maximise its objective plus the least piece. It may be discrete, or
    have a quadratic term.

    Parameters
    ----------
    slopes, offsets
        A row, dense or sparse, and a constant for each piece. Tables are matched by label.
    options
        As for `solve`, except `basis`, `start` and `objective_limit`.
    """
    given = balanced_tolerances(problem) | options
    chosen = method_options("piecewise", given, "basis", "start", "objective_limit")
    budget = Budget(chosen)
    slopes, offsets = _checked_pieces(problem, slopes, offsets)
    m, n, Q = problem.num_rows, problem.num_cols, problem.Q
    scaled = balanced(_epigraph(problem, slopes, offsets))
    cols, rows, unit = scaled.col_units, scaled.row_units, scaled.cost_unit
    solver = Solver(scaled.problem, **chosen)
    solution = solve_closely(solver, budget, absolute_gap=chosen["absolute_gap"] / abs(unit))

    x = pieces = objective = weights = None
    if solution.x is not None:
        x = (solution.x * cols)[:n]
        pieces = slopes @ x + offsets
        if solution.objective is not None:
            own = problem.c @ x + problem.offset + (0 if Q is None else x @ np.asarray(Q @ x) / 2)
            objective = float(own + sense(problem) * (sense(problem) * pieces).max())
    if solution.row_duals is not None:
        weights = np.maximum(solution.row_duals * unit / rows, 0)[m:] + 0.0
        weights /= weights.sum()
    return PiecewiseOptimum(
        *(solution.status, objective, x, pieces, weights),
        row_duals=_first(m, solution.row_duals, unit / rows),
        reduced_costs=_first(n, solution.reduced_costs, unit / cols),
        dual_ray=_first(m, solution.dual_ray, 1 / rows),
        primal_ray=_first(n, solution.primal_ray, cols),
        bound=None if solution.bound is None else solution.bound * unit,
        iterations=solution.iterations,
        message=crossing(problem) or solution.message,
    )


def _epigraph(problem: Problem, slopes: Any, offsets: Vector) -> Problem:
    """With a last column t, such that shift + unit t is at least each piece, or at most in a maximisation."""
    shift = float(np.clip(0, offsets.min(), offsets.max()))  # the part that all the offsets share
    unit = unit_for(slopes.data if slopes.nnz else offsets - shift)
    sides = (offsets - shift) / unit
    if abs(sides).max() >= intake.INFINITE_BOUND:
        raise ValueError("offsets differ by 1e20 times the slopes or more, which is too much to solve for")
    solver = Solver(problem)
    solver.set_objective(offset=problem.offset + shift)
    solver.add_rows(-slopes / unit, *((None, sides) if problem.maximize else (sides, None)))
    solver.add_cols(unit, np.r_[np.zeros(problem.num_rows), np.ones(len(sides))][:, None], None, None)
    return solver.problem


def _checked_pieces(problem: Problem, slopes: MatrixLike, offsets: VectorLike) -> tuple[Any, Vector]:
    from scipy.sparse import csr_array

    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    if any_table(slopes, offsets):
        lines = Lines("piece")
        table = Matrix(slopes, "slopes", lines, Axis.cols_of(problem).lines())
        (offsets,) = match_vectors(lines, offsets=offsets)
        slopes = table.matched()
    n, count, indptr, indices, data = intake.transposed_matrix(slopes, "slopes", problem.num_cols)
    if count == 0:
        raise ValueError("slopes is empty: give a row for each piece")
    offsets = intake.finite_vector(offsets, count, "offsets")
    return csr_array((data, indices, indptr), shape=(count, n)), offsets


def _first(count: int, vector: Vector | None, units: Vector) -> Vector | None:
    return None if vector is None else (vector * units)[:count] + 0.0
