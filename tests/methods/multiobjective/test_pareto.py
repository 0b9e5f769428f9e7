import pickle
from itertools import count

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from cysimplex.methods import pareto
from tests.support import models
from tests.support.structured import highs, two_objectives


def has_efficient_point(problem, costs):
    """Isermann: a feasible problem has one unless a direction improves one objective and worsens none."""
    sides = problem.row_lower, problem.row_upper, problem.col_lower, problem.col_upper
    row_lower, row_upper, *col_bounds = (np.where(np.isinf(side), side, 0) for side in sides)
    A = np.vstack([problem.A.toarray(), costs])
    return (
        highs(cs.Problem(costs.sum(0), A, np.r_[row_lower, -1, -1], np.r_[row_upper, 0, 0], *col_bounds))[1]
        > -1e-6
    )


def check_against_highs(seed, size=4):
    """Each edge, ray and end of the front supports the feasible set, and the front turns at each point."""
    problem, objectives = two_objectives(seed, size)
    front, costs = pareto(problem, objectives), objectives * (-1 if problem.maximize else 1)
    if highs(problem, 0 * problem.c)[0] == "infeasible":
        assert front.status == "infeasible" and front.points.shape == (0, 2), seed
        return "infeasible"
    if not has_efficient_point(problem, costs):
        assert front.status == "unbounded" and front.x.shape == (0, problem.num_cols), seed
        return "empty"
    rays = [ray for ray in (front.first_ray, front.last_ray) if ray is not None]
    assert front.status == ("unbounded" if rays else "optimal"), seed
    assert all(cs.verify(problem, x=x) for x in front.x) and front.points == approx(front.x @ objectives.T)
    for cost, ray in zip(costs, (front.first_ray, front.last_ray), strict=True):
        alone = cs.Problem(
            cost, problem.A, problem.row_lower, problem.row_upper, problem.col_lower, problem.col_upper
        )
        assert ray is None or cs.verify(alone, x=front.x[0], primal_ray=ray), seed
    points = front.x @ costs.T
    first = [0, -1] if front.first_ray is None else -costs @ front.first_ray
    last = [1, 0] if front.last_ray is None else costs @ front.last_ray
    steps = np.vstack([first, np.diff(points, axis=0), last])
    assert np.all(steps[1:-1] * [1, -1] > 1e-9), seed
    normals = steps[:, ::-1] * [-1, 1] / abs(steps).sum(axis=1, keepdims=True)
    is_line = len(points) == 1 and len(rays) == 2
    assert is_line or np.all(np.diff(normals[:, 1]) > 1e-9), seed
    for normal, point in zip(normals, [*points, points[-1]], strict=True):
        assert highs(problem, normal @ costs)[1] == approx(normal @ point, rel=1e-7, abs=1e-7), seed
    return "rays" if rays else "point" if len(points) == 1 else "bounded"


def test_random_fronts_of_every_kind():
    kinds = {check_against_highs(seed) for seed in [*range(120), 4212]}
    assert kinds == {"infeasible", "empty", "rays", "point", "bounded"}


@pytest.mark.parametrize("units", [(1, 1), (1e-12, 1e9), (1e15, 1e-3)])
def test_weak_ends_and_collinear_vertices_are_left_out(units):
    corners = np.array([[0, 9], [0, 4], [1, 2], [2, 1.5], [3, 1], [5, 0], [8, 0], [1, 2], [4, 4]])
    front = pareto(cs.Problem(0, np.ones((1, 9)), 1, 1), (corners * units).T)
    assert front.points / units == approx(np.array([[0, 4], [1, 2], [5, 0]]))
    assert pickle.loads(pickle.dumps(front)).points.tolist() == front.points.tolist()


def test_mixed_senses():
    front = pareto(cs.Problem([0, 0], None, col_upper=1), [[1, 1], [1, 3]], maximize=[True, False])
    assert front.points.tolist() == [[2, 4], [1, 1], [0, 0]]


def test_a_front_that_is_a_line_has_one_point_and_both_rays():
    front = pareto(cs.Problem(0, [[1, 2]], row_lower=2, col_lower=None), np.eye(2))
    assert front.status == "unbounded" and front.points @ [1, 2] == approx([2])
    assert front.first_ray == approx([-1, 0.5]) and front.last_ray == approx([1, -0.5])


def test_time_limit():
    problem = models.sparse(300, 600)
    front = pareto(problem, [problem.c, np.ones(600)], time_limit=0)
    assert front.status == "time_limit" and len(front.points) == 0


def test_a_front_that_is_cut_short_is_the_start_of_the_whole(monkeypatch):
    problem = models.sparse(20, 40, boxed=1)
    objectives = [problem.c, np.ones(40)]
    whole, ticks = pareto(problem, objectives), count()
    monkeypatch.setattr("cysimplex.analysis._sensitivity.parametric.monotonic", lambda: 100 * next(ticks))
    part = pareto(problem, objectives, time_limit=550)
    assert part.status == "time_limit" and 0 < len(part.points) < len(whole.points)
    assert part.points == approx(whole.points[: len(part.points)])


def test_bad_input():
    problem = cs.Problem(0, [[2, 2]], row_lower=1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        pareto(problem, np.eye(2))
    assert pareto(problem, np.eye(2), relax=True).points.tolist() == [[0, 0.5], [0.5, 0]]
    with pytest.raises(ValueError, match="two objectives, not 3"):
        pareto(problem, np.ones((3, 2)), relax=True)
