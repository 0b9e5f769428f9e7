"""The 1-norm fit of 10,000 points by 20 columns, beside scikit-learn's QuantileRegressor.

    python -m benchmarks.fit [NOISE ...]

The peer's time is that of its quickest solver on the same data. Times are CPU seconds.
Exits with 1 if we take over a fifth of that time under any noise, or if our fit is the worse one.
"""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from time import process_time

import numpy as np
from sklearn.linear_model import QuantileRegressor

from cysimplex import methods

POINTS, COLUMNS = 10_000, 20
NOISES = {
    "normal": lambda rng: rng.normal(size=POINTS),
    "laplace": lambda rng: rng.laplace(size=POINTS),
    "cauchy": lambda rng: rng.standard_cauchy(POINTS),
    "skewed": lambda rng: rng.exponential(size=POINTS),
    "outliers": lambda rng: rng.normal(size=POINTS) + 1e4 * (rng.random(POINTS) < 0.1),
    "mostly-none": lambda rng: rng.normal(size=POINTS) * (rng.random(POINTS) < 0.3),
    "whole": lambda rng: rng.integers(-2, 3, POINTS),
}
PEER_SOLVERS = ("highs-ipm", "highs-ds")  # "highs" chooses the second
REPEATS = 3
TARGET = 0.2
AGREEMENT = 1e-9


def timed(run: Callable[[], np.ndarray]) -> tuple[float, np.ndarray]:
    started = process_time()
    x = run()
    return process_time() - started, x


def our_fit(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    return methods.fit(A, b).x


def peer_fit(A: np.ndarray, b: np.ndarray, solver: str) -> np.ndarray:
    return QuantileRegressor(alpha=0, fit_intercept=False, solver=solver).fit(A, b).coef_


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("noises", nargs="*", default=list(NOISES), help=", ".join(NOISES))
    has_missed = False
    print(f"{'noise':12} {'ours, s':>8} {'peer, s':>8} {'ratio':>6} {'our residual over theirs':>25}")
    for noise in parser.parse_args().noises:
        rng = np.random.default_rng(0)
        A = np.c_[np.ones(POINTS), rng.normal(size=(POINTS, COLUMNS - 1))]
        b = A @ rng.normal(size=COLUMNS) + NOISES[noise](rng)
        our_runs = [timed(partial(our_fit, A, b)) for _ in range(REPEATS)]
        peer_runs = [timed(partial(peer_fit, A, b, solver)) for solver in PEER_SOLVERS]
        (ours, x), (theirs, peer_x) = (min(runs, key=lambda run: run[0]) for runs in (our_runs, peer_runs))
        quality = abs(A @ x - b).sum() / abs(A @ peer_x - b).sum()
        print(f"{noise:12} {ours:8.3f} {theirs:8.3f} {ours / theirs:6.3f} {quality:25.12f}")
        has_missed |= ours > TARGET * theirs or quality > 1 + AGREEMENT
    print(f"target {TARGET:.2f}")
    return int(has_missed)


if __name__ == "__main__":
    sys.exit(main())
