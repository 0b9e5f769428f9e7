import pickle
from math import ceil

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from cysimplex.methods import cutting_stock
from tests.support.structured import highs

FIRST, SECOND = np.random.default_rng(0).integers([380, 250], [450, 300], (40, 2)).T
TRIPLETS = np.r_[FIRST, SECOND, 1000 - FIRST - SECOND]


def assert_valid(plan, widths, demands, stock_width):
    assert (plan.counts @ plan.patterns).tolist() == list(demands) and plan.counts.sum() == plan.rolls
    assert np.all(plan.patterns @ widths <= stock_width * (1 + 1e-12))
    assert np.all(plan.counts > 0) and np.all(plan.patterns >= 0)


def full_patterns(widths, room):
    """Every pattern with no room for another of the last width."""
    most = int(room // widths[0])
    if len(widths) == 1:
        return [[most]]
    return [[k, *rest] for k in range(most + 1) for rest in full_patterns(widths[1:], room - k * widths[0])]


def check_against_highs(seed):
    rng = np.random.default_rng(seed)
    count = rng.integers(1, 7)
    widths = rng.integers(14, 70, count) if seed % 2 else rng.uniform(14, 70, count)
    demands = rng.integers(0, rng.choice([3, 40]), count)
    plan, A = cutting_stock(widths, demands, 100), np.transpose(full_patterns(widths, 100))
    assert_valid(plan, widths, demands, 100)
    assert plan.bound == approx(highs(cs.Problem(1, A, demands))[1]), seed
    assert plan.rolls == round(highs(cs.Problem(1, A, demands, integer=True))[1]), seed
    return plan.status


def test_random_orders_against_all_patterns():
    assert {check_against_highs(seed) for seed in range(80)} == {"optimal"}


@pytest.mark.parametrize("unit", [1, 0.01, 1 / 3, 1e13, 1e-30])
def test_chvatal_in_any_unit(unit):
    widths, demands = np.array([45, 36, 31, 14]) * unit, [97, 610, 395, 211]
    plan = pickle.loads(pickle.dumps(cutting_stock(widths, demands, 100 * unit)))
    assert (plan.status, plan.bound, plan.rolls) == ("optimal", approx(452.25), 453)
    assert_valid(plan, widths, demands, 100 * unit)


def test_sums_are_exact():
    assert cutting_stock([0.1], 3, 0.3).rolls == 1
    assert cutting_stock([10**15 + 1, 10**15], 1, 2 * 10**15).rolls == 2


def test_triplets_are_packed_without_waste():
    plan = cutting_stock(TRIPLETS, 1, 1000)
    assert (plan.status, plan.rolls) == ("optimal", 40)
    assert_valid(plan, TRIPLETS, [1] * 120, 1000)


def test_a_search_that_is_cut_short_claims_no_optimum():
    plan = cutting_stock(TRIPLETS, 1, 1000, node_limit=1)
    assert (plan.status, plan.bound) == ("node_limit", approx(40)) and plan.rolls > 40


def test_an_optimum_may_exceed_the_rounded_bound():
    widths, demands = [44, 33, 12], [2, 3, 6]
    plan = cutting_stock(widths, demands, 132)
    best = highs(cs.Problem(1, np.transpose(full_patterns(widths, 132)), demands, integer=True))[1]
    assert (plan.status, ceil(plan.bound), plan.rolls, best) == ("optimal", 2, 3, 3)


def test_billions_of_rolls():
    widths, demands = [45, 36, 31, 14], np.array([97, 610, 395, 211]) * 10**8 + 1
    plan = cutting_stock(widths, demands, 100)
    assert (plan.status, plan.rolls) == ("optimal", 45225 * 10**6 + 2)
    assert_valid(plan, widths, demands, 100)


def test_the_time_limit_still_gives_a_plan_and_a_bound():
    widths = np.random.default_rng(0).uniform(10, 50, 40)
    plan = cutting_stock(widths, 7, 100, time_limit=0)
    assert plan.status == "time_limit" and plan.bound == approx(7 * widths.sum() / 100)
    assert_valid(plan, widths, [7] * 40, 100)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([3, 11], 1, 10), r"widths\[1\] is 11.0, but must not exceed stock_width"),
        (([0], 1, 10), r"widths\[0\] is 0.0, but must be positive"),
        (([3], 1.5, 10), r"demands\[0\] is 1.5, but must be a whole number"),
        (([3, 4], [1, 2, 3], 10), "demands"),
        (([3], 1, -1), "stock_width is -1.0"),
        (([np.nan], 1, 10), r"widths\[0\]"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(ValueError, match=words):
        cutting_stock(*arguments)
