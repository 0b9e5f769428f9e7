"""Sequences of edits that embedding programs make, from a problem and its first optimum."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator

from cysimplex import Problem

STEPS = 100
CUTS_KEPT = 5

Step = list[tuple[Any, ...]]  # the edits before one solve: a Solver method's name, then its arguments


def _draw_inner_cols(p: Problem, x: np.ndarray, rng: Generator, count: int) -> np.ndarray:
    """For each step, distinct columns that lie well above a finite lower bound and below the upper."""
    inner = np.flatnonzero((np.minimum(x - p.col_lower, p.col_upper - x) > 1e-3) & (p.col_lower > -np.inf))
    return np.sort([rng.permutation(inner)[:count] for _ in range(STEPS)]).astype(np.int32)


def branching(p: Problem, x: np.ndarray, rng: Generator) -> list[Step]:
    cols = _draw_inner_cols(p, x, rng, 1)
    cuts = [("set_col_bounds", j, p.col_lower[j], 0.1 * p.col_lower[j] + 0.9 * x[j]) for j in cols]
    restores = [("set_col_bounds", j, p.col_lower[j], p.col_upper[j]) for j in cols]
    return [cuts[:1], *map(list, zip(restores, cuts[1:], strict=False))]


def scenarios(p: Problem, x: np.ndarray, rng: Generator) -> list[Step]:
    sizes = np.minimum(abs(p.row_lower), abs(p.row_upper))
    candidates = np.flatnonzero((sizes > 0) & (sizes < np.inf)).astype(np.int32)
    draws = ((np.sort(rng.permutation(candidates)[:5]), rng.uniform(0.98, 1.02, 5)) for _ in range(STEPS))
    return [[("set_row_bounds", i, by * p.row_lower[i], by * p.row_upper[i])] for i, by in draws]


def variability(p: Problem, x: np.ndarray, rng: Generator) -> list[Step]:
    steps: list[Step] = []
    priced = np.arange(p.num_cols, dtype=np.int32)
    for j in _draw_inner_cols(p, x, rng, 1)[: STEPS // 2]:
        steps.append([("set_costs", priced, np.zeros(len(priced))), ("set_costs", j, np.array([1.0]))])
        steps.append([("set_costs", j, np.array([-1.0]))])
        priced = j
    return steps


def cutting_planes(p: Problem, x: np.ndarray, rng: Generator) -> list[Step]:
    steps: list[Step] = []
    for cols in _draw_inner_cols(p, x, rng, 8):
        weights = rng.uniform(0.5, 1.5, 8)
        cut, level = sp.csr_array((weights, cols, [0, 8]), shape=(1, p.num_cols)), weights @ x[cols]
        steps.append([("add_rows", cut, np.array([-np.inf]), np.array([level - abs(level) / 50]))])
    for step in steps[CUTS_KEPT:]:
        step.insert(0, ("delete_rows", np.array([p.num_rows], np.int32)))
    return steps


def column_generation(p: Problem, x: np.ndarray, rng: Generator) -> list[Step]:
    steps: list[Step] = []
    for j in _draw_inner_cols(p, x, rng, 1):
        column = p.A[:, j].copy()
        column.data += column.data * rng.uniform(-0.05, 0.05, column.nnz)
        steps.append([("add_cols", p.c[j] - (1 + abs(p.c[j])) / 20, column, np.zeros(1), abs(x[j]))])
    return steps


WORKLOADS = {
    "bounds": branching,
    "rhs": scenarios,
    "costs": variability,
    "rows": cutting_planes,
    "cols": column_generation,
}
