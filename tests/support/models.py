"""Seeded random models."""

import numpy as np
import scipy.sparse as sp

import cysimplex as cs


def _bounds_around(rng, point, kinds):
    """Integer bounds of every kind, many of them tight at the point."""
    kind = rng.choice(["lower", "upper", "boxed", "fixed", "free"], len(point), p=kinds)
    below, above = rng.choice([0, 0, 1, 3], (2, len(point)))
    lower = np.where(np.isin(kind, ["upper", "free"]), -np.inf, point - below * (kind != "fixed"))
    upper = np.where(np.isin(kind, ["lower", "free"]), np.inf, point + above * (kind != "fixed"))
    return lower, upper


def _signed_for(rng, lower, upper):
    """Prices that push only against finite bounds."""
    prices = rng.choice([-2.0, -1, 0, 0, 1, 2], len(lower))
    return np.where(np.isinf(np.where(prices > 0, lower, upper)), 0, prices)


def degenerate(seed, size=8):
    """Small integers with ties everywhere, and parallel and dependent lines. Any status can result."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, size + 1, 2)
    density = min(1, rng.uniform(1.5, 5) / min(m, n))
    A = rng.integers(-3, 4, (m, n)) * (rng.random((m, n)) < density) * 1.0
    for lines in (A, A.T):
        for _ in range(rng.integers(3)):
            first, second, third = rng.integers(len(lines), size=3)
            lines[first] = rng.choice([-2, -1, 1, 3]) * lines[second] + rng.integers(2) * lines[third]
    return around_a_point(rng, A)


def around_a_point(rng, A, row_kinds=None):
    """Bounds of every kind near an integer point, and costs that are usually bounded."""
    m, n = A.shape
    x = rng.integers(-2, 3, n)
    col_lower, col_upper = _bounds_around(rng, x, [0.4, 0.1, 0.3, 0.05, 0.15])
    activity = A @ x + (rng.random() < 0.3) * rng.integers(-2, 3, m)
    row_lower, row_upper = _bounds_around(rng, activity, row_kinds or [0.2, 0.2, 0.15, 0.4, 0.05])
    if rng.random() < 0.7:
        c = A.T @ _signed_for(rng, row_lower, row_upper) + _signed_for(rng, col_lower, col_upper)
    else:
        c = rng.integers(-2, 3, n)
    maximize = bool(rng.integers(2))
    c = -c if maximize else c
    return cs.Problem(c, A, row_lower, row_upper, col_lower, col_upper, rng.integers(3), maximize)


def rescaled(problem, seed, decades):
    """The same problem in other units, with factors up to 10**decades either way."""
    rng = np.random.default_rng(seed)
    return _in_units(problem, *(10 ** rng.uniform(-decades, decades, size) for size in problem.A.shape))


def rescaled_exactly(problem, seed, octaves):
    """The same with powers of two, which round nothing."""
    rng = np.random.default_rng(seed)
    return _in_units(problem, *(2.0 ** rng.integers(-octaves, octaves + 1, size) for size in problem.A.shape))


def permuted(problem, seed):
    rng = np.random.default_rng(seed)
    rows, cols = map(rng.permutation, problem.A.shape)
    bounds = (
        problem.row_lower[rows],
        problem.row_upper[rows],
        problem.col_lower[cols],
        problem.col_upper[cols],
    )
    A, Q = problem.A[rows][:, cols], None if problem.Q is None else problem.Q[cols][:, cols]
    return cs.Problem(problem.c[cols], A, *bounds, problem.offset, problem.maximize, Q=Q)


def _in_units(problem, rows, cols):
    A = sp.diags_array(rows) @ problem.A @ sp.diags_array(cols)
    return cs.Problem(
        problem.c * cols,
        A,
        problem.row_lower * rows,
        problem.row_upper * rows,
        problem.col_lower / cols,
        problem.col_upper / cols,
        problem.offset,
        problem.maximize,
        Q=None if problem.Q is None else sp.diags_array(cols) @ problem.Q @ sp.diags_array(cols),
    )


def sparse(m, n, seed=0, per_column=4, boxed=0.3):
    """A feasible and bounded model with real data, which takes about as many pivots as it has rows."""
    rng = np.random.default_rng(seed)
    rows, cols = rng.integers(m, size=n * per_column), np.repeat(np.arange(n), per_column)
    A = sp.csc_array((rng.uniform(-2, 2, len(rows)), (rows, cols)), shape=(m, n))
    activity = A @ rng.random(n)
    is_equation = rng.random(m) < 0.4
    duals = np.where(is_equation, rng.normal(size=m), -rng.random(m))
    return cs.Problem(
        A.T @ duals + rng.random(n),
        A,
        row_lower=np.where(is_equation, activity, -np.inf),
        row_upper=activity + ~is_equation * rng.random(m),
        col_upper=np.where(rng.random(n) < boxed, 1.0, np.inf),
    )


def endless():
    """Its bases and its normal equations both fill in, so no test waits for any method to finish it."""
    return sparse(6000, 15000, per_column=20)


def trend(points, smoothing=1000.0):
    """A piecewise-linear fit to a noisy series, in the 1-norm. It is banded, and badly conditioned."""
    rng = np.random.default_rng(0)
    series = 0.3 * np.cumsum(rng.normal(size=points)) + rng.normal(size=points)
    bends = sp.diags_array([1.0, -2, 1], offsets=[0, 1, 2], shape=(points - 2, points))
    same, kinks = sp.eye_array(points), sp.eye_array(points - 2)
    A = sp.block_array([[same, same, -same, None, None], [bends, None, None, kinks, -kinks]])
    c = np.r_[np.zeros(points), np.ones(2 * points), np.full(2 * points - 4, smoothing)]
    rhs = np.r_[series, np.zeros(points - 2)]
    return cs.Problem(c, A, rhs, rhs, np.where(c == 0, -np.inf, 0))


def wide(seed, m=100, n=21_000):
    """Covering or partitioning with far more columns than rows. It is sometimes infeasible or unbounded."""
    rng = np.random.default_rng(seed)
    rows, cols = rng.integers(m, size=4 * n), np.repeat(np.arange(n), 4)
    A = sp.csc_array((rng.integers(1, 4, 4 * n) * 1.0, (rows, cols)), shape=(m, n))
    c, demand = rng.integers(1, 30, n) * 1.0, rng.integers(1, 9, m) * rng.choice([1.0, 1, 40])
    c[:3] *= rng.choice([1, 1, -1])
    is_equation = rng.random(m) < rng.choice([0, 1])
    upper = rng.choice([np.inf, np.inf, 1, 0.02])
    sense = rng.choice([1, -1])
    return cs.Problem(
        sense * c, A, demand, np.where(is_equation, demand, np.inf), 0, upper, 7, bool(sense < 0)
    )
