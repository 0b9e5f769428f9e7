import numpy as np

import cysimplex as cs
from cysimplex.analysis._balance import balanced
from tests.support import models
from tests.support.proofs import stacked_bounds
from tests.support.units import in_units


def test_the_units_give_back_the_problem_exactly():
    for seed in range(50):
        problem = models.rescaled(models.degenerate(seed), seed, decades=8)
        scaled, units, money = balanced(problem)
        cols, rows = np.split(units, [problem.num_cols])
        assert (rows[:, None] * scaled.A.toarray() / cols == problem.A.toarray()).all()
        assert (np.array(stacked_bounds(scaled)) * units == stacked_bounds(problem)).all()
        assert (scaled.c * money / cols == problem.c).all()


def test_each_independent_block_comes_near_one_whatever_its_units():
    for seed in range(200):
        scaled = balanced(in_units(models.degenerate(seed), seed, "mixed")[0]).problem
        numbers = abs(np.concatenate([scaled.c, scaled.A.data, *stacked_bounds(scaled)]))
        numbers = numbers[np.isfinite(numbers) & (numbers > 0)]
        assert ((numbers > 1e-6) & (numbers < 1e6)).all(), seed


def test_a_few_big_m_bounds_do_not_set_the_units():
    scaled = balanced(cs.Problem([1, 1, 1], [[1, 1, 1]], 2, 3, 1, [4, 1e12, 1e12]))
    assert set(scaled.value_units) == {1}
