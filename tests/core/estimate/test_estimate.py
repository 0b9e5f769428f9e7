"""The first-order estimate approaches the optimum, and its error tells how near it is."""

import numpy as np
import pytest
from cysimplex._core.probes import Start
from pytest import approx

import cysimplex as cs
from tests.support import models


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("decades", [0, 2])
def test_it_approaches_the_point_and_the_duals(maximize, decades):
    p, sense = models.sparse(61, 130), -1 if maximize else 1
    p = cs.Problem(sense * p.c, p.A, p.row_lower, p.row_upper, p.col_lower, p.col_upper, 0, maximize)
    problem = models.rescaled(p, 0, decades)
    best = cs.solve(problem)
    rough, (error, x, y) = Start(problem).estimate(50)[0], Start(problem).estimate(30_000)
    assert error < 1e-3 < 1e-2 < rough
    assert np.linalg.norm(x - best.x) < 0.02 * np.linalg.norm(best.x)
    assert np.linalg.norm(sense * y - best.row_duals) < 0.02 * np.linalg.norm(best.row_duals)


def test_fitted_step_sizes_cope_with_values_of_mixed_sizes():
    """Scaling cannot see this, since the matrix is well scaled and only the optimum is not."""
    rng, A = np.random.default_rng(0), models.sparse(150, 400).A
    x = 10.0 ** rng.uniform(-2, 2, 400) * (np.arange(400) < 120)
    problem = cs.Problem(A.T @ rng.normal(size=150) + (x == 0) * rng.random(400), A, A @ x, A @ x)
    assert Start(problem).estimate(1500)[0] < 1e-3


@pytest.mark.parametrize("seed", range(4))
def test_a_good_estimate_stays_good(seed):
    assert Start(models.sparse(61, 130, seed)).estimate(60_000)[0] < 1e-4


@pytest.mark.parametrize("unit", [1e-15, 1e15])
def test_single_precision_does_not_limit_the_units(unit):
    p = models.sparse(30, 70)
    problem = cs.Problem(p.c / unit**2, p.A, p.row_lower * unit, p.row_upper * unit, 0, p.col_upper * unit)
    assert p.c @ Start(problem).estimate(5000)[1] / unit == approx(cs.solve(p).objective, rel=1e-3)


def test_the_error_stays_large_without_an_optimum():
    for c, lower in ([1, 1], 1), ([-1, -1], -1):
        assert Start(cs.Problem(c, [[1, -1], [-1, 1]], row_lower=lower)).estimate(2000)[0] > 0.1


def test_both_forms_of_the_loops_give_the_same_bits(monkeypatch):
    problem = models.sparse(61, 130)
    monkeypatch.delenv("CYSIMPLEX_SIMD", raising=False)
    vector = Start(problem).estimate(500)
    monkeypatch.setenv("CYSIMPLEX_SIMD", "portable")
    assert all(map(np.array_equal, vector, Start(problem).estimate(500)))
