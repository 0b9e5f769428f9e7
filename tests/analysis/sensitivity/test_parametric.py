"""Parametric curves against textbook answers, and against solves from scratch along them."""

import pickle
from collections import Counter
from math import inf, isnan

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import models, public
from tests.support.textbook import CASES

GADGETS = CASES["gadgets"].problem
NETLIB = ["afiro", "adlittle", "bandm", "boeing2", "e226", "scfxm1", "israel", "scagr7", "sctap1", "share1b"]


def moved(p, t, cost=0, rhs=0):
    bounds = p.row_lower + t * rhs, p.row_upper + t * rhs, p.col_lower, p.col_upper
    return cs.Problem(p.c + t * cost, p.A, *bounds, p.offset, p.maximize)


def assert_agrees(problem, curve, points, **direction):
    for t in points:
        there = moved(problem, t, **direction)
        cold = cs.solve(there)
        assert curve.status(t) == cold.status
        if cold.status != "optimal":
            assert curve.x(t) is None and isnan(curve.objective(t))
            continue
        x = curve.x(t)
        assert curve.objective(t) == approx(cold.objective, rel=1e-7, abs=1e-7)
        assert there.c @ x + there.offset == approx(cold.objective, rel=1e-7, abs=1e-7)
        values, slack = np.r_[x, there.A @ x], 1e-7 * (1 + np.r_[abs(x), abs(there.A) @ abs(x)])
        assert np.all(values >= np.r_[there.col_lower, there.row_lower] - slack)
        assert np.all(values <= np.r_[there.col_upper, there.row_upper] + slack)


def between(curve):
    marks = np.r_[curve.breakpoints[:1] - 2, curve.breakpoints, curve.breakpoints[-1:] + 2]
    return (marks[:-1] + marks[1:]) / 2 if len(marks) else np.array([-5.0, 0, 5])


def test_the_textbook_right_hand_side():
    curve = cs.parametric(GADGETS, rhs=[0, 1, 0])
    assert curve.breakpoints == approx([-70, -20, 10 / 3])
    assert curve.objective([-70, -20, 0, 10]) == approx([0, 250, 310, 320])
    assert (curve.interval, curve.below, curve.above) == ((approx(-70), inf), "infeasible", None)
    assert curve.x(0) == approx([30, 40])


@pytest.mark.parametrize(
    ("name", "direction", "breakpoints", "objectives"),
    [
        ("gadgets", [1, 0], [-3, -1, 3], {-5: 240, -1: 280, 3: 400, 5: 500}),
        ("exercise-13.12", [0, 1], [1, 2], {0: 7, 1.5: 8.5, 3: 15}),
    ],
)
def test_the_textbook_costs(name, direction, breakpoints, objectives):
    curve = cs.parametric(CASES[name].problem, cost=direction)
    assert curve.breakpoints == approx(breakpoints) and curve.interval == (-inf, inf)
    assert {t: curve.objective(t) for t in objectives} == approx(objectives)


def test_an_interval_limits_the_curve():
    curve = cs.parametric(GADGETS, cost=[1, 0], interval=(1, 4))
    assert (curve.breakpoints.tolist(), curve.interval, curve.below) == ([approx(3)], (1, 4), None)
    assert isnan(curve.objective(0))
    with pytest.raises(ValueError, match="outside the interval"):
        curve.status(0)
    assert cs.parametric(GADGETS, rhs=[0, 1, 0], interval=(5, 5)).objective(5) == approx(320)


@pytest.mark.parametrize("kind", ["cost", "rhs"])
def test_degenerate_models_of_every_status(kind):
    ends = Counter()
    for seed in range(250):
        problem = models.degenerate(seed, 10)
        size = problem.num_cols if kind == "cost" else problem.num_rows
        direction = {kind: np.random.default_rng(seed).choice([-2.0, 0, 0, 0, 1], size)}
        if kind == "rhs":  # so that the equations, which are often dependent, can follow
            direction[kind] = direction[kind] * (seed % 2) + problem.A @ np.ones(problem.num_cols) * (
                seed % 3
            )
        curve = cs.parametric(problem, **direction)
        assert_agrees(problem, curve, between(curve), **direction)
        if curve.interval:
            assert_agrees(problem, curve, curve.breakpoints, **direction)
        ends.update([curve.below, curve.above])
    assert min(ends[None], ends["infeasible"], ends["unbounded"]) >= 10


@pytest.mark.parametrize("entry", public.entries("netlib", only=NETLIB))
@pytest.mark.parametrize("kind", ["cost", "rhs"])
def test_netlib_curves_agree_with_cold_solves(entry, kind):
    problem, rng = public.read(entry), np.random.default_rng(0)
    sides = np.where(np.isfinite(problem.row_upper), problem.row_upper, problem.row_lower)
    data = problem.c if kind == "cost" else np.where(np.isfinite(sides), sides, 0)
    direction = {kind: data * rng.uniform(-1, 1, len(data))}
    curve = cs.parametric(problem, **direction)
    assert len(curve.breakpoints) >= 2
    assert_agrees(problem, curve, rng.choice(between(curve), 12), **direction)


def test_it_pivots_about_once_for_each_breakpoint():
    problem = models.sparse(60, 150, boxed=1)
    curve = cs.parametric(problem, cost=np.random.default_rng(0).normal(size=150))
    assert len(curve.breakpoints) > 100
    assert curve.iterations - cs.solve(problem).iterations <= 1.1 * len(curve.breakpoints)


def test_a_time_limit_is_reported():
    assert cs.parametric(GADGETS, cost=[1, 0], time_limit=0).status(0) == "time_limit"


def test_a_curve_pickles():
    assert pickle.loads(pickle.dumps(cs.parametric(GADGETS, rhs=[0, 1, 0]))).x(0) == approx([30, 40])


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({}, TypeError, "exactly one"),
        ({"cost": 1, "rhs": 1}, TypeError, "exactly one"),
        ({"rhs": [1, 2]}, ValueError, "rhs has 2 entries"),
        ({"cost": [1, np.nan]}, ValueError, r"cost\[1\]"),
        ({"cost": 1, "interval": (2, 1)}, ValueError, "holds no number"),
        ({"cost": 1, "interval": 3}, TypeError, "pair"),
    ],
)
def test_bad_input_is_named(arguments, error, message):
    with pytest.raises(error, match=message):
        cs.parametric(GADGETS, **arguments)
