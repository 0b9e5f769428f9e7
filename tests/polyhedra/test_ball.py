"""Inscribed balls, beside an exact solve of the textbook's linear program."""

import pickle
from math import inf

import numpy as np
import pytest

from cysimplex import Problem
from cysimplex.polyhedra import inscribed_ball
from tests.support.inequalities import DISGUISES, disguised
from tests.support.rational_simplex import least


def check(seed, disguise):
    system, problem, units, shift = disguised(seed, disguise)
    norm, dual = [(1, inf), (2, 2), (inf, 1)][seed % 3]
    ball = inscribed_ball(problem, norm)
    if system.is_empty():
        assert (ball.status, ball.radius, ball.center) == ("infeasible", None, None)
        return
    n = len(units)
    G = np.vstack([system.A, np.eye(n), -system.A, -np.eye(n)])
    h = np.concatenate([system.row_upper, system.col_upper, -system.row_lower, -system.col_lower])
    reach = np.linalg.norm(G * units, dual, axis=1)
    lifted = np.column_stack([G, reach]).tolist()
    radius = -float(least([0] * n + [-1], lifted, [-inf] * len(h), h, [-inf] * (n + 1), [inf] * (n + 1)))
    if radius == inf:
        assert (ball.status, ball.radius, ball.center) == ("unbounded", inf, None)
        return
    assert ball.status == "optimal"
    assert ball.radius == pytest.approx(radius, rel=1e-5 if shift.any() else 1e-8, abs=0)
    x = ball.center * units
    assert (G @ (x - shift) + reach * ball.radius <= h + 1e-12 * (1 + abs(G) @ (abs(x) + abs(shift)))).all()


@pytest.mark.parametrize("disguise", DISGUISES)
def test_the_ball_fits_and_none_is_larger(disguise):
    for seed in range(24):
        check(seed, disguise)


@pytest.mark.parametrize(
    ("norm", "radius", "height"), [(2, 0.09872652454106673, 0.36037961002806324), (inf, 1 / 14, 5 / 14)]
)
def test_a_disc_and_a_square_in_a_triangle(norm, radius, height):
    """Lindahl, Linear and Convex Optimization, exercise 9.6."""
    ball = inscribed_ball(Problem(0, [[-1, 1], [1, -2], [1, 1]], None, [0, 0, 1], None), norm)
    assert [ball.radius, *ball.center] == pytest.approx([radius, 0.5, height], rel=1e-13)


def test_a_thin_set_is_not_flat():
    assert inscribed_ball(Problem([0, 0], col_lower=[0, 1e9], col_upper=[2e-12, 2e9])).radius == 1e-12


def test_a_flat_set_has_a_feasible_centre():
    ball = inscribed_ball(Problem(0, [[1, 1]], 0.3, inf, 0, [0.1, 0.2]))
    assert ball.radius == 0 and ball.center == pytest.approx([0.1, 0.2]) and "flat" in ball.message


def test_sets_without_faces_and_with_crossed_bounds():
    assert inscribed_ball(Problem()).status == "unbounded"
    assert inscribed_ball(Problem([1], col_lower=None)).status == "unbounded"
    assert inscribed_ball(Problem([1], col_lower=2, col_upper=1)).status == "infeasible"


def test_a_ball_survives_pickling():
    ball = pickle.loads(pickle.dumps(inscribed_ball(Problem([1], col_upper=4))))
    assert repr(ball) == "<Ball: optimal, radius 2>" and ball.center.tolist() == [2]


def test_limits_and_bad_input():
    problem = Problem([1], col_upper=4, integer=True)
    assert inscribed_ball(problem, relax=True, time_limit=0).status == "time_limit"
    with pytest.raises(ValueError, match="relax=True"):
        inscribed_ball(problem)
    for norm in 3, True, "two", None:
        with pytest.raises(ValueError, match="norm must be 1, 2 or inf"):
            inscribed_ball(problem, norm)
