from itertools import product
from math import inf

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from cysimplex.analysis import dual, verify
from tests.support import models
from tests.support.textbook import CASES

BOUNDS = [
    (-inf, inf),
    (0, inf),
    (1, inf),
    (-inf, 0),
    (-inf, 2),
    (0, 2),
    (-1, 0),
    (-1, 2),
    (0, 0),
    (1, 1),
    (2, 1),
]


def row_duals_from(problem, dual_x):
    lower, upper, m = problem.row_lower, problem.row_upper, problem.num_rows
    ranged = np.flatnonzero(np.isfinite(lower) & np.isfinite(upper) & (lower != upper))
    y = dual_x[:m].copy()
    y[ranged] += dual_x[m : m + len(ranged)]
    return y


def assert_duality(problem):
    primal, other = cs.solve(problem), cs.solve(dual(problem))
    if primal.status == "optimal":
        assert other.objective == approx(primal.objective, rel=1e-9, abs=1e-9)
        assert verify(problem, x=other.row_duals, row_duals=row_duals_from(problem, other.x))
    else:
        assert (primal.status, other.status) in [
            ("unbounded", "infeasible"),
            ("infeasible", "unbounded"),
            ("infeasible", "infeasible"),
        ]


@pytest.mark.parametrize("name", CASES)
def test_textbook(name):
    case = CASES[name]
    assert_duality(case.problem)
    solution = cs.solve(dual(case.problem))
    assert solution.objective == approx(case.objective)
    if case.row_duals is not None:
        assert solution.x == approx(case.row_duals)


def test_the_symmetric_form_has_the_textbook_dual():
    problem = CASES["gadgets"].problem
    other = dual(problem)
    assert not other.maximize
    assert other.c.tolist() == [120, 70, 100]
    assert np.array_equal(other.A.toarray(), problem.A.T.toarray())
    assert (other.row_lower.tolist(), other.row_upper.tolist()) == ([5, 4], [inf, inf])
    assert (other.col_lower.tolist(), other.col_upper.tolist()) == ([0] * 3, [inf] * 3)
    assert other.name is other.row_names is other.col_names is None


@pytest.mark.parametrize(("cost", "maximize"), list(product([-3, 3], [False, True])))
def test_every_kind_of_row_with_every_kind_of_column(cost, maximize):
    for row, col in product(BOUNDS, BOUNDS):
        assert_duality(cs.Problem([cost], [[1.5]], *row, *col, offset=7, maximize=maximize))


def test_random_models_and_their_duals():
    for seed in range(80):
        problem = models.degenerate(seed)
        assert_duality(problem)
        assert_duality(dual(problem))


def test_no_rows_and_no_columns():
    assert_duality(cs.Problem([1, -1], None, col_lower=2, col_upper=3, offset=4))
    assert_duality(cs.Problem([], np.zeros((2, 0)), row_lower=-1, row_upper=1, offset=4))


def test_names_are_kept_and_stay_distinct():
    names = {"name": "mix", "row_names": ["r", "x.upper"], "col_names": ["x", "y"]}
    other = dual(cs.Problem([1, 1], np.eye(2), [1, 1], [2, inf], [0, 1], [5, inf], **names))
    assert (other.name, other.row_names) == ("mix.dual", ("x", "y"))
    assert other.col_names == ("r", "x.upper", "r.upper", "y.lower", "x.upper_")
    assert dual(cs.Problem([1], [[1]], col_upper=2, col_names=["x"])).col_names == ("R0", "x.upper")


def test_integer_columns_need_relax():
    problem = cs.Problem([1], [[2]], row_lower=1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        dual(problem)
    assert cs.solve(dual(problem, relax=True)).objective == 0.5


def test_a_cost_that_would_read_as_no_bound_is_refused():
    with pytest.raises(ValueError, match="cost of column 1"):
        dual(cs.Problem([1, 1e20], [[1, 1]]))
