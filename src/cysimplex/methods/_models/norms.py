"""Minimise a norm of r = b - Ax by iterative refinement: each round fits what the last one left of b.

So a huge constant or an outlier in b, which the first round takes out, cannot hide the rest of the data.
"""

from math import inf, sqrt

import numpy as np

from ..._api.budget import Budget, Stopped
from ..._api.options import Options
from ..._api.units import unit_near
from ...analysis._variables import Vector
from ...problem import Problem
from ...solution import Solution, Status
from ...solver import Solver
from .design import EPSILON, Design

_ROUNDS = 12  # each gains several digits
_ROUNDINGS = 16  # an error of this many roundings counts as none
_LARGEST_COST = 1e6  # of the errors that a round mends; of a larger deviation only the sign matters
_ORTHOGONAL = 1e-13  # the cosine between the deviations and each column of a sparse least-squares fit
_UNSETTLED = Status.numerical_error, "the refinement did not converge"


def least_squares(design: Design, b: Vector, budget: Budget, options: Options) -> Vector:
    if design.is_orthonormal:
        x = _projection(design, b)
        return x + _projection(design, b - design.A @ x)

    from scipy.sparse import eye_array, hstack

    # Minimise e'e / 2 subject to Az + e = r.
    A, (m, n) = design.A, design.A.shape
    squares = eye_array(n + m, format="csc").multiply(np.arange(n + m) >= n)
    solver = Solver(Problem(0, hstack([A, eye_array(m)]), 0, 0, None, None, Q=squares), **options)
    x, r, sizes = np.zeros(n), b, abs(A).T
    for _ in range(_ROUNDS):
        unit = unit_near(abs(r).max())
        solver.set_row_bounds(slice(None), r / unit, r / unit)
        solution = _optimum(solver, budget)
        assert solution.x is not None
        x = x + unit * solution.x[:n]
        r = b - A @ x
        allowed = _ORTHOGONAL * abs(r).max() + _ROUNDINGS * design.rounding(x)
        if np.all(abs(A.T @ r) <= sizes @ np.full(m, allowed)):
            return x
    raise Stopped(*_UNSETTLED)


def least_deviations(design: Design, b: Vector, norm: float, budget: Budget, options: Options) -> Vector:
    """For the 1-norm and the infinity norm.

    It solves the dual, which has a row for each coefficient and not for each point (Wagner 1959):
    maximise r'u subject to A'u = 0, with u in the unit ball of the other norm. The duals are the step in x.
    """
    m, rank = design.basis.shape
    stretch = sqrt(m) if design.is_orthonormal else 1.0  # brings the entries near 1
    solver = _dual_solver(design.basis.T * stretch, norm, options)
    x = _projection(design, b) if design.is_orthonormal else np.zeros(rank)
    u, least_rounding = np.zeros(m), EPSILON * abs(b[b != 0]).min()
    for done in range(_ROUNDS):
        r = b - design.A @ x
        # The optimality conditions are that each point, or the largest, has |r| = u r.
        rounding = design.rounding(x) + least_rounding
        if norm == inf:
            costs, error = np.r_[r, -r] - u @ r, abs(r).max() - u @ r
            rounding += EPSILON * abs(r).max() * sqrt(rank)
        else:
            costs, error = r, (abs(r) - u * r).max()
        if error <= _ROUNDINGS * rounding and (done or not error):
            return x
        unit = unit_near(error)
        costs = costs / unit
        solver.set_costs(slice(None), costs.clip(-_LARGEST_COST, _LARGEST_COST))
        solution = _optimum(solver, budget)
        assert solution.x is not None and solution.row_duals is not None
        u = solution.x[:m] - solution.x[m:] if norm == inf else solution.x
        x = x + design.coefficients(solution.row_duals[:rank] * (unit * stretch))
    raise Stopped(*_UNSETTLED)


def _projection(design: Design, b: Vector) -> Vector:
    return design.coefficients(design.basis.T @ b)


def _dual_solver(transposed: Vector, norm: float, options: Options) -> Solver:
    """For the infinity norm, u = p - q, where p and q are not negative and sum to 1."""
    if norm == 1:
        return Solver(Problem(0, transposed, 0, 0, -1, 1, maximize=True), **options)
    solver = Solver(Problem(0, transposed, 0, 0, maximize=True), **options)
    solver.add_cols(0, -transposed)
    solver.add_rows(np.ones(solver.num_cols), 1, 1)
    return solver


def _optimum(solver: Solver, budget: Budget) -> Solution:
    budget.check_time()
    solution = budget.solve(solver)
    if solution.status in (Status.infeasible, Status.unbounded):  # every fit has an optimum
        raise Stopped(Status.numerical_error, solution.message)
    if solution.status != Status.optimal:
        raise Stopped.by(solution)
    return solution
