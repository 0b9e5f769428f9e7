"""The conditions that make up each proof, measured with NumPy and SciPy and nothing of the engine's.

Prices are those of a minimisation: a positive one pushes against its variable's lower bound, and a
negative one against the upper. Every test is written so that a NaN fails it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._pickling import Record
from ...problem import Problem
from .._variables import Vector, describe, sense, stacked_bounds

# The engine takes a sum's error as 1e-13 of the sizes of its terms. The same sum in another order must
# still pass, so a residual gets twice that and a ray's margin has to clear half of it.
ROUNDING = 2e-13
LEAST_MARGIN = 5e-14
NEGLIGIBLE_PRICE = 0.01  # of the dual tolerance; a smaller price is zero for the gap
# A ray's product with a line is zero within RAY_NOISE of the sizes of its terms, plus what an error of
# RAY_ENTRY_ERROR in each of the ray's entries would give, up to RAY_NOISE_CAP.
RAY_NOISE = 1e-9 + ROUNDING
RAY_ENTRY_ERROR = 1e-13
RAY_NOISE_CAP = 1e-12
# A ray that fails is tried again without its entries below each of these, which may be rounding.
RAY_CUTOFFS = (1e-13, 1e-11, 1e-9)


@dataclass(frozen=True)
class Check(Record):
    """One condition of a proof. It is truthy when it holds."""

    holds: bool
    value: float
    """The measure; over many rows and columns, the largest that fails, or else the largest."""
    where: str | None = None
    """The row or column that is most to blame, if any is."""

    def __bool__(self) -> bool:
        return self.holds


Checks = dict[str, Check]


class Sums(NamedTuple):
    """A number for each variable, and the total size of the terms that were added to get it."""

    value: Vector
    size: Vector


def values_of(problem: Problem, x: Vector) -> Sums:
    """x, then Ax."""
    A = problem.A
    return Sums(np.concatenate([x, A @ x]), np.concatenate([abs(x), abs(A) @ abs(x)]))


def prices_of(problem: Problem, costs: Vector, y: Vector) -> Sums:
    """costs - A'y, then y."""
    transposed = problem.A.T
    sizes = abs(costs) + abs(transposed) @ abs(y)
    return Sums(np.concatenate([costs - transposed @ y, y]), np.concatenate([sizes, np.zeros_like(y)]))


def within(problem: Problem, errors: Vector, allowed: Vector, first: int = 0) -> Check:
    """Whether each error is allowed. They belong to the variables from `first` on."""
    failed = ~((errors <= allowed) & np.isfinite(allowed))
    if not failed.any() and not (errors > 0).any():
        return Check(True, 0.0)
    worst = np.argmax(np.where(failed, errors, -np.inf) if failed.any() else errors)
    return Check(not failed.any(), float(errors[worst]), describe(problem, first + worst))


def primal_feasibility(problem: Problem, values: Sums, tolerance: float) -> Check:
    lower, upper = stacked_bounds(problem)
    excess = np.maximum(lower - values.value, values.value - upper)
    return within(problem, excess, tolerance + ROUNDING * values.size)


def integrality(problem: Problem, x: Vector, tolerance: float) -> Check:
    errors = np.where(False if problem.integer is None else problem.integer, abs(x - np.round(x)), 0)
    return within(problem, errors, np.full(len(x), tolerance))


def dual_feasibility(problem: Problem, prices: Sums, tolerance: float) -> Check:
    unopposed = np.isinf(_pushed_bounds(problem, prices.value))
    return within(problem, np.where(unopposed, abs(prices.value), 0), tolerance + ROUNDING * prices.size)


def slackness(
    problem: Problem, values: Sums, prices: Sums, objective: float, tolerance: float, dual_tolerance: float
) -> Checks:
    """The gap is the sum of each price times its variable's distance from the bound that it pushes."""
    bounds = _pushed_bounds(problem, prices.value)
    counted = np.isfinite(bounds) & _significant(prices, dual_tolerance)
    products = np.where(counted, prices.value * (values.value - bounds), 0)
    unit = 1 + abs(objective)
    allowed = tolerance * unit + ROUNDING * (abs(prices.value) * values.size)[counted].sum()
    gap = abs(products.sum())
    # A variable just outside its bound gives a negative product, which may offset a positive one.
    offset = -products[products < 0].sum()
    complementarity = within(problem, products, np.full(len(products), allowed + offset))
    closed = bool(gap <= allowed < np.inf)
    culprit = None if closed or not len(products) else describe(problem, np.argmax(abs(products)))
    return {"complementarity": complementarity, "gap": Check(closed, float(gap / unit), culprit)}


