"""A problem that is made from another keeps its exact numbers."""

import random
from fractions import Fraction

import pytest

import cysimplex as cs
from cysimplex.analysis import feasibility_relaxation
from tests.support import exact_models

THIRD = Fraction(1, 3)


def test_the_dual_has_the_same_exact_optimum():
    optima = 0
    for seed in range(200):
        data = exact_models.small_integers(random.Random(seed))
        c, *bounds = ([value and value * THIRD for value in vector] for vector in (data.c, *data[2:6]))
        A = [[Fraction(value, 7) for value in row] for row in data.A]
        problem = cs.Problem(c, A, *bounds, THIRD, data.maximize)
        objective = cs.solve_exact(problem).objective
        assert cs.solve_exact(cs.dual(problem)).objective == objective
        optima += objective is not None
    assert optima > 20


@pytest.fixture
def infeasible():
    return cs.Problem(THIRD, [[THIRD, 0], [0, 2 * THIRD]], [None, 4 * THIRD], col_upper=[5 * THIRD, THIRD])


def test_a_conflict(infeasible):
    numbers = cs.iis(infeasible).problem._exact_values(False)
    assert numbers == {("A", 0, 0): 2 * THIRD, ("row_lower", 0): 4 * THIRD, ("col_upper", 0): THIRD}


def test_a_relaxation_drops_only_the_bounds_that_moved(infeasible):
    expected = dict(infeasible._exact_values(False))
    del expected["row_lower", 1]
    assert feasibility_relaxation(infeasible).problem._exact_values(False) == expected
