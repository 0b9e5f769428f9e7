"""The conditions that make up each proof, measured with NumPy and SciPy and nothing of the engine's.

Prices are those of a minimisation: a positive one pushes against its variable's lower bound, and a
negative one against the upper. Every test is written so that a NaN fails it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._api.pickling import Record
from ...problem import Problem
from .._variables import Vector, describe, sense, stacked_bounds

# The engine takes a sum's error as 1e-13 of the sizes of its terms. The same sum in another order must
# still pass, so a residual gets twice that and a ray's margin has to clear half of it.
ROUNDING = 2e-13
LEAST_MARGIN = 5e-14
# A reduced cost, or a ray's product with a line, is zero if it is this small beside its terms. The proof
# is then exact for a model whose entries differ from the caller's by no more than this, relatively.
ENTRY_CHANGE = 1e-12
LARGEST_EXCUSED_GAP = 1e-6  # relative; huge duals magnify rounding, but may not excuse a gap beyond this
# Another solver's ray that fails is tried again without its entries below each of these.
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


def curvature_of(problem: Problem, x: Vector) -> Sums:
    """Qx, which is zero for a linear objective."""
    Q = problem.Q
    if Q is None:
        return Sums(np.zeros_like(x), np.zeros_like(x))
    return Sums(np.asarray(Q @ x), np.asarray(abs(Q) @ abs(x)))


def prices_of(problem: Problem, gradient: Sums, y: Vector) -> Sums:
    """gradient - A'y, then y."""
    transposed = problem.A.T
    reduced_costs, sizes = gradient.value - transposed @ y, gradient.size + abs(transposed) @ abs(y)
    return Sums(np.concatenate([reduced_costs, y]), np.concatenate([sizes, np.zeros_like(y)]))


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


def semicontinuity(problem: Problem, x: Vector, tolerance: float) -> Check:
    """Each semi-continuous column's distance from the nearer of zero and its bounds."""
    outside = np.maximum(np.maximum(problem.col_lower - x, x - problem.col_upper), 0)
    errors = np.where(
        False if problem.semicontinuous is None else problem.semicontinuous, np.minimum(outside, abs(x)), 0
    )
    return within(problem, errors, tolerance + ROUNDING * abs(x))


def ordered_sets(problem: Problem, x: Vector, primal_ray: Vector | None, tolerance: float) -> Check:
    """In each set, the largest value outside the best neighbours. A ray's columns grow without end."""
    sizes = abs(x) if primal_ray is None else np.where(primal_ray != 0, np.finfo(float).max, abs(x))
    errors = np.zeros(len(x))
    for sos in problem.sos:
        members = np.array(sos.cols, np.intp)
        if len(members) > sos.kind:
            own = sizes[members]
            before = np.r_[0, np.maximum.accumulate(own)][: len(own) - sos.kind + 1]
            after = np.r_[np.maximum.accumulate(own[::-1])[::-1], 0][sos.kind :]
            first = int(np.maximum(before, after).argmin())
            outside = np.delete(members, slice(first, first + sos.kind))
            errors[outside] = np.maximum(errors[outside], sizes[outside])
    return within(problem, errors, np.full(len(x), tolerance))


def dual_feasibility(problem: Problem, prices: Sums, tolerance: float) -> Check:
    unopposed = np.isinf(_pushed_bounds(problem, prices.value))
    return within(problem, np.where(unopposed, abs(prices.value), 0), tolerance + ROUNDING * prices.size)


def slackness(problem: Problem, values: Sums, prices: Sums, objective: float, tolerance: float) -> Checks:
    """The gap is the sum of each price times its variable's distance from the bound that it pushes."""
    bounds = _pushed_bounds(problem, prices.value)
    counted = np.isfinite(bounds) & _significant(prices)
    products = np.where(counted, prices.value * (values.value - bounds), 0)
    unit = 1 + abs(objective)
    distances = np.where(counted, abs(values.value - bounds), 0)
    terms = float(abs(prices.value)[counted] @ values.size[counted] + prices.size @ (distances + values.size))
    allowed = tolerance * unit + min(ROUNDING * terms, max(LARGEST_EXCUSED_GAP, 5 * tolerance) * unit)
    gap = abs(products.sum())
    # A variable just outside its bound gives a negative product, which may offset a positive one.
    offset = -products[products < 0].sum()
    complementarity = within(problem, products, np.full(len(products), allowed + offset))
    closed = bool(gap <= allowed < np.inf)
    culprit = None if closed or not len(products) else describe(problem, np.argmax(abs(products)))
    return {"complementarity": complementarity, "gap": Check(closed, float(gap / unit), culprit)}


