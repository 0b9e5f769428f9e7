"""Projections, judged by their multipliers and by exact optima over the original set."""

import itertools
import pickle
from fractions import Fraction
from math import inf, lcm

import numpy as np
import pytest
from scipy.optimize import linprog

from cysimplex import Problem, solve
from cysimplex.polyhedra import LimitError, eliminate
from tests.support.inequalities import DISGUISES, System, disguised

# Lee, Linear Programming Notes, 5.2 to 5.4 and exercise 6.4
SIX_ROWS = np.array([[1, -2], [1, 1], [1, 0], [-2, 1], [-1, 0], [0, 8]])
OCTAHEDRON = Problem(0, list(itertools.product([1, -1], repeat=3)), None, 1, None)


def check_multipliers(problem, result):
    """They give the new rows and bounds, so the projection holds the shadow of the set."""
    Y = np.hstack([result.multipliers, result.bound_multipliers])
    A = np.vstack([problem.A.toarray(), np.eye(problem.num_cols)])
    rows = np.zeros((len(Y), problem.num_cols))
    rows[:, result.cols] = result.problem.A.toarray()
    assert (abs(Y @ A - rows) <= 1e-11 * abs(Y) @ abs(A)).all()
    assert not result.bound_multipliers[:, result.cols].any()
    lower, upper = np.r_[problem.row_lower, problem.col_lower], np.r_[problem.row_upper, problem.col_upper]
    for signed, bounds in (Y, result.problem.row_upper), (-Y, -result.problem.row_lower):
        for y, bound in zip(signed, bounds, strict=True):
            terms = np.r_[y[y > 0] * upper[y > 0], y[y < 0] * lower[y < 0]]
            assert bound == inf or abs(terms.sum() - bound) <= 1e-13 * abs(terms).sum() < inf


def check(seed, disguise):
    system, problem, units, _ = disguised(seed, disguise)
    rng = np.random.default_rng(seed)
    gone = np.flatnonzero(rng.random(problem.num_cols) < 0.5)
    result = eliminate(problem, gone)
    check_multipliers(problem, result)
    if system.is_empty():
        assert result.problem.num_rows == 1 and System.of(result.problem).is_empty()
        return
    # The same multipliers on the whole numbers give exact rows, which the oracle can judge.
    cols, largest = result.cols, abs(system.A).max(axis=1, initial=0)
    row_units = abs(problem.A.toarray() / units).max(axis=1, initial=0) / np.maximum(largest, 1)
    Y = np.hstack([result.multipliers * row_units, result.bound_multipliers / units])
    Y = np.array([whole_multiple(y) for y in Y]).reshape(Y.shape)
    rows = Y @ np.vstack([system.A, np.eye(len(units))])
    assert not rows[:, gone].any()
    lower, upper = np.r_[system.row_lower, system.col_lower], np.r_[system.row_upper, system.col_upper]
    bounds = [(Y * np.where(Y * sign > 0, upper, np.where(Y, lower, 0))).sum(axis=1) for sign in (-1, 1)]
    shadow = System(rows[:, cols], *bounds, system.col_lower[cols], system.col_upper[cols])
    for i in range(len(Y)):
        assert not shadow.with_rows(np.arange(len(Y)) != i).implies(*(part[i] for part in shadow[:3]))
    for direction in rng.integers(-9, 10, (6, len(cols))):
        c = np.zeros(len(units))
        c[cols] = direction
        assert shadow.least(direction) == system.least(c)


def whole_multiple(y):
    fractions = [Fraction(entry).limit_denominator(10**5) for entry in y / abs(y).max()]
    return [float(entry * lcm(*(entry.denominator for entry in fractions))) for entry in fractions]


@pytest.mark.parametrize("disguise", DISGUISES)
def test_the_projection_is_the_shadow_and_has_no_redundant_row(disguise):
    for seed in range(20):
        check(seed, disguise)


