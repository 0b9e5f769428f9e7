"""A problem in the units that people write."""

import numpy as np

import cysimplex as cs

DISGUISES = ("plain", "tiny", "huge", "mixed")


def in_units(problem, seed, disguise):
    """The problem in z, where x = units * z, with its objective times `money`; the units; and `money`.

    All the factors are powers of two, so the true answers are known exactly.
    """
    rng = np.random.default_rng([seed, 2])
    m, n = problem.A.shape
    if disguise == "mixed":
        rows, units, money = (2.0 ** rng.integers(-30, 31, size) for size in (m, n, None))
    else:
        money = {"plain": 1.0, "tiny": 2.0**-30, "huge": 2.0**30}[disguise]
        rows, units = np.full(m, money), np.full(n, 1 / money)
        money = money**2
    changed = cs.Problem(
        *(problem.c * units * money, rows[:, None] * problem.A.toarray() * units),
        *(problem.row_lower * rows, problem.row_upper * rows),
        *(problem.col_lower / units, problem.col_upper / units),
        *(problem.offset * money, problem.maximize),
    )
    return changed, units, money


def assert_within(problem, x):
    """For a problem whose numbers are near 1."""
    values = np.r_[x, problem.A @ x]
    assert np.all(values >= np.r_[problem.col_lower, problem.row_lower] - 1e-7)
    assert np.all(values <= np.r_[problem.col_upper, problem.row_upper] + 1e-7)
