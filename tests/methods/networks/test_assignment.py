from itertools import permutations
from math import inf

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from cysimplex.methods import assignment
from tests.support.networks import assert_shipment_proved


def least_total(cost):
    wide = cost if cost.shape[0] <= cost.shape[1] else cost.T
    rows = range(len(wide))
    return min(wide[rows, cols].sum() for cols in permutations(range(wide.shape[1]), len(wide)))


@pytest.mark.parametrize("sense", [1, -1])
def test_random_problems_agree_with_brute_force(sense):
    statuses = set()
    for seed in range(200):
        rng = np.random.default_rng(seed)
        shape = rng.integers(1, 6, 2)
        values = rng.normal(size=shape) if seed % 2 else rng.integers(-2, 3, shape)
        cost = np.where(rng.random(shape) < 0.4, sense * inf, values)
        result, best = assignment(cost, maximize=sense < 0), least_total(sense * cost)
        assert result.objective == (None if best == inf else pytest.approx(sense * best, abs=1e-12))
        plan = np.zeros(shape)
        if best < inf:
            plan[result.rows, result.cols] = 1
            assert np.all(np.diff(result.rows) > 0)
        assert_shipment_proved(*map(np.ones, shape), cost, plan, result, sense)
        statuses.add(result.status)
    assert statuses == {"optimal", "infeasible"}


@pytest.mark.parametrize("shape", [(200, 200), (120, 300), (300, 120)])
def test_large_problems_agree_with_scipy(shape):
    cost = np.random.default_rng(0).random(shape)
    result = assignment(cost)
    assert np.array_equal([result.rows, result.cols], linear_sum_assignment(cost))


def test_bad_input_is_named():
    with pytest.raises(ValueError, match=r"cost\[0, 1\] is inf, .* or -inf to forbid"):
        assignment([[1, inf]], maximize=True)
    with pytest.raises(TypeError, match="maximize must be True or False"):
        assignment([[1]], maximize="no")