def dual_objective(problem: Problem, prices: Sums) -> tuple[float, float]:
    """The bound on the objective that feasible prices prove, and its rounding error."""
    lower, upper = stacked_bounds(problem)
    pushed, other = _pushed_bounds(problem, prices.value), _pushed_bounds(problem, -prices.value)
    # A price of the wrong sign is taken at the bound that exists, and mere noise where it counts least.
    point = np.where(np.isfinite(pushed), pushed, other)
    point = np.where(np.isfinite(point) & _significant(prices), point, np.clip(0, lower, upper))
    rounding = ROUNDING * (prices.size + abs(prices.value)) @ abs(point)
    return float(sense(problem) * (prices.value @ point) + problem.offset), float(rounding)


def crossed_bounds(problem: Problem) -> Check:
    """Holds when some lower bound exceeds its upper bound."""
    lower, upper = stacked_bounds(problem)
    if not (lower > upper).any():
        return Check(False, 0.0)
    worst = np.argmax(lower - upper)
    return Check(True, float(lower[worst] - upper[worst]), describe(problem, worst))


def infeasibility(problem: Problem, dual_ray: Vector, may_be_cleaned: bool) -> Checks:
    """Farkas: the least y'r over the row bounds exceeds the greatest y'Ax over the column bounds."""

    def measure(y: Vector) -> Checks:
        prices = prices_of(problem, Sums(*np.zeros((2, problem.num_cols))), y)
        bounds = _pushed_bounds(problem, prices.value)
        finite = np.isfinite(bounds)
        sizes = np.r_[prices.size[: problem.num_cols], abs(y)]
        gains = np.where(finite, prices.value * bounds, 0)
        is_rounding = abs(prices.value) <= ENTRY_CHANGE * sizes  # it counts against the margin, never for it
        doubts = np.where(finite & ~is_rounding, sizes * abs(bounds), 0)
        return {
            "ray": within(problem, np.where(finite, 0, abs(prices.value)), ENTRY_CHANGE * sizes),
            "margin": _margin(np.where(is_rounding, np.minimum(gains, 0), gains).sum(), doubts.sum()),
        }

    return _try_ray(dual_ray, measure, may_be_cleaned)


def unboundedness(problem: Problem, primal_ray: Vector, may_be_cleaned: bool) -> Checks:
    """The direction d improves the objective and meets no bound, and Qd = 0."""

    def measure(ray: Vector) -> Checks:
        moves = values_of(problem, ray)
        blocked = np.isfinite(_pushed_bounds(problem, -moves.value))
        checks = {
            "ray": within(problem, np.where(blocked, abs(moves.value), 0), ENTRY_CHANGE * moves.size),
            "margin": _margin(-sense(problem) * (problem.c @ ray), abs(problem.c) @ abs(ray)),
        }
        if problem.Q is not None:
            curvature = curvature_of(problem, ray)
            checks["curvature"] = within(problem, abs(curvature.value), ENTRY_CHANGE * curvature.size)
        return checks

    return _try_ray(primal_ray, measure, may_be_cleaned)


def _try_ray(ray: Vector, measure: Callable[[Vector], Checks], may_be_cleaned: bool) -> Checks:
    """Measure the ray at a largest entry of 1."""
    ray = ray / (abs(ray).max(initial=0) or 1)
    as_given = measure(ray)
    if may_be_cleaned and not all(as_given.values()):
        for cutoff in RAY_CUTOFFS:
            cleaned = np.where(abs(ray) > cutoff, ray, 0)
            if (cleaned != ray).any() and all((checks := measure(cleaned)).values()):
                return checks
    return as_given


def _margin(margin: float | Vector, size: float | Vector) -> Check:
    return Check(bool(margin > LEAST_MARGIN * size), float(margin))


def _pushed_bounds(problem: Problem, prices: Vector) -> Vector:
    return np.where(prices > 0, *stacked_bounds(problem))


def _significant(prices: Sums) -> NDArray[np.bool_]:
    return abs(prices.value) > ENTRY_CHANGE * prices.size
