"""Seeded programs with the structures that the integer search looks for, and their optima from HiGHS."""

from functools import cache
from itertools import combinations

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

import cysimplex as cs

from . import integer_models

INF = np.inf


def rows_of(n, members):
    A = np.zeros((len(members), n))
    for row, cols in zip(A, members, strict=True):
        row[list(cols)] = 1
    return A


def stable_set(seed, n=26, density=0.3):
    """One row for each edge. Some columns are complemented or shifted."""
    rng = np.random.default_rng(seed)
    A = rows_of(n, [edge for edge in combinations(range(n), 2) if rng.random() < density])
    sign, shift = rng.choice([1, 1, -1], n), rng.choice([0, 0, 3, -1], n)
    lower = np.minimum(sign * shift, sign * (shift + 1))
    c = rng.integers(1, rng.choice([2, 9]), n) * sign
    return cs.Problem(c, A * sign, None, 1 + A @ shift, lower, lower + 1, maximize=True, integer=True)


def bin_packing(seed, items=8, bins=5):
    """The bins are alike, and so are some items."""
    rng = np.random.default_rng(seed)
    sizes = rng.choice([23, 34, 35, 41, 52], items)
    assign = np.c_[np.tile(np.eye(items), bins), np.zeros((items, bins))]
    load = np.c_[np.kron(np.eye(bins), sizes), -100 * np.eye(bins)]
    rows = np.r_[np.ones(items), np.full(bins, -INF)], np.r_[np.ones(items), np.zeros(bins)]
    return cs.Problem(np.repeat([0, 1], [items * bins, bins]), np.r_[assign, load], *rows, 0, 1, integer=True)


def cyclic_cover(seed):
    """Every rotation is a symmetry, of the binary columns and of a general or continuous copy of each."""
    rng = np.random.default_rng(seed)
    n = int(rng.integers(11, 20))
    first, second = np.zeros((2, n))
    first[rng.choice(n, 4, replace=False)] = rng.integers(2, 5, 4)
    second[rng.choice(n, 2, replace=False)] = 1
    A = np.array([np.r_[np.roll(first, k), np.roll(second, k)] for k in range(n)])
    integer = np.repeat([True, rng.random() < 0.6], n)
    return cs.Problem(np.repeat([5, 3], n), A, 5, None, 0, np.repeat([1, 3], n), integer=integer)


def lot_sizing(seed, periods=8, items=3):
    """The items share a machine. The columns are what is made, what is stored, and the set-ups."""
    rng = np.random.default_rng(seed)
    n = periods * items
    demand = rng.uniform(0, 30, n).round(rng.integers(2)) * (rng.random(n) < 0.8)
    one, none = np.eye(n), np.zeros((n, n))
    stock = np.kron(np.eye(items), np.eye(periods, k=-1)) - one
    machine = np.tile(np.eye(periods), items)
    A = np.block(
        [[one, stock, none], [one, none, -rng.choice([70, 300]) * one], [machine, 0 * machine, 4 * machine]]
    )
    lower = np.r_[demand, np.full(n + periods, -INF)]
    upper = np.r_[demand, np.zeros(n), np.full(periods, 105)]
    c = np.r_[np.zeros(n), rng.uniform(0.5, 2, n), rng.integers(30, 120, n)]
    return cs.Problem(c, A, lower, upper, 0, np.repeat([INF, INF, 1], n), integer=np.repeat([0, 0, 1], n))


def clauses(seed, n=24):
    """Clauses of two and three literals that a hidden point satisfies."""
    rng = np.random.default_rng(seed)
    hidden, A = rng.integers(2, size=n), []
    while len(A) < 4 * n:
        row = np.zeros(n)
        cols = rng.choice(n, rng.choice([2, 3], p=[0.15, 0.85]), replace=False)
        row[cols] = rng.choice([-1, 1], len(cols))
        A += [row] if row @ hidden > -(row < 0).sum() else []
    A = np.array(A)
    return cs.Problem(rng.integers(-5, 9, n), A, 1 - (A < 0).sum(axis=1), None, 0, 1, integer=True)