def dual_objective(problem: Problem, prices: Sums, dual_tolerance: float) -> tuple[float, float]:
    """The bound on the objective that feasible prices prove, and its rounding error."""
    lower, upper = stacked_bounds(problem)
    pushed, other = _pushed_bounds(problem, prices.value), _pushed_bounds(problem, -prices.value)
    # A price of the wrong sign is taken at the bound that exists, and mere noise where it counts least.
    point = np.where(np.isfinite(pushed), pushed, other)
    point = np.where(
        np.isfinite(point) & _significant(prices, dual_tolerance), point, np.clip(0, lower, upper)
    )
    rounding = ROUNDING * (prices.size + abs(prices.value)) @ abs(point)
    return float(sense(problem) * (prices.value @ point) + problem.offset), float(rounding)


def crossed_bounds(problem: Problem) -> Check:
    """Holds when some lower bound exceeds its upper bound."""
    lower, upper = stacked_bounds(problem)
    if not (lower > upper).any():
        return Check(False, 0.0)
    worst = np.argmax(lower - upper)
    return Check(True, float(lower[worst] - upper[worst]), describe(problem, worst))


def infeasibility(problem: Problem, dual_ray: Vector) -> Checks:
    """Farkas: the least y'r over the row bounds exceeds the greatest y'Ax over the column bounds."""

    def measure(y: Vector) -> Checks:
        prices = prices_of(problem, np.zeros(problem.num_cols), y)
        bounds = _pushed_bounds(problem, prices.value)
        finite = np.isfinite(bounds)
        met = np.r_[abs(problem.A).T @ (y != 0), np.zeros_like(y)]
        sizes = np.r_[prices.size[: problem.num_cols], abs(y)]
        return {
            "ray": _only_noise(problem, np.where(finite, 0, prices.value), sizes, met),
            "margin": _margin(prices.value[finite] @ bounds[finite], sizes[finite] @ abs(bounds[finite])),
        }

    return _try_ray(dual_ray, measure)


def unboundedness(problem: Problem, primal_ray: Vector) -> Checks:
    """The direction improves the objective and meets no bound."""

    def measure(ray: Vector) -> Checks:
        moves = values_of(problem, ray)
        blocked = np.isfinite(_pushed_bounds(problem, -moves.value))
        met = np.r_[np.zeros_like(ray), abs(problem.A) @ (ray != 0)]
        return {
            "ray": _only_noise(problem, np.where(blocked, moves.value, 0), moves.size, met),
            "margin": _margin(-sense(problem) * (problem.c @ ray), abs(problem.c) @ abs(ray)),
        }

    return _try_ray(primal_ray, measure)


def _try_ray(ray: Vector, measure: Callable[[Vector], Checks]) -> Checks:
    """Measure the ray at a largest entry of 1."""
    ray = ray / (abs(ray).max(initial=0) or 1)
    as_given = measure(ray)
    if not all(as_given.values()):
        for cutoff in RAY_CUTOFFS:
            cleaned = np.where(abs(ray) > cutoff, ray, 0)
            if (cleaned != ray).any() and all((checks := measure(cleaned)).values()):
                return checks
    return as_given


def _only_noise(problem: Problem, products: Vector, sizes: Vector, entries_met: Vector) -> Check:
    allowed = RAY_NOISE * sizes + np.minimum(RAY_ENTRY_ERROR * entries_met, RAY_NOISE_CAP)
    return within(problem, abs(products), allowed)


def _margin(margin: float | Vector, size: float | Vector) -> Check:
    return Check(bool(margin > LEAST_MARGIN * size), float(margin))


def _pushed_bounds(problem: Problem, prices: Vector) -> Vector:
    return np.where(prices > 0, *stacked_bounds(problem))


def _significant(prices: Sums, dual_tolerance: float) -> NDArray[np.bool_]:
    return abs(prices.value) > NEGLIGIBLE_PRICE * dual_tolerance + ROUNDING * prices.size
