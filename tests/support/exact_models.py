"""Seeded linear programs that floating point cannot settle, as plain lists, and a check of their answers.

The check uses fractions.Fraction alone. A bound of None is no bound.
"""

import random
from fractions import Fraction
from typing import NamedTuple

import cysimplex as cs

TINY = Fraction(1, 10**30)


class Data(NamedTuple):
    c: list
    A: list
    row_lower: list
    row_upper: list
    col_lower: list
    col_upper: list
    offset: object = 0
    maximize: bool = False

    def problem(self):
        return cs.Problem(*self)


def _bounds_around(rng, value, step):
    """Of every kind, and often tight."""
    lower, upper = value - step * rng.choice([0, 0, 1, 3]), value + step * rng.choice([0, 0, 1, 3])
    return rng.choice([(lower, None), (None, upper), (lower, upper), (lower, upper), (None, None)])


def _around_a_point(rng, entry, m, n, shift=0):
    """Feasible and degenerate, before some rows are shifted."""
    A = [[entry() if rng.random() < 0.7 else 0 for _ in range(n)] for _ in range(m)]
    x = [rng.randint(-3, 3) for _ in range(n)]
    rows = [_bounds_around(rng, _dot(row, x) + shift * rng.randint(-1, 1), abs(entry())) for row in A]
    cols = [_bounds_around(rng, value, 1) for value in x]
    bounds = (list(side) for lines in (rows, cols) for side in zip(*lines, strict=True))
    return Data([entry() for _ in range(n)], A, *bounds, entry(), rng.random() < 0.5)


def small_integers(rng):
    return _around_a_point(rng, lambda: rng.randint(-3, 3), rng.randint(1, 5), rng.randint(1, 5), 2)


def decimals(rng):
    """As doubles, so that their binary values would break the ties."""
    data = _around_a_point(
        rng, lambda: Fraction(rng.randint(-30, 30), 10), rng.randint(1, 5), rng.randint(1, 5)
    )
    vectors = ([None if value is None else float(value) for value in vector] for vector in data[2:6])
    return Data(
        list(map(float, data.c)), [list(map(float, row)) for row in data.A], *vectors, 0.1, data.maximize
    )


def wide_range(rng):
    def entry():
        return rng.choice([-7, -1, 1, 3]) * Fraction(10) ** rng.randint(-30, 30)

    return _around_a_point(rng, entry, rng.randint(1, 4), rng.randint(1, 4), rng.choice([0, TINY, 1]))


def nearly_tied(rng):
    def entry():
        return rng.randint(-2, 2) + TINY * rng.randint(-1, 1)

    return _around_a_point(rng, entry, rng.randint(1, 4), rng.randint(1, 4), TINY)


def barely_infeasible(rng):
    """The last row contradicts a positive combination of the others by 1e-30."""
    m, n = rng.randint(1, 4), rng.randint(1, 5)
    A = [[Fraction(rng.randint(-9, 9), rng.choice([1, 3, 7, 10])) for _ in range(n)] for _ in range(m)]
    x, weights = [rng.randint(0, 5) for _ in range(n)], [rng.randint(1, 4) for _ in range(m)]
    limits = [_dot(row, x) for row in A]
    A.append([_dot(col, weights) for col in zip(*A, strict=True)])
    lower = [None] * m + [_dot(limits, weights) + TINY]
    return Data([rng.randint(-3, 3) for _ in range(n)], A, lower, [*limits, None], [0] * n, [None] * n)


def hilbert(order, rng):
    """x = 1 and y = 1 are the only optimum."""
    A = [[Fraction(1, i + j + 1) for j in range(order)] for i in range(order)]
    sums, none = [sum(row) for row in A], [None] * order
    return Data(sums, A, sums, rng.choice([sums, none]), rng.choice([[0] * order, none]), none)


def klee_minty(order, base=10):
    """Its optimum is base^(2 order - 2) (Chvátal 1983)."""
    A = [[2 * base ** (i - j) if j < i else int(i == j) for j in range(order)] for i in range(order)]
    costs, limits = [base ** (order - 1 - j) for j in range(order)], [base ** (2 * i) for i in range(order)]
    return Data(costs, A, [None] * order, limits, [0] * order, [None] * order, 0, True)


def seeded(seed):
    rng = random.Random(seed)
    if seed % 100 == 0:
        return hilbert(1 + seed // 100 % 30, rng)
    if seed % 100 == 1:
        return klee_minty(1 + seed // 100 % 25, rng.choice([2, 5, 10]))
    return (small_integers, decimals, wide_range, nearly_tied, barely_infeasible)[seed % 5](rng)


def _dot(one, other):
    return sum(a * b for a, b in zip(one, other, strict=True))


def _as_fractions(values, binary):
    if isinstance(values, list):
        return [_as_fractions(value, binary) for value in values]
    if values is None:
        return None
    return Fraction(str(values)) if isinstance(values, float) and not binary else Fraction(values)


def _least(weights, lower, upper):
    """Of weights'v within the bounds, or None if there is no least."""
    bounds = [
        0 if w == 0 else low if w > 0 else high for w, low, high in zip(weights, lower, upper, strict=True)
    ]
    return None if None in bounds else _dot(weights, bounds)


def assert_exactly_proved(data, solution, binary=False):
    c, A, row_lower, row_upper, col_lower, col_upper, offset = _as_fractions(list(data[:7]), binary)
    lower, upper, sense = col_lower + row_lower, col_upper + row_upper, -1 if data.maximize else 1
    cols = [[row[j] for row in A] for j in range(len(c))]
    for vector in solution.x, solution.row_duals, solution.dual_ray, solution.primal_ray:
        assert vector is None or all(type(value) is Fraction for value in vector)
    if solution.status == "infeasible":
        y = solution.dual_ray
        assert _least([*(-_dot(col, y) for col in cols), *y], lower, upper) > 0
        return
    x = solution.x
    for value, low, high in zip([*x, *(_dot(row, x) for row in A)], lower, upper, strict=True):
        assert (low is None or low <= value) and (high is None or value <= high)
    if solution.status == "unbounded":
        ray = solution.primal_ray
        assert sense * _dot(c, ray) < 0
        for move, low, high in zip([*ray, *(_dot(row, ray) for row in A)], lower, upper, strict=True):
            assert (low is None or move >= 0) and (high is None or move <= 0)
        return
    assert solution.status == "optimal" and solution.objective == _dot(c, x) + offset
    y = solution.row_duals
    prices = [*(cost - _dot(col, y) for cost, col in zip(c, cols, strict=True)), *y]
    assert _least([sense * price for price in prices], lower, upper) == sense * _dot(c, x)
