"""Seeded random integer programs, and their answers by enumeration or from HiGHS."""

import itertools

import numpy as np
import scipy.sparse as sp
from scipy.optimize import Bounds, LinearConstraint, milp

import cysimplex as cs

from .models import degenerate


def with_integers(p, integer, **changes):
    names = "c", "A", "row_lower", "row_upper", "col_lower", "col_upper", "offset", "maximize"
    return cs.Problem(**{name: getattr(p, name) for name in names} | changes, integer=integer)


def enumerable(seed):
    """Every column is an integer with a few values, and rows of every kind pass near a random point."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 7), rng.integers(2, 11)
    lower = rng.choice([0, 0, 0, -1, 2], n)
    upper = lower + np.where(np.arange(n) < 3, rng.integers(1, 4, n), 1)
    A = rng.integers(rng.choice([0, -9]), 20, (m, n)) * (rng.random((m, n)) < rng.uniform(0.3, 1))
    A = A * rng.choice([1, 1, 0.1, -1, 1 / 3], (m, 1))
    activity = A @ rng.integers(lower, upper + 1) + (rng.random() < 0.2) * rng.uniform(-2, 2, m)
    kind = rng.choice(["upper", "lower", "range", "equal"], m, p=[0.4, 0.3, 0.2, 0.1])
    below, above = rng.choice([0, 0.5, 3], (2, m)) * (kind != "equal")
    row_lower = np.where(kind == "upper", -np.inf, activity - below)
    row_upper = np.where(kind == "lower", np.inf, activity + above)
    c = rng.integers(-20, 21, n) * rng.choice([1, 0.25, 6]) + (rng.random() < 0.3) * rng.random(n)
    loose = rng.choice([0, 0, 0.5], (2, n))
    bounds = row_lower, row_upper, lower - loose[0], upper + loose[1]
    return cs.Problem(c, A, *bounds, rng.uniform(-3, 3), bool(rng.integers(2)), integer=True)


def feasible_points(p):
    ranges = map(np.arange, np.ceil(p.col_lower), np.floor(p.col_upper) + 1)
    points = np.array(list(itertools.product(*ranges)))
    activity = points @ p.A.toarray().T
    return points[((activity >= p.row_lower - 1e-9) & (activity <= p.row_upper + 1e-9)).all(axis=1)]


def mixed(seed):
    """Degenerate, with every shape that presolve looks for. Integer columns are boxed, so searches end."""
    p, rng = degenerate(seed, 10), np.random.default_rng([seed, 1])
    integer = rng.random(p.num_cols) < 0.6
    integer[0] = True
    scale = rng.choice([1, 1, 2, 3, 0.5], p.num_cols)
    lower, upper = p.col_lower / scale, p.col_upper / scale
    lower, upper = np.where(integer, lower.clip(-30), lower), np.where(integer, upper.clip(None, 30), upper)
    return with_integers(p, integer, c=p.c * scale, A=p.A * scale, col_lower=lower, col_upper=upper)


def fixed_charge(seed, nodes=7, arcs=28):
    """Flows that pay to open their arcs, some of them through a needlessly large capacity."""
    rng = np.random.default_rng(seed)
    tails = np.r_[np.arange(nodes), rng.integers(nodes, size=arcs - nodes)]
    heads = (tails + np.r_[np.ones(nodes, int), rng.integers(1, nodes, arcs - nodes)]) % nodes
    supply = rng.uniform(0, 9, nodes).round(1)
    supply -= rng.permutation(supply)
    capacity = np.where(rng.random(arcs) < 0.5, rng.uniform(2, 12, arcs), 10.0 ** rng.integers(2, 5))
    capacity[:nodes] = 100
    balance = np.zeros((nodes, arcs))
    balance[tails, np.arange(arcs)], balance[heads, np.arange(arcs)] = 1, -1
    A = sp.block_array([[sp.csc_array(balance), None], [sp.eye_array(arcs), sp.diags_array(-capacity)]])
    c = np.r_[rng.uniform(0, 3, arcs), rng.integers(5, 40, arcs)]
    rows = np.r_[supply, np.full(arcs, -np.inf)], np.r_[supply, np.zeros(arcs)]
    return cs.Problem(c, A, *rows, 0, np.repeat([np.inf, 1], arcs), integer=np.repeat([False, True], arcs))


def knapsacks(seed, m=4, n=18):
    """Profits follow the weights, so the bound is weak. A few columns are general or continuous."""
    rng = np.random.default_rng(seed)
    A = rng.integers(1, 100, (m, n)) * (rng.random((m, n)) < 0.8)
    c = A.mean(axis=0).round() + rng.integers(1, 20, n)
    upper, integer = rng.choice([1, 1, 1, 4], n), rng.random(n) > rng.choice([0, 0.1])
    return cs.Problem(c, A, row_upper=A.sum(axis=1) // 2, col_upper=upper, maximize=True, integer=integer)


def partitioning(seed, m=14, n=70):
    rng = np.random.default_rng(seed)
    A = np.c_[rng.random((m, n)) < 0.25, np.eye(m)]
    c = np.r_[rng.integers(5, 15, n) + 3 * A[:, :n].sum(axis=0), np.full(m, 40)]
    return cs.Problem(c, A, 1, rng.choice([1, 1, np.inf], m), col_upper=1, integer=True)


def highs_optimum(p, c=None):
    """The least c'x, by default the problem's own optimum; None if no point is feasible."""
    sign = -1 if p.maximize and c is None else 1
    result = milp(
        sign * (p.c if c is None else c),
        constraints=LinearConstraint(p.A, p.row_lower, p.row_upper),
        integrality=p.integer,
        bounds=Bounds(*_rounded_bounds(p)),
        options={"mip_rel_gap": 0, "presolve": False},
    )
    assert result.status in (0, 2), result.message
    return None if result.status else sign * result.fun + (p.offset if c is None else 0)


def _rounded_bounds(p):
    lower = np.where(p.integer, np.ceil(p.col_lower - 1e-9), p.col_lower)
    return lower, np.where(p.integer, np.floor(p.col_upper + 1e-9), p.col_upper)


def assert_integer_point(p, solution):
    x, activity = solution.x, p.A @ solution.x
    assert (x[p.integer] == x[p.integer].round()).all()
    assert (x >= p.col_lower - 1e-7).all() and (x <= p.col_upper + 1e-7).all()
    slack = 1e-7 + 1e-13 * (abs(p.A) @ abs(x))
    assert (activity >= p.row_lower - slack).all() and (activity <= p.row_upper + slack).all()
    assert np.allclose(solution.row_activity, activity, rtol=1e-12, atol=1e-9)
    if solution.status != "unbounded":
        assert np.isclose(solution.objective, p.c @ x + p.offset, rtol=1e-12, atol=1e-9)
