"""Small degenerate feasible sets, the same sets in other units, and exact answers about them."""

from math import inf
from typing import NamedTuple

import numpy as np

from cysimplex import Problem

from .rational_simplex import least


class System(NamedTuple):
    A: np.ndarray
    row_lower: np.ndarray
    row_upper: np.ndarray
    col_lower: np.ndarray
    col_upper: np.ndarray

    @classmethod
    def of(cls, p):
        return cls(p.A.toarray(), p.row_lower, p.row_upper, p.col_lower, p.col_upper)

    def problem(self):
        return Problem(0, *self)

    def with_rows(self, rows):
        return self._replace(A=self.A[rows], row_lower=self.row_lower[rows], row_upper=self.row_upper[rows])

    def least(self, c):
        return least(np.asarray(c, float).tolist(), *(part.tolist() for part in self))

    def is_empty(self):
        return self.least(np.zeros(self.A.shape[1])) == inf

    def implies(self, a, lower, upper):
        return (lower == -inf or self.least(a) >= lower) and (upper == inf or -self.least(-a) <= upper)


def random_system(seed, big=None):
    """Whole numbers around one point, so that rows often touch, repeat, flatten the set or conflict."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(0, 11), rng.integers(1, 6)
    A = rng.integers(-3, 4, (m, n)) * (rng.random((m, n)) < rng.choice([0.5, 1]))
    for i in range(2, m):
        if rng.random() < 0.3:
            A[i] = rng.integers(-1, 3, 2) @ A[rng.choice(i, 2)]
    point = rng.integers(-2, 3, n)
    least_gap, equations = rng.choice([-1, 0, 0, 1, 1]), rng.choice([0, 0, 0.3])

    def bounds(values, presence):
        gaps = rng.integers(least_gap, 4, (2, len(values))).astype(float)
        gaps[0] = np.maximum(gaps[0], -gaps[1])
        gaps[rng.random(gaps.shape) > presence] = inf
        gaps[:, rng.random(len(values)) < equations * presence] = 0
        return values - gaps[0], values + gaps[1]

    rows, (lower, upper) = bounds(A @ point, 0.6), bounds(point, rng.choice([0, 0.3, 0.8]))
    if big:
        lower, upper = np.maximum(lower, -big), np.minimum(upper, big)
    return System(A.astype(float), *rows, lower, upper)


DISGUISES = ("plain", "tiny", "huge", "rows", "mixed", "far", "big")


def disguised(seed, disguise):
    """A system; the same set in the coordinates z, where x = units * z - shift; the units; and the shift."""
    system = random_system(seed, 1e9 if disguise == "big" else None)
    rng = np.random.default_rng([seed, 1])
    m, n = system.A.shape
    rows = 10 ** rng.uniform(-9, 9, m) if disguise in ("rows", "mixed") else np.ones(m)
    units = np.full(n, {"tiny": 1e9, "huge": 1e-9}.get(disguise, 1.0))
    if disguise == "mixed":
        units = 10 ** rng.uniform(-9, 9, n)
    shift = rng.uniform(-1e8, 1e8, n).round() if disguise == "far" else np.zeros(n)
    row_bounds = (rows * (bound + system.A @ shift) for bound in system[1:3])
    col_bounds = ((bound + shift) / units for bound in system[3:])
    return system, Problem(0, rows[:, None] * system.A * units, *row_bounds, *col_bounds), units, shift
