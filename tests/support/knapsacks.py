"""Pisinger's classes of knapsack, and the textbook's table as an oracle."""

import numpy as np

CLASSES = "uncorrelated", "weakly", "strongly", "inverse strongly", "almost strongly", "subset sum"


def pisinger(kind, count, largest, seed=0):
    """Values, weights, and a capacity of about half the total weight."""
    rng = np.random.default_rng(seed)
    weights, tenth = rng.integers(1, largest + 1, count), largest // 10
    values = {
        "uncorrelated": rng.integers(1, largest + 1, count),
        "weakly": np.maximum(1, weights + rng.integers(-tenth, tenth + 1, count)),
        "strongly": weights + tenth,
        "almost strongly": weights + tenth + rng.integers(-(tenth // 50), tenth // 50 + 1, count),
    }.get(kind, weights)
    if kind == "inverse strongly":
        weights = weights + tenth
    return values, weights, int(weights.sum() * rng.uniform(0.4, 0.6))


def tabulated(values, weights, capacity, upper=1):
    """The best value, by a table over every capacity. The weights are positive whole numbers."""
    best = np.zeros(capacity + 1, np.int64)
    for value, weight, most in np.broadcast(values, weights, upper):
        for _ in range(min(most, capacity // weight)):
            best[weight:] = np.maximum(best[weight:], best[:-weight] + value)
    return best[-1]
