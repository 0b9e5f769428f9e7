import signal
import threading
from itertools import product

import numpy as np
import pytest
from pytest import approx

from cysimplex.methods._knapsack import in_doubles, in_integers
from cysimplex.methods._knapsack.in_doubles import best_fillings

SUBSETS = np.array(list(product([0, 1], repeat=12)))
# Even weights and an odd capacity: no bound ever prunes.
ENDLESS = 2.0 * np.random.default_rng(0).integers(2**40, 2**41, 80)


@pytest.mark.parametrize("longest_list", [1, 5, 65536])
def test_against_every_subset(longest_list):
    for seed in range(100):
        rng = np.random.default_rng(seed)
        weights = rng.integers(1, 20, 12) * 1.0 if seed % 2 else rng.uniform(1, 20, 12)
        values = weights * -np.sort(-rng.uniform(1, rng.choice([1, 1.05, 3]), 12))
        capacity = rng.uniform(0, weights.sum())
        best = (SUBSETS @ values)[SUBSETS @ weights <= capacity].max()
        taken, is_exact = best_fillings(weights, values, capacity, 0, np.inf, np.inf, longest_list)
        assert is_exact and np.all(taken @ weights <= capacity)
        assert (taken[-1] @ values if len(taken) else 0) == approx(best)
        assert len(best_fillings(weights, values, capacity, best + 1e-9, np.inf)[0]) == 0


@pytest.mark.parametrize("numbers", [in_doubles, in_integers])
@pytest.mark.parametrize("longest_list", [2, 300, 65536])
def test_items_that_take_weight_out(numbers, longest_list):
    for seed in range(60):
        rng = np.random.default_rng(seed)
        weights = rng.integers(10**5, 10**6, 12) * rng.choice([-1, 1], 12)
        values = weights - rng.integers(0, rng.choice([1, 50, 10**5]), 12)
        room = int(rng.integers(10**6))
        taken, is_exact = numbers.best_fillings(
            weights, values, room, 0, np.inf, longest_list=longest_list, step=1, looks_ahead=True
        )
        assert is_exact and np.all(taken @ weights <= room)
        assert (taken[-1] @ values if len(taken) else 0) == (SUBSETS @ values)[
            SUBSETS @ weights <= room
        ].max()


def test_time_limit():
    assert not best_fillings(ENDLESS, ENDLESS, 2**45 + 1, 0, 0.02)[1]


def test_ctrl_c():
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        best_fillings(ENDLESS, ENDLESS, 2**45 + 1, 0, 60)
    timer.join()
