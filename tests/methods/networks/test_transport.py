from collections import Counter
from math import inf, nan

import numpy as np
import pytest
from scipy.sparse import coo_array, eye, kron

from cysimplex.methods import transport
from tests.support.networks import assert_shipment_proved, highs_verdict


def random_transport(seed):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 8, 2)
    unit = 0.1 if seed % 2 else 1.0
    supply, demand = rng.integers(6, size=m), rng.integers(6, size=n)
    if seed % 3 == 0:
        demand = rng.multinomial(supply.sum(), np.ones(n) / n)
    cost = np.where(rng.random((m, n)) < 0.4, inf, unit * rng.integers(-3, 6, (m, n)))
    return unit * supply, unit * demand, cost


def highs_transport(supply, demand, cost):
    (m, n), allowed = cost.shape, np.isfinite(cost).ravel()
    by_row, by_col = (kron(eye(m), np.ones((1, n))), supply), (kron(np.ones((1, m)), eye(n)), demand)
    full, limited = (by_row, by_col) if supply.sum() < demand.sum() else (by_col, by_row)
    constraints = dict(zip(("A_eq", "b_eq", "A_ub", "b_ub"), full + limited, strict=True))
    bounds = [(0, None if is_allowed else 0) for is_allowed in allowed]
    return highs_verdict(np.where(allowed, cost.ravel(), 0), bounds=bounds, **constraints)


def test_random_problems_agree_with_highs():
    seen = Counter()
    for seed in range(200):
        data = random_transport(seed)
        result = transport(*data)
        status, objective = highs_transport(*data)
        assert result.status == status and result.objective == pytest.approx(objective, abs=1e-9)
        assert_shipment_proved(*data, result.plan, result)
        seen[status] += 1
    assert min(seen["optimal"], seen["infeasible"]) >= 20


@pytest.mark.parametrize("shape", [(150, 150), (90, 200)])
@pytest.mark.parametrize("is_uniform", [True, False])
def test_dense_distributions(shape, is_uniform):
    rng = np.random.default_rng(0)
    cost = ((rng.random((shape[0], 1, 2)) - rng.normal(size=(shape[1], 2))) ** 2).sum(axis=2)
    weights = (np.ones(size) if is_uniform else rng.random(size) for size in shape)
    supply, demand = (w / w.sum() for w in weights)
    result = transport(supply, demand, cost)
    assert result.status == "optimal" and np.count_nonzero(result.plan) < sum(shape)
    assert_shipment_proved(supply, demand, cost, result.plan, result)


def test_a_sparse_matrix_allows_the_routes_that_it_stores():
    for seed in range(40):
        supply, demand, cost = random_transport(seed)
        allowed = np.nonzero(np.isfinite(cost))
        result = transport(supply, demand, coo_array((cost[allowed], allowed), shape=cost.shape).tocsc())
        plan = None if result.plan is None else result.plan.toarray()
        assert_shipment_proved(supply, demand, cost, plan, result)


def test_an_empty_side_ships_nothing():
    result = transport([], [1, 2], np.zeros((0, 2)))
    assert result.objective == 0 and result.plan.shape == (0, 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, -1], [1], [[1], [1]]), r"supply\[1\] is -1.0, but must not be negative"),
        (([1], [nan], [[1]]), r"demand\[0\] is nan"),
        (([1], [1, 1], [[1], [1]]), r"cost has shape \(2, 1\), but supply and demand call for \(1, 2\)"),
        (([1], [1], [1]), "cost must be a matrix"),
        (([1], [1, 1], [[inf, nan]]), r"cost\[0, 1\] is nan"),
        (([1], [1], [[-inf]]), r"cost\[0, 0\] is -inf, .* or inf to forbid"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        transport(*arguments)
