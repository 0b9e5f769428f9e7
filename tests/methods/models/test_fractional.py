from collections import Counter
from math import inf, isinf

import numpy as np
import pytest
from gmpy2 import mpq
from pytest import approx

import cysimplex as cs
from cysimplex.benchmark import _catalogue
from cysimplex.methods import fractional
from tests.support import integer_models, models, public
from tests.support.hulls import cone_rows
from tests.support.inequalities import System
from tests.support.rational_simplex import least
from tests.support.units import DISGUISES, assert_within, in_units


def true_ratio(p, d, d0):
    """The kind of answer and the best ratio, by the transformation of Charnes and Cooper in fractions."""
    system, sense = System.of(p), -1 if p.maximize else 1
    if system.is_empty():
        return "infeasible", None
    if not (system.least(d) + d0 > 0 or system.least(-d) - d0 > 0):
        return "pole", None
    sign = 1 if system.least(d) + d0 > 0 else -1
    top, bottom = (sign * sense * np.r_[p.offset, p.c]).tolist(), (sign * np.r_[d0, d]).tolist()
    H = cone_rows(system).tolist()
    best = least(
        top, [*H, bottom], [0] * len(H) + [1], [inf] * len(H) + [1], [-inf] * len(top), [inf] * len(top)
    )
    if isinf(best):
        return "infinite", sense * best
    constant, *slopes = (mpq(a) - best * mpq(b) for a, b in zip(top, bottom, strict=True))
    is_attained = least(slopes, *(part.tolist() for part in system)) + constant == 0
    return "optimal" if is_attained else "approached", float(sense * best)


def check_against_fractions(seed, disguise):
    problem, rng = models.degenerate(seed, 6), np.random.default_rng([seed, 1])
    d = rng.integers(0, 3, problem.num_cols) * (
        1.0 * np.isfinite(problem.col_lower) - np.isfinite(problem.col_upper)
    )
    d += rng.integers(-1, 2, problem.num_cols) * (rng.random(problem.num_cols) < 0.2)
    d, d0 = np.split(rng.choice([1, 1, -1]) * np.r_[d, rng.integers(20)], [-1])
    kind, ratio = true_ratio(problem, d, int(d0[0]))
    given, units, money = in_units(problem, seed, disguise)
    scale = 1.0 if disguise == "plain" else 2.0 ** rng.integers(-30, 31)
    arguments = given, d * units * scale, d0[0] * scale
    if kind == "pole":
        with pytest.raises(ValueError, match="the denominator ranges from"):
            fractional(*arguments)
        return kind
    found = fractional(*arguments)
    assert found.status == ("unbounded" if kind in ("infinite", "approached") else kind), seed
    if kind == "infeasible":
        assert disguise != "plain" or cs.verify(problem, dual_ray=found.dual_ray)
        return kind
    assert found.objective * scale / money == approx(ratio, abs=1e-9), seed
    x = found.x * units
    assert_within(problem, x)
    if kind == "optimal":
        assert (problem.c @ x + problem.offset) / (d @ x + d0[0]) == approx(ratio, abs=1e-9), seed
    else:
        ray = found.primal_ray * units / abs(found.primal_ray * units).max()
        assert_within(problem, x + 1000 * ray)
        rise, run = problem.c @ ray, d @ ray
        assert (rise / run == approx(ratio)) if kind == "approached" else (run == approx(0) != rise), seed
    return kind


@pytest.mark.parametrize("disguise", DISGUISES)
def test_every_kind_of_answer_in_any_units(disguise):
    kinds = Counter(check_against_fractions(seed, disguise) for seed in range(200))
    assert len(kinds) == 5 and min(kinds.values()) >= 3


def check_against_enumeration(seed):
    problem, rng = integer_models.enumerable(seed), np.random.default_rng([seed, 1])
    d, points = rng.integers(0, 5, problem.num_cols), integer_models.feasible_points(problem)
    d0 = 1 - d @ np.ceil(problem.col_lower)
    found = fractional(problem, d, d0)
    assert found.status == ("optimal" if len(points) else "infeasible"), seed
    if len(points):
        ratios = (points @ problem.c + problem.offset) / (points @ d + d0)
        assert found.objective == approx(ratios.max() if problem.maximize else ratios.min(), abs=1e-6), seed


def test_integer_columns():
    for seed in range(60):
        check_against_enumeration(seed)


def test_the_duals_are_the_rates_of_change_of_the_ratio():
    def best(b):
        return fractional(
            cs.Problem([5, 4], [[1, 2], [1, 1], [2, 1]], row_upper=b, maximize=True), [1, 1], 50
        )

    b = np.array([120.0, 70, 100])
    rates = [(best(b + step).objective - best(b - step).objective) / 2e-4 for step in 1e-4 * np.eye(3)]
    assert best(b).objective == approx(310 / 120) and best(b).row_duals == approx(rates, abs=1e-8)


def test_a_huge_bound_does_not_hide_a_near_optimum():
    # (x - y + 1) / (x + 1) is 1 far out in x, and least at the corner (0, 2).
    problem = cs.Problem([1, -1], col_upper=[1e15, 2], offset=1)
    assert fractional(problem, [1, 0], 1).x.tolist() == [0, 2]


def test_terms_that_cancel_at_the_optimum():
    problem = public.read(*_catalogue.select("netlib", only=["share1b"]))
    d = np.random.default_rng(0).random(problem.num_cols)
    d0 = d @ cs.solve(problem).x + 1
    found = fractional(problem, d, d0)
    assert found.status == "optimal"
    excess = integer_models.highs_optimum(problem, problem.c - found.objective * d)
    assert excess == approx(found.objective * d0, rel=1e-9)


def test_a_limit_that_no_point_attains():
    found = fractional(cs.Problem([2], offset=1, maximize=True), [1], 1)
    assert repr(found) == "<FractionalOptimum: unbounded, approaches 2>"


def test_a_series_is_matched_by_label():
    pd = pytest.importorskip("pandas")
    problem = cs.Problem([1, 1], [[1, 1]], 1, 1, col_names=["x", "y"])
    assert fractional(problem, pd.Series({"y": 1, "x": 4})).x.tolist() == [1, 0]


def test_limits_and_bad_input():
    problem = cs.Problem([1, 1], [[1, 1]], 1, 2)
    assert fractional(problem, [1, 2], time_limit=0).status == "time_limit"
    with pytest.raises(ValueError, match="ranges from -2 to 2"):
        fractional(problem, [1, -1])
    with pytest.raises(ValueError, match="denominator has"):
        fractional(problem, [1, 2, 3])
