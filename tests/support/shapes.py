"""Seeded models with the shapes that the solver takes a detour for. Any status can result."""

import numpy as np
import scipy.sparse as sp

import cysimplex as cs
from tests.support import models


def network(seed, m=60, n=300):
    """A flow problem in disguise: rows have either sign, columns any size, and some arcs lack an end."""
    rng = np.random.default_rng(seed)
    tails = rng.integers(m, size=n)
    heads = (tails + rng.integers(1, m, size=n)) % m
    has_end = rng.random((2, n)) >= rng.choice([0, 0.1])
    A = np.zeros((m, n))
    A[tails, np.arange(n)], A[heads, np.arange(n)] = 1.0 * has_end[0], -1.0 * has_end[1]
    A *= rng.choice([-1, 1], (m, 1)) * rng.choice([1, 1, 0.25, 3], n)
    return models.around_a_point(rng, A, row_kinds=[0, 0, 0, 1, 0] if rng.random() < 0.3 else None)


def tall(seed, m=500, n=8):
    """Far more rows than columns, apart from residual columns with one entry each."""
    rng = np.random.default_rng(seed)
    rows = rng.integers(m, size=rng.choice([0, 40]))
    residuals = np.eye(m)[:, rows] * rng.choice([-2, -1, 1, 4], len(rows))
    A = np.c_[rng.integers(-9, 10, (m, n)), residuals]
    return models.around_a_point(rng, A, row_kinds=[0.4, 0.4, 0.16, 0.002, 0.038])


def least_deviations(m, n, seed=0):
    """Minimise |Ax - b|_1, with a column for each sign of each residual."""
    rng = np.random.default_rng(seed)
    A, b, residuals = rng.normal(size=(m, n)), rng.normal(size=m), sp.eye_array(m)
    cost, lower = np.r_[np.zeros(n), np.ones(2 * m)], np.r_[np.full(n, -np.inf), np.zeros(2 * m)]
    return cs.Problem(cost, sp.hstack([A, residuals, -residuals]), b, b, lower)


def side_by_side(problems, seed=0):
    """One minimisation with these as its independent blocks, whose rows and columns are shuffled."""
    cost = np.concatenate([-p.c if p.maximize else p.c for p in problems])
    names = "row_lower", "row_upper", "col_lower", "col_upper"
    bounds = (np.concatenate([getattr(p, name) for p in problems]) for name in names)
    return models.permuted(cs.Problem(cost, sp.block_diag([p.A for p in problems]), *bounds), seed)
