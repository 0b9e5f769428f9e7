"""The steps are those of each method, and the arguments do what they say."""

import pickle
from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import cysimplex as cs
from cysimplex import textbook

INTERIOR = [textbook.affine_scaling, textbook.karmarkar, textbook.path_following]
WITH_START = [*INTERIOR, textbook.ellipsoid, textbook.ball_method]
METHODS = [textbook.primal_dual, *WITH_START]
A, B = np.array([[1, 2], [1, 1], [2, 1]]), np.array([120, 70, 100])
GADGETS = cs.Problem([5, 4], A, row_upper=B, maximize=True, col_names=["widgets", "gizmos"])
TRIANGLE = cs.Problem([1, 2, 3], [[1, 1, 1]], 1, 1)
DIET = cs.Problem([7.5, 20], [[2, 1], [2, 4], [0, 4]], row_lower=[6, 12, 4])


def test_the_printed_affine_step():
    # Lecture notes after Luenberger, Linear Programming VIII
    run = textbook.affine_scaling(TRIANGLE, start=[1 / 3] * 3, step_fraction=0.98)
    assert_allclose(run.path[1], [0.66, 1 / 3, 0.02 / 3], rtol=1e-12)
    assert (run.status, run.objective, run.x.tolist()) == ("optimal", 1, [1, 0, 0])


def test_affine_steps_follow_the_formula_for_inequalities():
    G, h = np.vstack([A, -np.eye(2)]), np.r_[B, 0, 0]
    path = textbook.affine_scaling(GADGETS, start=[2, 30], step_fraction=0.5).path
    for x, following in pairwise(path[:9]):
        scaled = G / (h - G @ x)[:, None]
        d = np.linalg.solve(scaled.T @ scaled, [5, 4])
        assert_allclose(following, x + 0.5 * d / max(scaled @ d))


def test_the_primal_dual_method_admits_the_cheapest_column_first():
    run = textbook.primal_dual(cs.Problem([1, 3], [[1, 0], [1, 1]], [1, 4], [1, 4]))
    assert np.unique(run.path, axis=0).tolist() == [[0, 0], [1, 0], [1, 3]]


def test_the_ellipsoid_first_moves_along_the_normal_of_its_cut():
    first, second = textbook.ellipsoid(GADGETS, start=[20, -5]).path[:2]
    assert second[0] == pytest.approx(first[0]) and second[1] > 0


@pytest.mark.parametrize("fraction", [0.5, 1, 1.9])
def test_the_ball_method_projects_onto_the_farthest_row_in_the_callers_units(fraction):
    problem = cs.Problem([1, 1], [[3, 400], [1000, 0]], row_lower=[1600.09, 10])
    run = textbook.ball_method(problem, step_fraction=fraction)
    assert_allclose(run.path[1], fraction * np.array([0.03, 4]))
    assert run.status == "optimal" and "not optimised" in run.message and run.row_duals is None


@pytest.mark.parametrize("method", INTERIOR)
@pytest.mark.parametrize("fraction", [0.1, 0.5, 0.999])
def test_a_path_from_the_interior_stays_there(method, fraction):
    run = method(GADGETS, start={"gizmos": 2, "widgets": 35}, step_fraction=fraction)
    assert run.path[0].tolist() == [35, 2]
    assert (run.path > 0).all() and (run.path @ A.T < B + 1e-9).all()
    assert_allclose(run.path[-2], [30, 40], rtol=1e-4)  # the method itself gets there, before any rounding
    assert_array_equal(run.path[-1], run.x)


@pytest.mark.parametrize("method", INTERIOR)
def test_shorter_steps_are_more(method):
    assert method(DIET, step_fraction=0.2).iterations > 2 * method(DIET, step_fraction=0.9).iterations


@pytest.mark.parametrize("method", WITH_START)
def test_a_start_keeps_its_place_along_a_line(method):
    run = method(cs.Problem([1, 0], [[1, 0]], row_lower=1, col_lower=None), start=[3, 7])
    assert set(run.path[:, 1]) == {7}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("limit", [0, 1])
def test_the_iteration_limit(method, limit):
    problem = cs.Problem([1, 2], [[1, 3], [1, -1]], [7, 1], [7, 1.5])
    run = method(problem, iteration_limit=limit)
    assert (run.status, run.iterations, run.x, run.objective) == ("iteration_limit", limit, None, None)
    assert_array_equal(run.path, method(problem).path[: limit + 1])


@pytest.mark.parametrize("method", METHODS)
def test_the_time_limit(method):
    assert method(DIET, time_limit=0).status == "time_limit"


@pytest.mark.parametrize("method", METHODS)
def test_a_run_is_named_and_can_be_pickled(method):
    run = method(DIET)
    copy = pickle.loads(pickle.dumps(run))
    assert repr(copy) == repr(run) and repr(run).startswith(f"<Run of {method.__name__}: optimal, objective")
    assert_array_equal(copy.path, run.path)


@pytest.mark.parametrize("method", METHODS)
def test_the_engine_is_not_called(method, monkeypatch):
    monkeypatch.setattr(cs.solver, "Engine", None)
    monkeypatch.setattr(cs.solver, "native", None)
    with pytest.raises((TypeError, AttributeError)):
        cs.solve(DIET)
    assert method(DIET).status == "optimal"


@pytest.mark.parametrize("method", WITH_START)
def test_a_series_is_matched_by_label(method):
    start = pytest.importorskip("pandas").Series({"gizmos": 2.0, "widgets": 35.0})
    assert method(GADGETS, start=start).path[0].tolist() == [35, 2]


@pytest.mark.parametrize("method", INTERIOR)
@pytest.mark.parametrize(
    ("problem", "start", "message"),
    [
        (GADGETS, [0, 1], r"strictly inside the bounds, but column 'widgets' is 0"),
        (GADGETS, [45, 20], r"row 2 is 110 and its bounds are \[-inf, 100\]"),
        (TRIANGLE, [1, 1, 1], "satisfy the equations, but row 0 is 3 and not 1"),
    ],
)
def test_a_start_must_be_interior(method, problem, start, message):
    with pytest.raises(ValueError, match=message):
        method(problem, start=start)


@pytest.mark.parametrize("method", WITH_START)
def test_a_start_must_be_a_point(method):
    with pytest.raises(ValueError, match="the problem has 2 columns"):
        method(GADGETS, start=[1, 1, 1])
    for start in [1, np.inf], [1, np.nan], {"widgets": 1}:
        with pytest.raises(ValueError, match="finite value for each column, but column 'gizmos'"):
            method(GADGETS, start=start)


@pytest.mark.parametrize("method", [*INTERIOR, textbook.ball_method])
@pytest.mark.parametrize("fraction", [0, 2, np.nan])
def test_a_bad_step_fraction(method, fraction):
    with pytest.raises(ValueError, match="step_fraction"):
        method(GADGETS, step_fraction=fraction)


@pytest.mark.parametrize("method", METHODS)
def test_what_is_refused(method):
    with pytest.raises(TypeError, match="must be a Problem"):
        method([1, 2])
    with pytest.raises(ValueError, match="iteration_limit"):
        method(GADGETS, iteration_limit=-1)
    with pytest.raises(ValueError, match="quadratic term"):
        method(cs.Problem([1], None, Q=[[1]]))
    with pytest.raises(ValueError, match=r"too large .* 501 columns"):
        method(cs.Problem(np.ones(501), None))
    whole = cs.Problem([1], [[2]], 1, 1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        method(whole)
    assert method(whole, relax=True).objective == 0.5
