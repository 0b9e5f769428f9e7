"""The proof of each status, checked with NumPy and nothing of the engine's."""

import numpy as np
from pytest import approx

import cysimplex as cs

TOLERANCE = 1e-7


def stacked_bounds(problem):
    return np.r_[problem.col_lower, problem.row_lower], np.r_[problem.col_upper, problem.row_upper]


def least_value(prices, lower, upper, noise):
    """The least of prices'v over the box, where a price within its noise may meet an infinite bound."""
    bounds = np.where(prices > 0, lower, upper)
    unlimited = np.isinf(bounds)
    assert np.all((abs(prices) <= noise)[unlimited]), "a price pushes against an infinite bound"
    return prices[~unlimited] @ bounds[~unlimited]


def assert_feasible(problem, solution):
    A, x = problem.A, solution.x
    lower, upper = stacked_bounds(problem)
    values, sizes = np.r_[x, A @ x], np.r_[abs(x), abs(A) @ abs(x)]
    assert np.all(np.maximum(lower - values, values - upper) <= TOLERANCE + 1e-12 * sizes)
    assert np.all(abs(solution.row_activity - A @ x) <= 1e-12 * sizes[len(x) :])


def dual_bound(problem, solution):
    """The bound on the objective that the duals prove."""
    A, sense = problem.A, -1 if problem.maximize else 1
    y = solution.row_duals
    z = problem.c - A.T @ y
    noise = TOLERANCE + 1e-12 * np.r_[abs(problem.c) + abs(A.T) @ abs(y), abs(y)]
    assert np.all(abs(solution.reduced_costs - z) <= noise[: len(z)])
    prices = sense * np.r_[solution.reduced_costs, y]
    return sense * least_value(prices, *stacked_bounds(problem), noise) + problem.offset


def assert_proved(problem, solution):
    A, (lower, upper) = problem.A, stacked_bounds(problem)
    if solution.status == "optimal":
        assert_feasible(problem, solution)
        assert solution.objective == approx(problem.c @ solution.x + problem.offset, rel=1e-9, abs=1e-9)
        assert dual_bound(problem, solution) == approx(solution.objective, rel=1e-6, abs=1e-6)
    elif solution.status == "infeasible":
        y = solution.dual_ray
        noise = np.r_[1e-12 + 1e-9 * (abs(A.T) @ abs(y)), 0 * y]
        assert least_value(np.r_[-(A.T @ y), y], lower, upper, noise) > 0
    else:
        assert solution.status == "unbounded"
        assert_feasible(problem, solution)
        ray = solution.primal_ray
        moves, noise = np.r_[ray, A @ ray], np.r_[0 * ray, 1e-12 + 1e-9 * (abs(A) @ abs(ray))]
        assert np.all((abs(moves) <= noise) | np.isinf(np.where(moves > 0, upper, lower)))
        assert (problem.c @ ray > 0) == problem.maximize and problem.c @ ray != 0


def assert_basic(problem, solution):
    """The basis is nonsingular, and the nonbasic variables are where it says."""
    status = np.r_[solution.basis.col_status, solution.basis.row_status]
    matrix = np.hstack([problem.A.toarray(), -np.eye(problem.num_rows)])[:, status == cs.BasisStatus.basic]
    assert matrix.shape[1] == problem.num_rows == np.linalg.matrix_rank(matrix)
    values, (lower, upper) = np.r_[solution.x, solution.row_activity], stacked_bounds(problem)
    assert values == approx(np.choose(status, [lower, values, upper, 0]), abs=1e-7)


def assert_same_answer(solution, other):
    assert solution.status == other.status
    if solution.status == "optimal":
        assert solution.objective == approx(other.objective, rel=1e-7, abs=1e-7)
