import pickle
import subprocess
import sys

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

from cysimplex.methods import matrix_game

UNFAIR = np.array([[2, -1], [-1, 1]])


def assert_equilibrium(payoff, game, error=1e-9):
    """Neither player gains by any pure move, which proves the value."""
    for strategy in game.row_strategy, game.col_strategy:
        assert strategy.min() >= 0 and strategy.sum() == approx(1)
    assert (game.row_strategy @ payoff).min() == approx(game.value, abs=error)
    assert (payoff @ game.col_strategy).max() == approx(game.value, abs=error)


def test_random_games():
    for seed in range(200):
        rng = np.random.default_rng(seed)
        shape = rng.integers(1, 12, 2)
        payoff = (
            rng.integers(-2, 4, shape) * (rng.random(shape) < rng.random())
            if seed % 2
            else rng.normal(size=shape)
        )
        assert_equilibrium(payoff, matrix_game(payoff))


@pytest.mark.parametrize(
    ("scale", "shift"), [(1, 0), (1e-300, 0), (8e307, 0), (1, 1e15), (2**-30, -1), (1e9, 1e12)]
)
def test_scale_and_shift(scale, shift):
    game = matrix_game(UNFAIR * scale + shift)
    assert game.value == approx(0.2 * scale + shift, rel=1e-12, abs=0)
    assert game.row_strategy == approx([0.4, 0.6]) and game.col_strategy == approx([0.4, 0.6])


def test_a_huge_penalty_does_not_hide_the_game():
    game = matrix_game(np.vstack([UNFAIR, [-1e12, 5]]))
    assert game.value == approx(0.2) and game.row_strategy == approx([0.4, 0.6, 0])


def test_a_large_sparse_game():
    payoff = sp.diags_array(np.arange(1.0, 1001))
    game = pickle.loads(pickle.dumps(matrix_game(payoff)))
    assert game.value == approx(1 / (1 / np.arange(1, 1001)).sum())
    assert_equilibrium(payoff, game)


def test_time_limit():
    game = matrix_game(np.random.default_rng(0).random((50, 50)), time_limit=0)
    assert game.status == "time_limit" and game.value is None


@pytest.mark.parametrize(
    ("payoff", "words"), [([[]], "needs a move"), ([[1, np.inf]], r"payoff\[0, 1\]"), ([1, 2], "payoff")]
)
def test_bad_input(payoff, words):
    with pytest.raises(ValueError, match=words):
        matrix_game(payoff)


def test_scipy_stays_unloaded():
    code = "import sys; from cysimplex import methods\n"
    code += (
        "methods.matrix_game([[1, 2]]); methods.cutting_stock([2, 3], 5, 7); print('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
