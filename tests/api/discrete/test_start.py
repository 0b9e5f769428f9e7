import pickle

import numpy as np
import pandas as pd
import pytest

import cysimplex as cs

# Two depots, which may ship up to 10 each once they are open, meet a demand of 8.
DEPOTS = cs.Problem(
    *([30, 20, 1, 1], [[0, 0, 3, 3], [-10, 0, 1, 0], [0, -10, 0, 1]], [24, None, None], [24, 0, 0], 0),
    col_upper=[1, 1, None, None],
    integer=[True, True, False, False],
    row_names=["demand", "north", "south"],
    col_names=["open north", "open south", "ship north", "ship south"],
)


@pytest.mark.parametrize(
    ("start", "objective"),
    [
        ([1, 0, 8, 0], 38),
        ([1 - 1e-7, 1, 2.667, 5.334], 58),
        ([1, np.nan, None, np.nan], 38),
        ({"open north": 1, 1: 1}, 58),
        ({"open north": 1, "ship north": 11}, 38),
        ({"ship north": 4}, 58),
        (pd.Series({"open south": 0}), 38),
    ],
)
def test_a_start_is_completed_and_kept_if_it_is_within_the_gap(start, objective):
    assert cs.solve(DEPOTS).objective == 28
    assert cs.solve(DEPOTS, start=start).objective == 28
    assert cs.solve(DEPOTS, start=start, absolute_gap=100, presolve=False).objective <= objective
    rng = np.random.default_rng(0)
    hard = cs.Solver(DEPOTS)
    planted, weights = rng.integers(2, size=40), rng.integers(1, 1000, (6, 40))
    hard.add_cols(0, np.zeros((3, 40)), 0, 1, integer=True)
    hard.add_rows(np.c_[np.zeros((6, 4)), weights], weights @ planted, weights @ planted)
    given = dict(start.items() if hasattr(start, "items") else enumerate(start)) | dict(enumerate(planted, 4))
    assert hard.solve(node_limit=1).x is None
    assert hard.solve(node_limit=1, start=given, absolute_gap=100).objective == pytest.approx(objective)


@pytest.mark.parametrize(
    ("start", "reason"),
    [
        ({"open north": 0.5}, "column 'open north' is 0.5, which is not a whole number"),
        ({"open north": 2}, r"column 'open north' is 2, which is outside \[0, 1\]"),
        ({"ship north": np.inf}, "column 'ship north' is inf, which is not finite"),
        ([0, 0, 8, 0], "it violates row 'north' by 8"),
        ({"open north": 0, "open south": 0}, "no feasible point has its values"),
        ({}, "it has no values"),
    ],
)
def test_a_start_that_cannot_be_used_gives_the_reason(start, reason):
    with pytest.warns(cs.StartWarning, match=f"the start was not used: {reason}") as caught:
        assert cs.solve(DEPOTS, start=start).objective == 28
    assert caught[0].filename == __file__


def test_a_start_that_breaks_a_set_or_has_no_search_to_start_is_reported():
    with pytest.warns(cs.StartWarning, match="column 0 and column 1 are both nonzero, in .* 'pair'"):
        cs.solve(cs.Problem([1, 1], None, sos=[cs.SOS(1, [0, 1], name="pair")]), start=[1, 1])
    with pytest.warns(cs.StartWarning, match="only branch and bound"):
        cs.solve(DEPOTS, start=[1, 0, 8, 0], relax=True)


@pytest.mark.parametrize(
    ("start", "message"),
    [
        ({"west": 1}, "no column named 'west'"),
        ([1, 0], "4 columns"),
        ("1010", "must be a vector"),
        ({0: 1, "open north": 1}, "twice"),
    ],
)
def test_a_start_for_another_problem_is_an_error(start, message):
    with pytest.raises((KeyError, TypeError, ValueError), match=message):
        cs.solve(DEPOTS, start=start)


def test_a_solvers_start_is_for_its_first_solve():
    solver = pickle.loads(pickle.dumps(cs.Solver(DEPOTS, start=np.zeros(4))))
    with pytest.warns(cs.StartWarning):
        solver.solve()
    assert solver.solve().objective == 28


def test_the_absolute_gap_ends_the_search_with_a_true_bound():
    rng = np.random.default_rng(1)
    weights = rng.integers(100, 1000, (5, 40))
    problem = cs.Problem(
        weights.sum(0) + rng.random(40), weights, None, weights.sum(1) // 2, 0, 1, maximize=True, integer=True
    )
    rough, finer = cs.solve(problem, gap=0, absolute_gap=1000), cs.solve(problem, gap=0, absolute_gap=200)
    assert rough.status == finer.status == "optimal" and rough.nodes < finer.nodes
    assert 200 < rough.bound - rough.objective <= 1000 and finer.bound - finer.objective <= 200
    assert rough.bound >= finer.objective
