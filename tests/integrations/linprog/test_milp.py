"""milp beside SciPy's, and where it goes further."""

import numpy as np
import pytest
import scipy.optimize
from scipy.optimize import Bounds, LinearConstraint
from scipy.sparse import csr_array

import cysimplex as cs
from tests.support.adapters import knapsack_data


def mixed_model(seed, num_cols=6):
    """Variables of all four kinds, and one to three blocks of rows. Some of these models are infeasible."""
    rng = np.random.default_rng(seed)
    lower = rng.integers(0, 7, num_cols) / 2
    blocks = [
        LinearConstraint(rng.integers(-4, 6, (2, num_cols)), -np.inf, rng.integers(-6, 20, 2)),
        LinearConstraint(csr_array(rng.integers(-2, 3, (2, num_cols))), -3, [4, 9]),
        (rng.integers(0, 3, (1, num_cols)), 2, np.inf),
    ]
    return {
        "c": rng.integers(-9, 9, num_cols),
        "constraints": blocks[: 1 + seed % 3],
        "bounds": Bounds(lower, lower + rng.integers(1, 6, num_cols)),
        "integrality": rng.integers(0, 4, num_cols) * (seed % 5 > 0),
    }


@pytest.mark.parametrize("seed", range(30))
def test_every_kind_matches_scipy(seed):
    ours, theirs = cs.milp(**mixed_model(seed)), scipy.optimize.milp(**mixed_model(seed))
    assert (ours.status, ours.success) == (theirs.status, theirs.success)
    assert ours.fun == pytest.approx(theirs.fun, abs=1e-5)  # HiGHS's points are feasible within 1e-6
    assert {key: ours[key] is None for key in ours} == {key: theirs[key] is None for key in theirs}


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_a_semi_continuous_variable_jumps_to_its_lower_bound(unit):
    result = cs.milp([unit], integrality=2, bounds=(2.5, np.inf), constraints=([[unit]], unit / 2, np.inf))
    assert result.x == pytest.approx([2.5]) and result.fun == pytest.approx(2.5 * unit)


def test_a_gap_stops_the_search_early():
    values, weights, capacities = knapsack_data()
    given = {"integrality": 1, "bounds": (0, 1), "constraints": (weights, -np.inf, capacities)}
    result = cs.milp(-values, **given, options={"mip_rel_gap": 0.2})
    assert (result.status, result.mip_node_count) == (0, 1)
    assert result.mip_dual_bound < scipy.optimize.milp(-values, **given).fun <= result.fun + 1e-6


@pytest.mark.parametrize(
    ("options", "message"),
    [({"ekki": True}, "Unrecognized options"), ({"node_limit": -1}, "node_limit is -1")],
)
def test_a_bad_option_warns_and_is_ignored(options, message):
    with pytest.warns(RuntimeWarning, match=message):
        assert cs.milp([1], bounds=(1.5, 9), integrality=1, options=options).fun == 2


@pytest.mark.parametrize("given", [{"bounds": (np.inf, np.inf)}, {"constraints": ([[1]], -np.inf, -np.inf)}])
def test_an_unreachable_bound_is_infeasible(given):
    assert cs.milp([1], **given).status == 2


@pytest.mark.parametrize("given", [{"bounds": (0, None)}, {"constraints": ([[1]], np.nan, 1)}])
def test_a_missing_bound_is_refused(given):
    with pytest.raises(ValueError, match="give an infinity"):
        cs.milp([1], **given)


def test_tables_are_matched_by_label():
    pd = pytest.importorskip("pandas")
    c = pd.Series({"x": -21, "y": -11})
    A = pd.DataFrame({"y": [4, 1], "x": [7, 0]}, index=["weight", "cap"])
    upper = pd.Series({"cap": 1, "weight": 13})
    result = cs.milp(c, constraints=(A, -np.inf, upper), integrality=pd.Series({"y": 0, "x": 1}))
    assert result.x == pytest.approx([1, 1])
    with pytest.raises(ValueError, match="'z'"):
        cs.milp(c, bounds=(0, pd.Series({"x": 1, "z": 2})))
