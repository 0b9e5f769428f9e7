"""A problem in units in which the engine's absolute tolerances do not depend on the caller's units."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._api.budget import Budget
from .._api.engine_call import describe_crossed_bounds
from .._api.intake import INFINITE_BOUND, Columns
from .._api.options import DEFAULTS
from ..problem import Problem
from ..solution import Solution, Status
from ..solver import Solver
from ._variables import Vector, sense, stacked_bounds

WIDEST_EXPONENT = 400  # of a unit, so that no product of two overflows
_FIT_ITERATIONS = 200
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
    return float(np.nan_to_num(_units_by_group(numbers, np.zeros(len(numbers), int), 1)[0], nan=1))


def _units_by_group(numbers: Vector, groups: NDArray[Any], count: int) -> Vector:
    """`unit_for` the numbers of each group, but NaN where all are zero or infinite."""
    has_size = np.isfinite(numbers) & (numbers != 0)
    sizes, groups = abs(numbers[has_size]), groups[has_size]
    order = np.lexsort([sizes, groups])
    present, starts, lengths = np.unique(groups[order], return_index=True, return_counts=True)
    least, small = sizes[order[starts]], sizes[order[starts + (_SMALL_SHARE * (lengths - 1)).astype(int)]]
    units = np.full(count, np.nan)
    units[present] = np.ldexp(0.5, np.frexp(np.where(small < 1, small, np.maximum(1, least / _LARGE)))[1])
    return units


def fitted_units(A: Any) -> Vector:
    """Of the columns and then the rows of a sparse matrix: a least-squares fit (Curtis and Reid 1972)."""
    from scipy.sparse import csr_array
    from scipy.sparse.linalg import lsqr

    (m, n), entries = A.shape, A.tocoo()
    if not A.nnz:
        return np.ones(n + m)
    # Each entry asks that log|a_ij| + r_i + c_j = 0. The unknowns are scaled so that LSQR converges fast.
    unknowns = np.column_stack([entries.col, n + entries.row]).ravel()
    weights = np.maximum(np.bincount(unknowns, minlength=n + m), 1) ** -0.5
    equations = csr_array((weights[unknowns], unknowns, 2 * np.arange(A.nnz + 1)), shape=(A.nnz, n + m))
    exponents = weights * lsqr(equations, -np.log2(abs(entries.data)), iter_lim=_FIT_ITERATIONS)[0]
    exponents[n:] *= -1
    return np.asarray(np.exp2(exponents.round().clip(-WIDEST_EXPONENT, WIDEST_EXPONENT)))


def _value_units(problem: Problem) -> Vector:
    """The entries leave one factor open in each independent block. Its bounds settle it, or its costs."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    n, entries, units = problem.num_cols, problem.A.tocoo(), fitted_units(problem.A)
    graph = coo_array((entries.data, (entries.col, n + entries.row)), shape=(len(units), len(units)))
    count, blocks = connected_components(graph, directed=False)
    bounds = np.array(stacked_bounds(problem))
    factors = _units_by_group((bounds / units).ravel(), np.tile(blocks, 2), count)
    costs, is_cone = problem.c * units[:n], np.isnan(factors)
    by_costs = unit_for(costs * factors[blocks[:n]]) / _units_by_group(costs, blocks[:n], count)
    factors[is_cone] = np.nan_to_num(by_costs[is_cone], nan=1)
    units *= factors[blocks]
    largest = np.where(np.isfinite(bounds), abs(bounds), 0).max(axis=0)
    return units if np.all(largest / units < INFINITE_BOUND) else np.ones(len(units))  # no bound may be lost


def _scaled(matrix: Columns, row_factors: Vector, col_factors: Vector) -> Columns:
    factors = row_factors[matrix.indices] * np.repeat(col_factors, np.diff(matrix.indptr))
    return matrix._replace(data=matrix.data * factors)
