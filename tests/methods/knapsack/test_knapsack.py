import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import product
from math import inf, pi

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from cysimplex.methods import knapsack
from cysimplex.methods._knapsack import core
from tests.support.knapsacks import CLASSES, pisinger, tabulated


def enumerated(values, weights, capacity, upper):
    """The best value in Python's own arithmetic, or None if nothing fits."""
    packings = np.array(list(product(*(range(most + 1) for most in upper))), object)
    fitting = packings[packings @ np.array(weights, object) <= capacity]
    return max(fitting @ np.array(values, object), default=None)


def test_textbook_examples():
    # Lee, Linear Programming Notes
    four_items = knapsack([4, 5, 5, 2], [33, 49, 51, 22], 120, upper=None)
    assert four_items.objective == 13 and four_items.x.tolist() in ([2, 0, 1, 0], [2, 1, 0, 0])
    # Course notes on linear programming, Integer Linear Programming
    packing = pickle.loads(pickle.dumps(knapsack([21, 11], [7, 4], 13, upper=inf)))
    assert (packing.objective, packing.bound, packing.x.tolist()) == (33, 33, [0, 3])
    assert packing.x.dtype == np.int64 and repr(packing) == "<Packing: optimal, objective 33>"


def check_any_signs(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 6)
    values, weights = rng.integers(rng.choice([-9, 0]), 10, (2, count))
    upper, capacity = rng.integers(0, 4, count), int(rng.integers(-12, 30))
    worth, size = rng.choice([1, 0.1, 1e-9, 1e9, 1 / 3, pi, 1e-200, 1e30], 2)
    packing = knapsack(values * worth, weights * size, capacity * size, upper)
    best = enumerated(values, weights, capacity, upper)
    if best is None:
        assert packing.status == "infeasible" and packing.x is None, seed
        return
    assert packing.status == "optimal" and packing.x @ values == best, seed
    assert packing.x @ weights <= capacity and np.all((packing.x >= 0) & (packing.x <= upper)), seed
    assert packing.objective / worth == approx(best), seed


def check_unlimited(seed):
    """With weights of at most 4 and small capacities, 30 pieces are as good as no limit."""
    rng = np.random.default_rng(seed)
    values, weights = rng.integers(-4, 5, (2, 3))
    upper, capacity = rng.choice([1, 2, inf], 3), int(rng.integers(-6, 7))
    packing = knapsack(values, weights, capacity, upper)
    near, far = (enumerated(values, weights, capacity, np.minimum(upper, k).astype(int)) for k in (24, 30))
    assert packing.status == ("infeasible" if far is None else "optimal" if near == far else "unbounded"), (
        seed
    )
    if far is not None:
        assert packing.x @ weights <= capacity and np.all((packing.x >= 0) & (packing.x <= upper)), seed
    if packing.status == "unbounded":
        assert packing.ray @ values > 0 >= packing.ray @ weights and np.all(upper[packing.ray != 0] == inf)
    elif far is not None:
        assert packing.objective == packing.x @ values == far and packing.x.max() <= 30, seed


def check_long_integers(seed):
    rng = np.random.default_rng(seed)
    scale = 10 ** int(rng.choice([15, 17, 30]))
    values, weights = rng.integers(1, 6, (2, 7)).astype(object) * scale + rng.integers(0, 4, (2, 7))
    capacity = weights @ rng.integers(0, 2, 7) + int(rng.integers(2))
    packing = knapsack(values, weights, capacity)
    assert packing.objective == packing.x @ values == enumerated(values, weights, capacity, [1] * 7), seed
    assert packing.x @ weights <= capacity, seed


def check_mixed_floats(seed):
    rng = np.random.default_rng(seed)
    values, weights = 10 ** rng.uniform(-9, 9, (2, 8))
    capacity = weights @ rng.random(8)
    packing = knapsack(values, weights, capacity)
    assert packing.objective == approx(enumerated(values, weights, capacity, [1] * 8), rel=1e-13, abs=0), seed
    assert packing.x @ weights <= capacity, seed


def check_class(seed):
    rng = np.random.default_rng(seed)
    values, weights, capacity = pisinger(CLASSES[seed % 6], rng.integers(1, 60), rng.choice([30, 1000]), seed)
    upper = rng.integers(0, rng.choice([2, 5, 40]), len(values))
    packing = knapsack(values, weights, capacity, upper)
    assert packing.objective == packing.x @ values == tabulated(values, weights, capacity, upper), seed
    assert packing.x @ weights <= capacity and np.all((packing.x >= 0) & (packing.x <= upper)), seed


