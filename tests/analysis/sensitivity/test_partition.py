from math import inf

import numpy as np
import pytest
from gmpy2 import mpq
from pytest import approx

import cysimplex as cs
from cysimplex.analysis import strictly_complementary
from tests.support import models, public
from tests.support.inequalities import System
from tests.support.proofs import assert_proved, stacked_bounds
from tests.support.rational_simplex import least, true_answer
from tests.support.units import DISGUISES, in_units


def at_bounds(found):
    return np.r_[found.cols_at_lower, found.rows_at_lower], np.r_[found.cols_at_upper, found.rows_at_upper]


def assert_strict(problem, found):
    assert_proved(problem, found)
    lower, upper = stacked_bounds(problem)
    values = np.r_[found.x, found.row_activity]
    prices = (-1 if problem.maximize else 1) * np.r_[found.reduced_costs, found.row_duals]
    is_inequality = lower < upper
    for is_at, slack, push in zip(
        at_bounds(found), (values - lower, upper - values), (prices, -prices), strict=True
    ):
        assert (slack >= 0).all() and ((slack == 0) == is_at).all()
        assert ((push > 0) == is_at)[is_inequality].all()


def true_partition(p):
    """Which bounds are tight all over the optimal face, in rational arithmetic."""
    system, c = System.of(p), -p.c if p.maximize else p.c
    A, row_lower, row_upper, *cols = (part.tolist() for part in system)
    face = [*A, c.tolist()], [*row_lower, -inf], [*row_upper, system.least(c)], *cols
    lines, (lower, upper) = np.vstack([np.eye(p.num_cols), system.A]), stacked_bounds(p)
    return [
        [
            abs(b) < inf and least((sign * a).tolist(), *face) == mpq(sign * b)
            for a, b in zip(lines, side, strict=True)
        ]
        for sign, side in ((-1, lower), (1, upper))
    ]


def test_inside_an_edge():  # Lindahl, Linear and Convex Optimization
    found = strictly_complementary(cs.Problem([1, 2], [[1, 2]], row_lower=2))
    assert repr(found) == "<OptimalPartition: optimal, objective 2>" and found.x.min() > 0.1
    assert (found.row_duals.tolist(), found.reduced_costs.tolist()) == ([1], [0, 0])


def test_at_a_vertex():  # Math 170 notes
    found = strictly_complementary(
        cs.Problem([1, 5, 2, 13], [[5, -6, 4, -2], [1, -1, 6, 9]], [0, 16], [0, 16])
    )
    assert (found.x, found.row_duals) == (approx([0, 2, 3, 0]), approx([-1, 1]))
    assert found.reduced_costs == approx([5, 0, 0, 2])


def check_against_fractions(seed, disguise):
    problem = models.degenerate(seed, 6)
    given = in_units(problem, seed, disguise)[0]
    found = strictly_complementary(given)
    assert found.status == true_answer(problem)[0], seed
    if found.status == "optimal":
        assert [side.tolist() for side in at_bounds(found)] == true_partition(problem), seed
        assert_strict(given, found)
    else:
        assert cs.verify(given, x=found.x, dual_ray=found.dual_ray, primal_ray=found.primal_ray)


@pytest.mark.parametrize("disguise", DISGUISES)
def test_the_partition_is_the_true_one_in_any_units(disguise):
    for seed in range(120):
        check_against_fractions(seed, disguise)


def test_rounded_units_do_not_change_the_partition():
    for seed in range(120):
        problem = models.degenerate(seed, 6)
        if true_answer(problem)[0] == "optimal":
            found = strictly_complementary(models.rescaled(problem, seed, decades=3))
            assert [side.tolist() for side in at_bounds(found)] == true_partition(problem), seed


@pytest.mark.parametrize("entry", public.entries("netlib", only=["afiro", "adlittle", "degen2", "scsd1"]))
def test_public_models(entry):
    problem = public.read(entry)
    assert_strict(problem, strictly_complementary(problem))


def test_limits_and_refusals():
    assert strictly_complementary(models.sparse(40, 80), iteration_limit=1).status == "iteration_limit"
    assert strictly_complementary(cs.Problem([1], [[1]], 2, 1)).status == "infeasible"
    integer = cs.Problem([0], col_upper=1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        strictly_complementary(integer)
    assert 0 < strictly_complementary(integer, relax=True).x[0] < 1
