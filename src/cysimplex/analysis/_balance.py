"""A problem in units in which the engine's absolute tolerances do not depend on the caller's units."""

from typing import Any, NamedTuple

import numpy as np

from .._api.budget import Budget
from .._api.engine_call import describe_crossed_bounds
from .._api.intake import INFINITE_BOUND, Columns
from .._api.options import DEFAULTS
from .._api.units import unit_near
from ..problem import Problem
from ..solution import Solution, Status
from ..solver import Solver
from ._variables import Vector, sense, stacked_bounds

_PASSES = 20
_SMALL_SHARE = 0.25  # of the bounds, and of the costs, may stay below 1
_LARGE = 1024  # data that is all larger is brought down to this; its last digits then meet the tolerances
_TOLERANCES = {"primal_tolerance": 1e-10, "dual_tolerance": 1e-10}


class Balanced(NamedTuple):
    """The problem is a minimisation. Times the units, its values and prices are the caller's, exactly."""

    problem: Problem
    value_units: Vector  # of the columns, then the rows
    cost_unit: float  # negative for a maximisation

    @property
    def col_units(self) -> Vector:
        return self.value_units[: self.problem.num_cols]

    @property
    def row_units(self) -> Vector:
        return self.value_units[self.problem.num_cols :]


def balanced_tolerances(problem: Problem) -> dict[str, float]:
    """The default tolerances for the problem's balanced form."""
    return {} if isinstance(problem, Problem) and problem.is_discrete else _TOLERANCES


def balanced(problem: Problem) -> Balanced:
    """The units are powers of two. A discrete problem keeps its own, except for that of the costs."""
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    m, n, Q = problem.num_rows, problem.num_cols, problem._hessian
    units = np.ones(n + m) if problem.is_discrete else _value_units(problem)
    c, Q = problem.c * units[:n], Q and _scaled(Q, units[:n], units[:n])
    cost_unit = sense(problem) * unit_for(c if Q is None else np.r_[c, Q.data])
    A = Columns(m, n, problem._indptr, problem._indices, problem._data)
    lower, upper = (side / units for side in stacked_bounds(problem))
    scaled = Problem(
        *(c / cost_unit, _scaled(A, 1 / units[n:], units[:n]), lower[n:], upper[n:], lower[:n], upper[:n]),
        offset=problem.offset / cost_unit,
        integer=problem.integer,
        Q=Q and Q._replace(data=Q.data / cost_unit),
        semicontinuous=problem.semicontinuous,
        sos=problem.sos,
    )
    return Balanced(scaled, units, cost_unit)


def solve_closely(solver: Solver, budget: Budget, **options: Any) -> Solution:
    """Solve, and go on with the usual tolerances if the rounding of large values exceeds the tight ones."""
    solution = budget.solve(solver, **options)
    if solution.status == Status.numerical_error:
        solution = budget.solve(solver, **options | {name: DEFAULTS[name] for name in _TOLERANCES})
    return solution


def crossing(problem: Problem) -> str | None:
    """What to say of crossed bounds, if there are any, with the caller's own names and numbers."""
    crossed = np.flatnonzero(np.greater(*stacked_bounds(problem._widened())))
    return describe_crossed_bounds(problem, int(crossed[0])) if len(crossed) else None


def unit_for(numbers: Vector) -> float:
    """Lifts small numbers to 1. A few large ones are left alone, since they may be big-M values."""
    sizes = abs(numbers[np.isfinite(numbers) & (numbers != 0)])
    if not len(sizes):
        return 1.0
    small = np.quantile(sizes, _SMALL_SHARE, method="lower")
    return unit_near(small if small < 1 else max(1, sizes.min() / _LARGE))


def _value_units(problem: Problem) -> Vector:
    """Fit the exponents of the entries by least squares (Curtis and Reid 1972), then those of the bounds."""
    m, n, rows = problem.num_rows, problem.num_cols, problem._indices
    col_counts, row_counts = np.diff(problem._indptr), np.bincount(rows, minlength=m)
    cols, exponents = np.repeat(np.arange(n), col_counts), np.log2(abs(problem._data))
    col_shifts = np.zeros(n)
    for _ in range(_PASSES):
        row_shifts = np.bincount(rows, exponents + col_shifts[cols], m) / np.maximum(row_counts, 1)
        col_shifts = np.bincount(cols, row_shifts[rows] - exponents, n) / np.maximum(col_counts, 1)
    units: Vector = np.exp2(np.r_[col_shifts, row_shifts].round())
    bounds = np.array(stacked_bounds(problem))
    units *= unit_for(bounds / units)
    largest = np.where(np.isfinite(bounds), abs(bounds), 0).max(axis=0)
    return units if np.all(largest / units < INFINITE_BOUND) else np.ones(n + m)  # no bound may be lost


def _scaled(matrix: Columns, row_factors: Vector, col_factors: Vector) -> Columns:
    factors = row_factors[matrix.indices] * np.repeat(col_factors, np.diff(matrix.indptr))
    return matrix._replace(data=matrix.data * factors)
