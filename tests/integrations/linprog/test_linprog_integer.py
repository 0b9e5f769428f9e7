"""linprog with integrality, beside SciPy's."""

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose

import cysimplex as cs
from tests.support.adapters import knapsack_data

VALUES, WEIGHTS, CAPACITIES = knapsack_data()
KNAPSACK = {"c": -VALUES, "A_ub": WEIGHTS, "b_ub": CAPACITIES, "bounds": (0, 1), "integrality": 1}


def mixed_model(seed, num_cols=7):
    """Variables of all four kinds. Some of these models are infeasible."""
    rng = np.random.default_rng(seed)
    lower = rng.integers(0, 7, num_cols) / 2
    return {
        "c": rng.integers(-9, 9, num_cols),
        "A_ub": rng.integers(-4, 6, (4, num_cols)),
        "b_ub": rng.integers(-6, 20, 4),
        "A_eq": rng.integers(-2, 3, (1, num_cols)),
        "b_eq": rng.integers(0, 5, 1),
        "bounds": np.c_[lower, lower + rng.integers(1, 6, num_cols)],
        "integrality": rng.integers(0, 4, num_cols),
    }


@pytest.mark.parametrize("seed", range(40))
def test_every_kind_matches_scipy(seed):
    ours, theirs = cs.linprog(**mixed_model(seed)), scipy.optimize.linprog(**mixed_model(seed))
    assert ours.status == theirs.status
    assert ours.fun == pytest.approx(theirs.fun, abs=1e-5)  # HiGHS's points are feasible within 1e-6
    if ours.success:
        assert set(ours) == {*theirs, "basis"}
        for group in "ineqlin", "eqlin", "lower", "upper":
            assert_allclose(ours[group].marginals, theirs[group].marginals)
            assert ours[group].residual.shape == theirs[group].residual.shape


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("far", [1e12, np.inf])
@pytest.mark.parametrize(
    ("kind", "least", "expected"),
    [(2, 0, 0), (2, 0.01, 2.5), (3, 0.01, 3), (2, 25000.5, 25000.5), (3, 3e8 + 0.5, 3e8 + 1)],
)
def test_semi_variable_with_a_distant_bound(sign, far, kind, least, expected):
    bounds = sorted([sign * 2.5, sign * far])
    result = cs.linprog([sign], [[-sign]], [-least], bounds=bounds, integrality=kind)
    assert result.x == pytest.approx([sign * expected], rel=1e-12)


@pytest.mark.parametrize("kind", [2, 3])
@pytest.mark.parametrize("crossed", [(3, 2), (-2, -3), (1, -1), (0, -1)])
@pytest.mark.parametrize("other_kind", [0, 2])
def test_a_semi_variable_with_crossed_bounds_is_zero(kind, crossed, other_kind):
    given = {"c": [-1, -1], "A_ub": [[1, 1]], "b_ub": [5], "bounds": [crossed, (1, 2)]}
    for linprog in cs.linprog, scipy.optimize.linprog:
        assert linprog(**given, integrality=[kind, other_kind]).x.tolist() == [0, 2]


def test_crossed_semi_bounds_are_not_blamed_for_infeasible_rows():
    result = cs.linprog([1], [[-1]], [-1], bounds=(3, 2), integrality=2)
    assert (result.status, result.message) == (2, "The problem is infeasible.")
    assert cs.linprog([1], bounds=(3, 2), integrality=2).x.tolist() == [0]


def test_statuses_without_a_point():
    infeasible = cs.linprog([1], A_eq=[[2]], b_eq=[1], integrality=1)
    crossed = cs.linprog([1], bounds=(3, 2), integrality=1)
    unbounded = cs.linprog([-1], bounds=(2, None), integrality=3)
    late = cs.linprog(**KNAPSACK, options={"time_limit": 0})
    for result, status in (infeasible, 2), (crossed, 2), (unbounded, 3), (late, 1):
        assert (result.status, result.x, result.fun, result.lower.marginals) == (status, None, None, None)
        assert "mip_gap" not in result


@pytest.mark.parametrize(("options", "status"), [({"mip_max_nodes": 1}, 1), ({"mip_rel_gap": 0.2}, 0)])
def test_an_early_stop_brackets_the_optimum(options, status):
    result = cs.linprog(**KNAPSACK, options=options)
    assert (result.status, result.mip_node_count, result.basis) == (status, 1, None)
    assert result.mip_dual_bound < scipy.optimize.linprog(**KNAPSACK).fun <= result.fun + 1e-6
    assert result.mip_gap == pytest.approx(result.mip_dual_bound / result.fun - 1)
