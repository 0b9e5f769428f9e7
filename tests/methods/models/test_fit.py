from fractions import Fraction
from math import inf, sqrt

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx
from scipy.optimize import linprog

from cysimplex.methods import fit
from tests.support.rational_simplex import least

every_norm = pytest.mark.parametrize("norm", [1, 2, inf])


def true_residual(A, b, norm):
    """In rational arithmetic."""
    m, n = A.shape
    if norm == 2:  # by Gram-Schmidt
        *columns, rest = (
            np.array([Fraction(entry) for entry in line]) for line in [*A.T.tolist(), b.tolist()]
        )
        while columns:
            if (first := columns.pop()).any():
                *columns, rest = (
                    line - first * (line @ first) / (first @ first) for line in [*columns, rest]
                )
        return sqrt(rest @ rest)
    errors = np.eye(m) if norm == 1 else np.ones((m, 1))
    k, rows = errors.shape[1], np.block([[A, errors], [-A, errors]]).tolist()
    free = [-inf] * n + [0] * k, [inf] * (n + k)
    return float(least([0] * n + [1] * k, rows, [*b.tolist(), *(-b).tolist()], [inf] * 2 * m, *free))


@pytest.mark.parametrize(
    ("norm", "x", "residual"),
    [(1, [0.8, 0.8], 0.4), (2, [0.8, 13 / 15], sqrt(2 / 15)), ("inf", [0.75, 1], 0.25)],
)
def test_the_worked_example(norm, x, residual):  # Lindahl, Linear and Convex Optimization
    found = fit([[1, 1], [1, -1], [3, 2]], [2, 0, 4], norm)
    assert (found.status, found.x, found.residual) == ("optimal", approx(x), approx(residual))
    assert found.deviations == approx([x[0] + x[1] - 2, x[0] - x[1], 3 * x[0] + 2 * x[1] - 4])


def check_against_fractions(seed, norm):
    """Whole or real data of any shape and rank, in any units, with outliers and with weights."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 13), rng.integers(1, 6)
    A, b = rng.integers(-2, 3, (m, n)) * 1.0, rng.integers(-3, 4, m) * 1.0
    if seed % 2:
        A, b = rng.normal(size=(m, n)), rng.normal(size=m)
    if rng.random() < 0.3:
        A[:, 0] = 2 * A[:, -1]
    if rng.random() < 0.3:
        b[0] *= 1e9
    weights = 2.0 ** rng.integers(-8, 9, m) * (rng.random(m) < 0.9) if rng.random() < 0.3 else np.ones(m)
    A, b = A * 2.0 ** rng.integers(-40, 41, n), b * 2.0 ** rng.integers(-40, 41)
    found = fit(sp.csr_array(A) if seed % 3 == 0 else A, b, norm, weights=weights)
    rounding = 1e-13 * weights @ (abs(A) @ abs(found.x) + abs(b))
    expected = true_residual(weights[:, None] * A, weights * b, norm)
    assert found.residual == approx(expected, rel=1e-12, abs=rounding), seed
    assert np.linalg.norm(weights * (A @ found.x - b), norm) == approx(expected, rel=1e-12, abs=rounding), (
        seed
    )


@every_norm
def test_small_fits_are_optimal_to_rounding(norm):
    for seed in range(150):
        check_against_fractions(seed, norm)


@every_norm
def test_a_cubic_in_calendar_years(norm):
    years = np.arange(2000.0, 2016)
    A, b = np.vander(years, 4), np.random.default_rng(0).integers(100, size=16) * 1.0
    assert fit(A, b, norm).residual == approx(true_residual(A, b, norm), rel=1e-6)


def test_an_outlier_does_not_blur_the_one_norm_fit():
    t = np.arange(200.0)
    b = np.where(t == 50, 1e15, 0.001 * t + 0.5)
    assert fit(np.c_[t, np.ones(200)], b).x == approx([0.001, 0.5], rel=1e-12)


@every_norm
def test_a_large_sparse_matrix(norm):
    rng = np.random.default_rng(0)
    m, n = (6000, 1500) if norm == 2 else (1500, 400)
    A = sp.csr_array((rng.normal(size=2 * m), (np.arange(2 * m) // 2, rng.integers(n, size=2 * m))), (m, n))
    b = rng.normal(size=m)
    found = fit(A, b, norm)
    if norm == 2:
        assert abs(A.T @ found.deviations).max() < 1e-10
        return
    errors = sp.eye_array(m) if norm == 1 else sp.csr_array(np.ones((m, 1)))
    rows, costs = sp.block_array([[A, -errors], [-A, -errors]]), np.arange(n + errors.shape[1]) >= n
    tight = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    peer = linprog(costs, rows, np.r_[b, -b], bounds=(None, None), options=tight)
    assert found.residual == approx(peer.fun, rel=1e-8)


def test_of_many_least_squares_fits_it_gives_the_shortest():
    A, b = np.array([[1, 20, 21], [2, 10, 12], [3, 0, 3], [1, 10, 11]]), np.array([1, 2, 3, 5])
    assert fit(A, b, 2).x == approx(np.linalg.pinv(A) @ b)


@every_norm
def test_nothing_to_fit(norm):
    assert fit(np.zeros((0, 2)), [], norm).x.tolist() == [0, 0]
    assert fit(np.zeros((1, 0)), [-3], norm).residual == fit([[0]], [3], norm).residual == 3
    assert fit([[1], [2]], [0, 0], norm).residual == 0


def test_a_limit_or_an_overflow_gives_no_fit():
    rng = np.random.default_rng(0)
    found = fit(rng.normal(size=(300, 8)), rng.normal(size=300), iteration_limit=1)
    assert (repr(found), found.x) == ("<Fit: iteration_limit>", None)
    assert fit([[1e-300]], [1e19]).status == "numerical_error"


def test_tables_are_matched_by_label():
    pd = pytest.importorskip("pandas")
    A = pd.DataFrame({"slope": [1, 2, 3], "level": 1}, index=["a", "b", "c"])
    assert fit(A, pd.Series({"c": 7, "a": 3, "b": 5})).x == approx([2, 1])
    with pytest.raises(ValueError, match="'d'"):
        fit(A, pd.Series({"d": 7, "a": 3, "b": 5}))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"norm": 3}, "norm must be 1, 2 or inf, not 3"),
        ({"b": [1, np.nan]}, r"b\[1\] is nan"),
        ({"b": [1, 2, 3]}, "b has"),
        ({"weights": [1, -1]}, r"weights\[1\] is -1.0, but must not be negative"),
    ],
)
def test_bad_input(changes, message):
    with pytest.raises(ValueError, match=message):
        fit(**{"A": [[1], [2]], "b": [1, 2]} | changes)
