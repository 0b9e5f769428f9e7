import pickle
from math import inf, nan

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import cysimplex as cs
from cysimplex.analysis import feasibility_relaxation
from tests.support import models, public
from tests.support.proofs import TOLERANCE, stacked_bounds

PLAN = cs.Problem(
    [5, 4],
    [[1, 2], [1, 1]],
    row_lower=[None, 100],
    row_upper=[120, None],
    col_lower=[0, 30],
    maximize=True,
    row_names=["metal", "orders"],
    col_names=["widgets", "gizmos"],
)


def least_total(problem, lower_weights, upper_weights):
    """By SciPy, with free columns and an inequality for each bound; None if there is no relaxation."""
    variables = np.vstack([np.eye(problem.num_cols), problem.A.toarray()])
    lower, upper = stacked_bounds(problem)
    limits = np.r_[-lower, upper]
    finite = np.isfinite(limits)
    weights = np.r_[lower_weights, upper_weights][finite]
    result = linprog(
        np.r_[np.zeros(problem.num_cols), np.where(weights < inf, weights, 0)],
        np.hstack([np.vstack([-variables, variables])[finite], -np.eye(len(weights))]),
        limits[finite],
        bounds=[(None, None)] * problem.num_cols + [(0, None if w < inf else 0) for w in weights],
    )
    assert result.status in (0, 2)
    return result.fun


def assert_consistent(problem, result):
    down = np.r_[result.col_lower_change, result.row_lower_change]
    up = np.r_[result.col_upper_change, result.row_upper_change]
    (old_lower, old_upper), (lower, upper) = stacked_bounds(problem), stacked_bounds(result.problem)
    assert np.all(down <= 0) and np.all(up >= 0)
    assert lower == approx(old_lower + down) and upper == approx(old_upper + up)
    values = np.r_[result.x, problem.A @ result.x]
    assert np.all(np.maximum(lower - values, values - upper) <= TOLERANCE)
    assert cs.solve(result.problem).status in ("optimal", "unbounded")
    return down, up


def test_moves_the_cheapest_bound():
    result = feasibility_relaxation(PLAN)
    assert result.total == approx(10)
    assert result.problem.maximize and result.problem.c.tolist() == [5, 4]
    assert_consistent(PLAN, result)


def test_weights_by_name_choose_the_bound():
    result = feasibility_relaxation(PLAN, row_lower_weights={"orders": 0.5}, col_lower_weights=inf)
    assert str(result) == "Feasibility relaxation: total 5\n  row orders: lower bound -10, to 90"
    assert result.x == approx([60, 30])
    assert repr(pickle.loads(pickle.dumps(result))) == "<FeasibilityRelaxation: total 5>"


def test_a_feasible_problem_is_unchanged():
    problem = models.sparse(20, 30)
    result = feasibility_relaxation(problem)
    assert result.total == 0 and not np.any(assert_consistent(problem, result))


def test_bounds_that_cross_by_less_than_the_tolerance_are_mended():
    problem = cs.Problem([1], [[1]], 1 + 1e-12, 1)
    assert_consistent(problem, feasibility_relaxation(problem))


def test_a_problem_with_no_rows():
    problem = cs.Problem([1], None, col_lower=3, col_upper=1)
    result = feasibility_relaxation(problem, col_lower_weights=2)
    assert (result.total, result.x.tolist(), result.col_upper_change.tolist()) == (2, [3], [2])


def test_random_totals_agree_with_another_formulation():
    outcomes = set()
    for seed in range(150):
        rng, p = np.random.default_rng(seed), models.degenerate(seed)
        n, (lower, upper) = p.num_cols, stacked_bounds(p)
        lower = lower + rng.choice([0, 2], len(lower), p=[0.8, 0.2])  # some of them cross
        problem = cs.Problem(p.c, p.A, lower[n:], upper[n:], lower[:n], upper[:n])
        below, above = rng.choice([0, 0.5, 1, 3, inf], (2, len(lower)), p=[0.05, 0.2, 0.2, 0.2, 0.35])
        weights = {
            "row_lower_weights": below[n:],
            "row_upper_weights": above[n:],
            "col_lower_weights": below[:n],
            "col_upper_weights": above[:n],
        }
        expected = least_total(problem, below, above)
        outcomes.add(None if expected is None else expected > 0)
        if expected is None:
            with pytest.raises(ValueError, match="no relaxation exists"):
                feasibility_relaxation(problem, **weights)
            continue
        result = feasibility_relaxation(problem, **weights)
        down, up = assert_consistent(problem, result)
        assert result.total == approx(expected, abs=1e-7), seed
        assert not down[below == inf].any() and not up[above == inf].any()
    assert outcomes == {None, False, True}


@pytest.mark.parametrize("entry", public.entries("infeasible", only=["bgprtr", "forest6", "woodinfe"]))
def test_public_models(entry):
    problem = public.read(entry)
    result, ones = feasibility_relaxation(problem), np.ones(problem.num_cols + problem.num_rows)
    assert_consistent(problem, result)
    assert result.total == approx(least_total(problem, ones, ones))


def test_integer_columns_need_relax_and_are_kept():
    problem = cs.Problem(0, [[1]], row_upper=-1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        feasibility_relaxation(problem)
    assert feasibility_relaxation(problem, relax=True).problem.integer.tolist() == [True]


def test_a_time_limit_is_an_error():
    with pytest.raises(TimeoutError, match="no relaxation was found"):
        feasibility_relaxation(models.sparse(200, 300), time_limit=0)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"row_lower_weights": [1, -2]}, ValueError, r"row_lower_weights\[1\] is -2.0"),
        ({"row_upper_weights": nan}, ValueError, "row_upper_weights is nan, but a weight"),
        ({"col_lower_weights": [1, 2, 3]}, ValueError, "col_lower_weights"),
        ({"col_upper_weights": {"metal": 1}}, KeyError, "no column named 'metal'"),
        ({"basis": cs.solve(PLAN).basis}, ValueError, "basis does not apply"),
    ],
)
def test_bad_input(arguments, error, message):
    with pytest.raises(error, match=message):
        feasibility_relaxation(PLAN, **arguments)