def test_six_rows_project_to_an_interval():
    b = np.array([-2, 3, 2, 0, -1, 15])
    result = eliminate(Problem(0, SIX_ROWS, None, b, None), [0])
    shadow = System.of(result.problem)
    assert (len(shadow.A), shadow.least([1]), -shadow.least([-1])) == (2, 1.5, 1.875)
    assert (result.multipliers >= 0).all()
    assert (result.multipliers @ SIX_ROWS).tolist() == [[0, entry] for entry in shadow.A[:, 0]]
    assert (result.multipliers @ b).tolist() == shadow.row_upper.tolist()


@pytest.mark.parametrize("cols", [[0], [0, 1]])
def test_six_conflicting_rows_give_a_farkas_proof(cols):
    b = np.array([-2, 3, 2, 0, -1, 11])
    result = eliminate(Problem(0, SIX_ROWS, None, b, None), cols)
    assert solve(result.problem).status == "infeasible"
    (y,) = result.multipliers
    assert (y >= 0).all() and [*y @ SIX_ROWS, y @ b] == pytest.approx([0, 0, -1])


def test_an_octahedron_projects_to_a_square():
    square = eliminate(OCTAHEDRON, 2).problem
    rows = square.A.toarray() / square.row_upper[:, None]
    assert sorted(rows.tolist()) == [[-1, -1], [-1, 1], [1, -1], [1, 1]]


def test_a_dense_set_with_thousands_of_pairs():
    rng = np.random.default_rng(0)
    A = rng.normal(size=(40, 6))
    problem = Problem(0, A, None, 1, None)
    result = eliminate(problem, [3, 4, 5])
    check_multipliers(problem, result)
    for c in rng.normal(size=(10, 3)):
        found = linprog(c, result.problem.A, result.problem.row_upper, bounds=(None, None))
        assert found.fun == pytest.approx(linprog([*c, 0, 0, 0], A, np.ones(40), bounds=(None, None)).fun)


def test_equations_stay_equations():
    problem = Problem(0, [[1, 1, 1], [1, 2, 4]], [1, 2], [1, 2], None)
    shadow = eliminate(problem, 0).problem
    assert shadow.row_lower == shadow.row_upper
    assert (shadow.A.toarray() / shadow.row_upper).tolist() == [[1, 3]]


def test_cancellation_makes_no_row_and_hides_none():
    assert eliminate(Problem(0, [[0.1, 0.3], [-0.3, -0.9]], None, 0, None), 0).problem.num_rows == 0
    assert eliminate(Problem(0, [[1, 1 + 1e-10], [-1, -1]], None, 0, None), 0).problem.num_rows == 1


def test_all_columns_and_none():
    assert eliminate(OCTAHEDRON, slice(None)).multipliers.shape == (0, 8)
    assert (eliminate(OCTAHEDRON, []).multipliers == np.eye(8)).all()
    assert eliminate(Problem(), []).problem.num_cols == 0


def test_crossed_bounds_give_an_infeasible_problem():
    assert solve(eliminate(Problem(0, [[1, 1]], 2, 1), 0).problem).status == "infeasible"


def test_names_bounds_and_the_objective():
    problem = Problem(
        [1, 0, 2], [[1, 1, 1]], 4, 9, 0, [5, 1, 6], 7, col_names=list("xyz"), Q=np.diag([1, 0, 0])
    )
    result = pickle.loads(pickle.dumps(eliminate(problem, "y")))
    new = result.problem
    assert (new.col_names, new.col_upper.tolist(), result.cols.tolist()) == (("x", "z"), [5, 6], [0, 2])
    assert result.keeps_objective and solve(new).objective == pytest.approx(solve(problem).objective)
    result = eliminate(problem, "z")
    assert not result.keeps_objective and "without the objective" in repr(result)
    assert not result.problem.c.any() and result.problem.Q is None and result.problem.offset == 0


def test_limits_and_bad_input_raise():
    assert eliminate(OCTAHEDRON, 2, limit=4).problem.num_rows == 4
    with pytest.raises(LimitError, match="limit=3"):
        eliminate(OCTAHEDRON, 2, limit=3)
    with pytest.raises(TimeoutError):
        eliminate(OCTAHEDRON, 2, time_limit=0)
    with pytest.raises(IndexError, match="no column 3"):
        eliminate(OCTAHEDRON, 3)
    with pytest.raises(ValueError, match="relax=True"):
        eliminate(Problem([1], integer=True), 0)
