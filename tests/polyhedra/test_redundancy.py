"""Redundant rows, judged in rational arithmetic."""

from math import inf

import numpy as np
import pytest
from scipy.linalg import null_space
from scipy.spatial import ConvexHull

from cysimplex import Problem
from cysimplex.polyhedra import redundant_rows
from tests.support.inequalities import DISGUISES, disguised


def check(seed, disguise):
    system, problem, _, _ = disguised(seed, disguise)
    dropped = redundant_rows(problem).tolist()
    assert dropped == sorted(set(dropped))
    kept = [i for i in range(problem.num_rows) if i not in dropped]
    for i in range(problem.num_rows):
        others = system.with_rows([k for k in kept if k != i])
        assert others.implies(system.A[i], system.row_lower[i], system.row_upper[i]) == (i in dropped)


@pytest.mark.parametrize("disguise", DISGUISES)
def test_the_rest_imply_the_dropped_rows_and_none_of_each_other(disguise):
    for seed in range(30):
        check(seed, disguise)


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        # Lee, Linear Programming Notes, exercise 4.3
        (Problem(0, [[1, 0], [0, 1], [1, 1], [1, -1]], row_upper=[2, 2, 4, 1]), [2]),
        # Lindahl, Linear and Convex Optimization, examples 12.1.1, 13.3.4 and 13.9.1, and exercise 13.2b
        (Problem(0, [[1, -1], [1, 1], [-1, 0]], [-2, 1, -3], col_lower=None), []),
        (Problem(0, [[3, 1, 1, -3], [3, -1, 2, -6]], 3, 3), []),
        (Problem(0, [[3, 3], [1, -1], [1, 2], [-3, -6]], None, [2, 1, 1, -1], None), []),
        (Problem(0, [[1, 0, 0], [4, 1, 0], [8, 4, 1]], None, [5, 25, 125]), []),
        (Problem(0, [[1, -2, -1, 1], [2, 5, -3, 2]], [3, 6], [3, 6]), []),
        # Lecture notes after Luenberger, Linear Programming I.4
        (Problem(0, [[1, 1, 1], [2, 3, 0]], 1, 1), []),
    ],
)
def test_textbook_examples(problem, expected):
    assert redundant_rows(problem).tolist() == expected


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        pytest.param(Problem(), [], id="nothing"),
        pytest.param(Problem(0, np.zeros((3, 0)), None, [1, -1e-30, 0]), [0, 2], id="no columns"),
        pytest.param(Problem(0, [[1, 1], [3, 3], [1, 1]], None, [1, 3, 1]), [1, 2], id="copies"),
        pytest.param(Problem(0, [[1, 1], [1, 1]], [-1, None], [1, 2]), [1], id="half a range"),
        pytest.param(Problem(0, [[1, 2], [0, 0]], [None, 0], [None, 0]), [0, 1], id="free and empty"),
        pytest.param(Problem(0, [[1], [1], [1]], [0, 2, 0], 1), [0, 2], id="crossed row"),
        pytest.param(Problem(0, [[1], [1]], [0, 2], 1, 3, 2), [0, 1], id="crossed column"),
        pytest.param(Problem(0, [[1, 1]], None, 0.3, 0, [0.1, 0.2]), [0], id="rounding"),
        pytest.param(Problem(0, [[1, 1]], None, 2 - 1e-11, 0, 1), [], id="tiny facet"),
        pytest.param(Problem(0, [[1, 1]], 1e-9, inf, 0, 1e15), [], id="tiny facet of a huge box"),
        pytest.param(Problem(0, [[1, -1]] * 3, None, [2, 1, 1.5], -1e15, 1e15), [0, 2], id="long strips"),
        pytest.param(Problem(0, [[1, -1e9], [1, 0]], None, [0, 1e9 - 1], 0, [inf, 1]), [], id="big M"),
    ],
)
def test_edge_cases(problem, expected):
    assert redundant_rows(problem).tolist() == expected


@pytest.mark.parametrize("cols", [2, 3, 5])
def test_many_rows_agree_with_the_hull_of_the_polar_points(cols):
    rng = np.random.default_rng(cols)
    A, b = rng.normal(size=(400, cols)), rng.uniform(1, 2, 400)
    expected = np.setdiff1d(np.arange(420), ConvexHull(A / b[:, None]).vertices)
    A, b = np.vstack([A, 0.3 * A[:20]]), np.append(b, 0.3 * b[:20])
    problem = Problem(0, A, None, b + A @ rng.normal(0, 100, cols), None)
    assert redundant_rows(problem).tolist() == expected.tolist()


def test_a_discrete_problem_needs_relax():
    problem = Problem(0, [[1]], None, 2, 0, 1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        redundant_rows(problem)
    assert redundant_rows(problem, relax=True).tolist() == [0]


def test_limits_and_bad_input_raise():
    problem = Problem(0, [[1, 1]], 1, 2)
    with pytest.raises(TimeoutError, match="time limit"):
        redundant_rows(problem, time_limit=0)
    with pytest.raises(TypeError, match="objective_limit"):
        redundant_rows(problem, objective_limit=0)
    with pytest.raises(TypeError, match="must be a Problem"):
        redundant_rows([[1]])


def test_many_rows_within_dependent_equations():
    rng = np.random.default_rng(0)
    A, E = rng.normal(size=(200, 5)), rng.normal(size=(2, 5))
    facets = ConvexHull(A @ null_space(E)).vertices
    rows = np.vstack([A, E, 0.3 * E[0] + 0.7 * E[1]])
    problem = Problem(0, rows, [-inf] * 200 + [0] * 3, [1] * 200 + [0] * 3, None)
    assert redundant_rows(problem).tolist() == [*np.setdiff1d(np.arange(200), facets), 202]
