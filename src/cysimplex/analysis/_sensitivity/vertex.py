"""An optimal vertex in which the slacks and prices that are only rounding errors are exactly zero."""

from typing import NamedTuple

import numpy as np

from ...basis import BasisStatus
from ...solution import Solution
from ...solver import Solver
from .._variables import Vector, stacked_bounds

_ROUNDING = 2e-16  # of the sizes of a sum's terms
_PROBES = 8
_SAFETY = 20  # how many times the estimate an error may be


class Vertex(NamedTuple):
    """By variable: the columns, then the rows."""

    value: Vector
    price: Vector


def clean_vertex(solver: Solver, optimum: Solution) -> Vertex:
    """For a minimisation that the solver has just solved.

    No one threshold suits both far vertices and small data. So each variable's error is estimated, by
    solving with the basis for random residuals of the size that each equation has.
    """
    x, y = optimum.x, optimum.row_duals
    assert x is not None and optimum.row_activity is not None
    assert y is not None and optimum.reduced_costs is not None and optimum.basis is not None
    problem, basic = solver.problem, solver.basic_variables
    A, n = problem.A, problem.num_cols
    value, price = np.r_[x, optimum.row_activity], np.r_[optimum.reduced_costs, y]
    lower, upper = stacked_bounds(problem)
    status = np.r_[optimum.basis.col_status, optimum.basis.row_status]
    value = np.select([status == BasisStatus.lower, status == BasisStatus.upper], [lower, upper], value)

    row_errors = abs(A @ x - value[n:]) + _ROUNDING * (abs(A) @ abs(x))
    col_errors = abs(problem.c - A.T @ y - price[:n]) + _ROUNDING * (abs(problem.c) + abs(A).T @ abs(y))
    cost_errors = np.r_[col_errors, np.zeros_like(y)]
    value_noise, price_noise = np.zeros_like(value), cost_errors
    for draw in np.random.default_rng(0).normal(size=(_PROBES, len(y))):
        value_noise[basic] = np.maximum(value_noise[basic], abs(solver.solve_basis(draw * row_errors)))
        shift = solver.solve_basis(draw * cost_errors[basic], transpose=True)
        price_noise = np.maximum(price_noise, abs(np.r_[A.T @ shift, shift]))

    nearer = np.where(value - lower <= upper - value, lower, upper)
    value = np.where(np.minimum(value - lower, upper - value) <= _SAFETY * value_noise, nearer, value)
    is_opposed = value == np.where(price > 0, lower, upper)
    return Vertex(value, np.where(is_opposed & (abs(price) > _SAFETY * price_noise), price, 0))
