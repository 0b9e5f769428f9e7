"""The first-order estimate approaches the optimum."""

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
    x, y = Start(problem).estimate(30_000)
    assert np.linalg.norm(x - best.x) < 0.02 * np.linalg.norm(best.x)
    assert np.linalg.norm(sense * y - best.row_duals) < 0.02 * np.linalg.norm(best.row_duals)


def error_after(problem, iterations):
    best, (x, _) = cs.solve(problem, method="dual"), Start(problem).estimate(iterations)
    return np.linalg.norm(x - best.x) / np.linalg.norm(best.x)


def test_columns_at_rest_do_not_hold_the_others_back():
    """Only one column in thirty moves near the optimum. Equal paces leave an error of about 0.04."""
    assert error_after(models.sparse(100, 3000), 800) < 0.01


@pytest.mark.parametrize("seed", range(4))
def test_a_good_estimate_stays_good(seed):
    assert error_after(models.sparse(61, 130, seed), 60_000) < 1e-3


@pytest.mark.parametrize("unit", [1e-15, 1e15])
def test_single_precision_does_not_limit_the_units(unit):
    p = models.sparse(30, 70)
    problem = cs.Problem(p.c / unit**2, p.A, p.row_lower * unit, p.row_upper * unit, 0, p.col_upper * unit)
    assert p.c @ Start(problem).estimate(5000)[0] / unit == approx(cs.solve(p).objective, rel=1e-3)


def test_both_forms_of_the_loops_give_the_same_bits(monkeypatch):
    problem = models.sparse(61, 130)
    monkeypatch.delenv("CYSIMPLEX_SIMD", raising=False)
    vector = Start(problem).estimate(500)
    monkeypatch.setenv("CYSIMPLEX_SIMD", "portable")
    assert all(map(np.array_equal, vector, Start(problem).estimate(500)))