def lights_out(seed, side=4, free=2):
    """Each light must be switched an odd or an even number of times. The last few lights are free."""
    rng = np.random.default_rng(seed)
    line, n = np.eye(side, k=1) + np.eye(side, k=-1), side * side
    presses = (np.eye(n) + np.kron(line, np.eye(side)) + np.kron(np.eye(side), line))[: n - free]
    parity = presses @ rng.integers(2, size=n) % 2
    A = np.c_[presses, -2 * np.eye(n - free)]
    c, upper = np.r_[rng.integers(1, 4, n), np.zeros(n - free)], np.repeat([1, 2], [n, n - free])
    return cs.Problem(c, A, parity, parity, 0, upper, integer=True)


def loaded_assignment(seed, jobs=16, agents=4):
    """Each job has two or three agents. Presolve substitutes a column once a job has only two left."""
    rng = np.random.default_rng(seed)
    allowed = np.concatenate([rng.permutation(agents) < rng.choice([2, 3, 3, 3]) for _ in range(jobs)])
    load = np.tile(np.eye(agents), jobs) * rng.integers(5, 26, jobs * agents)
    A = np.r_[np.kron(np.eye(jobs), np.ones(agents)), load][:, allowed]
    lower, upper = np.repeat([[1, -INF], [1, 14 * jobs // agents]], [jobs, agents], axis=1)
    return cs.Problem(rng.integers(10, 51, allowed.sum()), A, lower, upper, 0, 1, integer=True)


def redundant_columns(seed):
    """Small whole rows, with copied, dearer and continuous columns, for presolve to find."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(2, 6), rng.integers(4, 9)
    A = rng.choice([0, 0, 1, 1, -1, 2, 3], (m, n))
    c = rng.integers(-3, 7, n)
    copied, sign = rng.integers(n, size=3), rng.choice([1, 1, -1], 3)
    A = np.c_[A, A[:, copied] * sign + (rng.random((m, 3)) < 0.1), np.eye(m)[:, :2] * rng.choice([1, -1, 2])]
    c = np.r_[c, c[copied] * sign + rng.choice([0, 0, 1], 3), rng.integers(3, size=2)]
    lower = rng.choice([0, 0, -2], len(c))
    upper = lower + rng.choice([1, 1, 3, 20], len(c))
    activity, kind = A @ rng.integers(lower, np.minimum(upper, lower + 2) + 1), rng.integers(3, size=m)
    rows = (
        np.where(kind == 0, -INF, activity),
        np.where(kind == 1, INF, activity + (kind == 0) * rng.choice([0, 0.5])),
    )
    return cs.Problem(c, A, *rows, lower, upper, integer=np.r_[True, rng.random(len(c) - 1) < 0.8])


FAMILIES = {
    family.__name__: family
    for family in (
        stable_set,
        bin_packing,
        cyclic_cover,
        lot_sizing,
        clauses,
        lights_out,
        loaded_assignment,
        redundant_columns,
        integer_models.fixed_charge,
        integer_models.knapsacks,
        integer_models.partitioning,
    )
}


@cache
def solved(family, seed):
    """The problem and an optimal point, or None if it has no point."""
    p = FAMILIES[family](seed)
    c, rows = -p.c if p.maximize else p.c, LinearConstraint(p.A, p.row_lower, p.row_upper)
    options = {"mip_rel_gap": 0, "presolve": False}
    x = milp(
        c, constraints=rows, integrality=p.integer, bounds=Bounds(p.col_lower, p.col_upper), options=options
    ).x
    if x is None or p.integer.all():
        return p, None if x is None else x.round()
    fixed = (np.where(p.integer, x.round(), bound) for bound in (p.col_lower, p.col_upper))
    return p, milp(c, constraints=rows, bounds=Bounds(*fixed)).x
