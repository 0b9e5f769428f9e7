"""Branch and bound finds the optimum that enumeration or HiGHS does."""

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import integer_models as models
from tests.support.integer_models import assert_integer_point, highs_optimum, with_integers

OPTIONS = [{}, {"presolve": False}, {"scale": False, "pricing": "devex"}]


def assert_solves_to(p, optimum, **options):
    solution = cs.solve(p, gap=0, **options)
    if optimum is None:
        assert solution.status == "infeasible" and solution.x is None
        return
    assert solution.status == "optimal"
    assert_integer_point(p, solution)
    assert solution.objective == approx(optimum, rel=1e-7, abs=1e-5)
    assert solution.bound == approx(solution.objective, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_agrees_with_enumeration(options):
    for seed in range(250):
        p = models.enumerable(seed)
        values = models.feasible_points(p) @ p.c + p.offset
        assert_solves_to(p, (max if p.maximize else min)(values, default=None), **options)


def test_mixed_models_of_every_status_agree_with_highs():
    statuses = set()
    for seed in range(300):
        p = models.mixed(seed)
        solution = cs.solve(p)
        statuses.add(solution.status)
        if solution.status == "unbounded":
            assert_integer_point(p, solution)
            assert cs.solve(p, relax=True).status == "unbounded"
        elif solution.status == "infeasible":
            assert highs_optimum(p, np.zeros(p.num_cols)) is None
        else:
            optimum = highs_optimum(p)
            assert_solves_to(p, optimum)
            assert_solves_to(p, optimum, presolve=False)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("family", [models.fixed_charge, models.knapsacks, models.partitioning])
def test_structured_models_agree_with_highs(family):
    for seed in range(10):
        p = family(seed)
        optimum = highs_optimum(p)
        for options in OPTIONS:
            assert_solves_to(p, optimum, seed=seed, **options)


def test_the_units_of_rows_and_costs_do_not_matter():
    for seed in range(30):
        p, rng = models.knapsacks(seed, n=14), np.random.default_rng(seed)
        rows, unit = 10 ** rng.uniform(-3, 5, p.num_rows), 10.0 ** rng.integers(-9, 10)
        other = with_integers(p, p.integer, c=p.c * unit, A=p.A * rows[:, None], row_upper=p.row_upper * rows)
        assert cs.solve(other, gap=0).objective / unit == approx(cs.solve(p, gap=0).objective, rel=1e-7)


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("big", [1e7, 1e9, 1e12])
def test_a_switch_that_is_nearly_off_does_not_let_flow_through(big, presolve):
    """x <= big * y is met by a y within the integer tolerance of zero."""
    A = [[1, 0, -big, 0], [0, 1, 0, -big], [1, 1, 0, 0]]
    p = cs.Problem(
        [-1e-9, 1, 10, 5], A, [None, None, 1], [0, 0, None], 0, [big, big, 1, 1], integer=[0, 0, 1, 1]
    )
    solution = cs.solve(p, gap=0, presolve=presolve)
    assert_integer_point(p, solution)
    assert solution.objective == approx(min(6, 10 - 1e-9 * big))


def test_the_same_input_gives_the_same_search():
    first, second = (cs.solve(models.knapsacks(3, 5, 40)) for _ in range(2))
    assert first.nodes > 10
    assert (first.nodes, first.iterations, first.x.tolist()) == (
        second.nodes,
        second.iterations,
        second.x.tolist(),
    )


def test_merged_columns_are_split_by_their_value_after_their_bounds_have_moved():
    A = [
        [-0.2, -0.8, -0.9, 0, 0.8, 0.9, 0, 0],
        [0, 0.1, 1.5, 0, 1.9, 0, 0, 0.5],
        [4, -6, 1, 1, -11, 0, 0, -9],
    ]
    rows = [-7.5, 0.2, 2], [-1.5, 6.2, None]
    cols = [0, 0, 2, 2, -1, -1, 0, 0], [1, 1, 4, 3, 0, 0, 1, 1]
    p = cs.Problem([0, -1, 0, 1, -1, -1, 0, -1], A, *rows, *cols, integer=True)
    assert_solves_to(p, (models.feasible_points(p) @ p.c).min())
