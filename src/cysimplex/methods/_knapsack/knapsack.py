"""The most valuable packing of whole items within one capacity."""

from dataclasses import dataclass
from fractions import Fraction
from math import gcd, inf
from sys import float_info
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api.budget import Budget, method_options
from ..._api.intake import Number, VectorLike
from ..._api.intake.coercion import real_array
from ..._api.intake.exact_numbers import LARGEST_PLAIN
from ..._api.intake.tables import Lines, any_table, match_vectors
from ..._api.pickling import Record
from ...solution import Status
from .core import Outcome, best_packing
from .quantities import ROUNDING, Integers, Quantities, lenient_weights, quantities, room_for, whole_bounds
from .relaxation import Items, by_rate, fill


@dataclass(frozen=True, eq=False, repr=False)
class Packing(Record):
    """The result of `knapsack`. A field is None if it has no meaning for the status."""

    status: Status
    """``optimal``, ``infeasible``, ``unbounded`` or ``time_limit``."""
    objective: float | None = None
    """The value of `x`. It is an int if the values are whole and it is beyond 2**53."""
    x: NDArray[np.int64] | None = None
    """How many of each item to take. It always fits. Counts beyond int64 are Python's integers."""
    bound: float | None = None
    """No packing is worth more. It equals the objective at an optimum."""
    ray: NDArray[np.int64] | None = None
    """If the problem is unbounded, items that together have a positive value and no positive weight."""

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective}".removesuffix(".0")
        return f"<Packing: {self.status}{objective}>"


def knapsack(
    values: VectorLike,
    weights: VectorLike,
    capacity: Number,
    upper: VectorLike = 1,
    *,
    time_limit: float | None = None,
) -> Packing:
    """Maximise values'x subject to weights'x <= capacity, over integers 0 <= x <= upper, with no gap.

    Parameters
    ----------
    values, weights
        Of one piece of each item, with any sign. Decimals count as they are written, so 0.1 and 0.2 fit
        in 0.3. Series are matched by label, and `x` is in the order of `values`.
    capacity
        The most that the packing may weigh.
    upper
        The most pieces of each item, as a number or a vector. None or inf is no limit.
    time_limit
        In seconds. The best packing so far is then returned, with a bound.
    """
    budget = Budget(method_options("knapsack", {"time_limit": time_limit}))
    if any_table(values, weights, upper):
        values, weights, upper = match_vectors(Lines("item"), values=values, weights=weights, upper=upper)
    count = _count_items(values, weights, upper)
    worth, size = quantities(values, count, "values"), lenient_weights(weights, count)
    room, leeway = room_for(size, capacity)
    most, is_unlimited = whole_bounds(upper, count)

    # With no limit, an LP's vertex and the optimum near it are still within this one (see core.py).
    sizes = abs(size.multiples)
    most[is_unlimited] = abs(room) + sizes @ abs(most) + 2 * sizes.max(initial=0) + 1
    lightest = np.where(size.multiples < 0, most, 0)
    if (most < 0).any() or size.multiples @ lightest > room:
        return Packing(Status.infeasible)
    if (ray := _ray(worth, size, is_unlimited)) is not None:
        return Packing(Status.unbounded, x=_counts(_just_fitting(sizes, lightest, room)), ray=_counts(ray))
    x, gap = _pack(Items(worth.multiples, size.multiples, most, room), budget, worth.is_rounded, leeway)
    if size.multiples @ x > room or (x < 0).any() or (x > most).any():
        return Packing(Status.numerical_error)
    total = _total(worth, x)
    objective, bound = (_plain(value, worth.is_whole) for value in (total, total + gap * worth.unit))
    return Packing(Status.time_limit if gap else Status.optimal, objective, _counts(x), bound)


def _count_items(values: Any, weights: Any, upper: Any) -> int:
    """The length of the first vector. Scalars are broadcast."""
    arrays = real_array(values, "values"), real_array(weights, "weights"), real_array(upper, "upper", inf)
    return next((array.size for array in arrays if array.ndim), 1)


def _ray(worth: Quantities, size: Quantities, is_unlimited: NDArray[np.bool_]) -> Integers | None:
    """One item that gains without weight, or one that earns more from room than another charges for it."""
    values, weights = worth.multiples, size.multiples
    ray = np.zeros(len(values), object)
    for k in np.flatnonzero(is_unlimited & (values > 0) & (weights <= 0)):
        ray[k] = 1
        return ray
    users, makers = (np.flatnonzero(is_unlimited & side) for side in (weights > 0, weights < 0))
    if not len(users) or not len(makers):
        return None
    user = users[by_rate(values[users], weights[users])[0]]
    maker = makers[by_rate(-values[makers], -weights[makers])[-1]]
    ray[user], ray[maker] = -weights[maker], weights[user]
    if values @ ray <= 0:
        return None
    if (worth.is_rounded or size.is_rounded) and values @ ray <= 2 * ROUNDING * (abs(values) @ ray):
        raise ValueError(
            f"items {user} and {maker} have no limit, and only rounding tells their values per weight apart, "
            "so the problem may or may not be unbounded: give their numbers as Fractions"
        )
    return ray // gcd(*ray)


def _just_fitting(sizes: Integers, lightest: Integers, room: int) -> Integers:
    """Enough of the items of negative weight to make up for a negative capacity."""
    if room >= 0:
        return np.zeros_like(lightest)
    x, last, _ = fill(sizes, lightest, -room - 1)
    x[last] += 1
    return x


def _pack(signed: Items, budget: Budget, are_values_rounded: bool, leeway: int) -> Outcome:
    """Start with all that makes room or is free. To give back a piece of negative weight is then an item."""
    values, weights, most, room = signed
    x = np.where((weights < 0) | ((weights == 0) & (values > 0)), most, 0)
    # Those given back come first, so that ties do not go to a packing with needless pieces.
    back, new = np.flatnonzero((weights < 0) & (values <= 0)), np.flatnonzero((weights > 0) & (values > 0))
    chosen = np.r_[back, new]
    items = Items(abs(values), abs(weights), most, room - weights @ x).select(chosen)
    taken, gap = best_packing(items, budget, are_values_rounded, leeway)
    x[back] -= taken[: len(back)]
    x[new] = taken[len(back) :]
    return Outcome(x, gap)


def _total(worth: Quantities, x: Integers) -> Fraction:
    """Rounded values count with all their digits here."""
    if worth.is_rounded:
        return sum((Fraction(worth.floats[k]) * x[k] for k in np.flatnonzero(x)), Fraction(0))
    return Fraction(worth.multiples @ x * worth.unit)


def _plain(value: Fraction, is_whole: bool) -> float:
    is_too_long = abs(value) > (LARGEST_PLAIN if is_whole else float_info.max)
    return round(value) if is_too_long else float(value)


def _counts(x: Integers) -> NDArray[np.int64]:
    return x.astype(np.int64) if x.max(initial=0) <= np.iinfo(np.int64).max else x