@pytest.mark.parametrize(
    "check", [check_any_signs, check_unlimited, check_long_integers, check_mixed_floats, check_class]
)
def test_against_an_oracle(check):
    for seed in range(120):
        check(seed)


def test_a_search_that_starts_again_often(monkeypatch):
    monkeypatch.setattr(core, "_WORK_LIMITS", (0, 0, None))
    for seed in range(120, 240):
        check_class(seed)


@pytest.mark.parametrize("kind", CLASSES)
def test_thousands_of_items(kind):
    values, weights, _ = pisinger(kind, 3000, 1000)
    assert knapsack(values, weights, 20_011).objective == tabulated(values, weights, 20_011)


def test_a_strongly_correlated_optimum_is_full_and_has_the_most_pieces():
    values, weights, capacity = pisinger("strongly", 5000, 10**5)
    packing = knapsack(values, weights, capacity)
    assert packing.x @ weights == capacity
    assert packing.x.sum() == np.count_nonzero(np.sort(weights).cumsum() <= capacity)


def test_a_subset_of_huge_weights_is_found():
    rng = np.random.default_rng(0)
    weights = rng.integers(10**10, 10**11, 34)
    total = weights @ rng.integers(0, 2, 34)
    assert knapsack(weights, weights, total).x @ weights == total


def test_huge_capacities_and_bounds():
    # Only pieces of weight 7 are worth their weight, and each of weight 5 loses 1: 10**12 = 7 k + 3 * 5.
    assert knapsack([70, 49], [7, 5], 10**12, None).x.tolist() == [(10**12 - 15) // 7, 3]
    assert knapsack([70, 49], [7, 5], 1e12, 10**15).objective == 10**13 - 3
    assert knapsack([70, 49], [7, 5], 10**30, None).objective == 10**31 - 3
    assert knapsack([3, -1], [2, -1], 0, [10**25, None]).x.tolist() == [10**25, 2 * 10**25]


def test_sums_are_exact():
    assert knapsack(1, [0.1, 0.2], 0.3).objective == 2
    assert knapsack([0.1, 0.2], 1, 2).objective == 0.3
    assert knapsack(1, 1 / 3, 1, None).objective == knapsack(1, Fraction(1, 3), 1, None).objective == 3
    assert knapsack([1, 0], [2 / 3, -1 / 3], 0, [1, 2]).objective == 1
    assert knapsack(1, 1, 0.29 * 100, None).objective == 29
    assert knapsack(1, [1e9, 1e-9], 1e9).objective == 1
    assert knapsack(1, [Decimal("0.5"), Decimal("0.50000000000000000001")], 1).objective == 1
    assert knapsack(1, [5 * 10**14 + 1], 5 * 10**14 + 0.5).objective == 0


def test_edges():
    assert knapsack([], [], 0).x.tolist() == [] and knapsack([], [], -1).status == "infeasible"
    assert knapsack([1], [1], 9, upper=2.7).objective == 2
    assert knapsack([1], [1], 9, upper=-1).status == "infeasible"
    assert knapsack([1, 1], [0, 1], -1, None).status == "infeasible"


@pytest.mark.parametrize("seconds", [0, 0.05])
def test_the_time_limit_gives_a_packing_and_a_bound(seconds):
    weights = np.random.default_rng(0).integers(10**17, 2 * 10**17, 70).astype(object)
    total = weights[::2].sum()
    packing = knapsack(weights, weights, total, time_limit=seconds)
    assert (
        packing.status == "time_limit" and packing.x @ weights == packing.objective < packing.bound == total
    )


def test_series_are_matched_by_label():
    values, weights = pd.Series({"a": 9, "b": 1}), pd.Series({"b": 1, "a": 5})
    assert knapsack(values, weights, 12, pd.Series({"b": inf, "a": 1})).x.tolist() == [1, 7]
    with pytest.raises(ValueError, match="lacks 'b'"):
        knapsack(values, pd.Series({"a": 1, "c": 1}), 3)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([1, 2], [1], 3), "weights has 1 entries, expected 2"),
        (([1, np.nan], [1, 1], 3), r"values\[1\] is nan"),
        (([1], [1], inf), "capacity is inf"),
        (([1], [1], 1, np.nan), "upper is nan"),
        (([1], [Decimal("1e-999999999")], 1), "beyond the range of a float"),
        (([3, 3, 4], [2 * 10**50 + 1, 2 * 10**50, 3 * 10**50], 6 * 10**50), "weights span too many digits"),
        (([2 / 3, -1 / 3], [2, -1], 0, None), "may or may not be unbounded"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(ValueError, match=words):
        knapsack(*arguments)
