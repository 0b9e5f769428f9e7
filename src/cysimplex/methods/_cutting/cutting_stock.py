"""Cut pieces of given widths from as few rolls as possible."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.budget import Budget, Stopped, method_options
from ..._api.intake import VectorLike
from ..._api.intake.coercion import real_array
from ..._api.intake.tables import Lines, any_table, match_vectors
from ..._api.options import positive_count
from ..._api.pickling import Record
from ...analysis._variables import Vector
from ...solution import Status
from .patterns import Counts, PatternLP, Stock, whole_rolls
from .rounding import Plan, Rounding

_MOST_DECIMALS = 9
_EXACT = 2.0**53  # whole numbers below this add without rounding
_FIT_ROUNDING = 1e-12  # of the stock's width; three thirds fit
_MOST_PIECES = 10**15  # in all
_MOST_ON_A_ROLL = 10**9  # beyond this, a piece's price is below the tolerances


@dataclass(frozen=True, eq=False)
class CuttingPlan(Record):
    """Whole rolls that meet the demands exactly, whatever the status."""

    status: Status
    """``optimal`` if no plan has fewer rolls, and ``node_limit`` if the search ended without that proof."""
    bound: float
    """The fewest rolls if patterns could be cut in fractions; a lower bound on that at the time limit."""
    rolls: int
    patterns: NDArray[np.int64] = field(repr=False)
    """A row for each pattern, with the number of pieces of each width."""
    counts: NDArray[np.int64] = field(repr=False)
    """The rolls to cut in each pattern."""


def cutting_stock(
    widths: VectorLike,
    demands: VectorLike,
    stock_width: float,
    *,
    time_limit: float | None = None,
    node_limit: int = 300,
) -> CuttingPlan:
    """Bound the number of rolls by column generation, and round the LP's solution to a plan.

    Parameters
    ----------
    widths, demands
        Each piece's width, and the whole number of them that is wanted. Two Series are matched by
        label, and the patterns are in the order of `widths`.
    stock_width
        The width of a roll.
    time_limit
        In seconds. The best plan so far is then returned.
    node_limit
        The most LPs that the rounding may solve.
    """
    budget = Budget(method_options("cutting_stock", {"time_limit": time_limit}))
    node_limit = positive_count(node_limit, "node_limit")
    sizes, wanted, capacity = _checked(widths, demands, stock_width)
    if not wanted.any():
        return CuttingPlan(Status.optimal, 0.0, 0, np.zeros((0, len(sizes)), np.int64), np.zeros(0, np.int64))
    # Equal widths are one kind, and the kinds are in falling order.
    kinds, kind_of = np.unique(-sizes[wanted > 0], return_inverse=True)
    totals = np.bincount(kind_of, wanted[wanted > 0]).astype(np.int64)
    stock = _stock(-kinds, capacity)

    rounding = Rounding(stock, totals, budget)
    start = np.array([pattern for pattern, _ in rounding.best.cuts])
    root = PatternLP(stock, totals, stock.fitting(), start, budget)
    status, bound = Status.node_limit, None
    try:
        bound = float(min(root.solve(), whole_rolls(root.bound)))  # so that its ceiling is proved
        rounding.search(root, node_limit)
    except Stopped as stop:
        status = stop.status
        rounding.round_off(root)
    if bound is not None and rounding.best.rolls <= max(rounding.fewest, whole_rolls(root.bound)):
        status = Status.optimal
    patterns, counts = _by_order(rounding.best, wanted, kind_of)
    return CuttingPlan(status, root.bound if bound is None else bound, rounding.best.rolls, patterns, counts)


def _checked(widths: Any, demands: VectorLike, stock_width: float) -> tuple[Vector, Counts, float]:
    if any_table(widths, demands):
        widths, demands = match_vectors(Lines("piece"), widths=widths, demands=demands)
    sizes = intake.finite_vector(widths, real_array(widths, "widths").size, "widths")
    wanted = intake.finite_vector(demands, len(sizes), "demands")
    capacity = intake.finite_number(stock_width, "stock_width")
    if capacity <= 0:
        raise ValueError(f"stock_width is {capacity}, but must be positive")
    for argument, values, is_bad, rule in (
        ("widths", sizes, sizes <= 0, "be positive"),
        ("demands", wanted, (wanted < 0) | (wanted % 1 != 0), "be a whole number that is not negative"),
        ("widths", sizes, (wanted > 0) & (sizes > capacity), f"not exceed stock_width, which is {capacity}"),
        ("widths", sizes, sizes < capacity / _MOST_ON_A_ROLL, "be at least a billionth of stock_width"),
    ):
        for k in np.flatnonzero(is_bad):
            raise ValueError(f"{argument}[{k}] is {values[k]}, but must {rule}")
    if wanted.sum() > _MOST_PIECES:
        raise ValueError(f"demands add up to {wanted.sum():g}, but must not exceed {_MOST_PIECES:g}")
    return sizes, wanted.astype(np.int64), capacity


def _stock(widths: Vector, capacity: float) -> Stock:
    """Decimals become whole numbers, so that sums are exact and equal sums are seen to be equal."""
    values = np.append(widths, capacity)
    for decimals in range(_MOST_DECIMALS + 1):
        if capacity * 10**decimals >= _EXACT:
            break
        scaled = np.rint(values * 10**decimals)
        if np.array_equal(scaled / 10**decimals, values):
            step = float(np.gcd.reduce(scaled[:-1].astype(np.int64)))
            return Stock(scaled[:-1] / step, float(scaled[-1] // step))
    return Stock(widths / capacity, 1 + _FIT_ROUNDING)


def _by_order(plan: Plan, wanted: Counts, kind_of: NDArray[np.intp]) -> tuple[Counts, Counts]:
    """Share each kind's pieces among the orders of that width. The most used pattern comes first."""
    orders = np.flatnonzero(wanted)
    sharing = [orders[kind_of == kind] for kind in range(len(plan.left))]
    shared = Plan((), 0, wanted)
    for pattern, times in plan.cuts:
        goal = shared.rolls + times
        while shared.rolls < goal:
            pieces = np.zeros_like(wanted)
            for kind in np.flatnonzero(pattern):
                left = shared.left[sharing[kind]]
                pieces[sharing[kind]] = np.diff(np.minimum(np.cumsum(left), pattern[kind]), prepend=0)
            shared = shared.cut(pieces, min(goal - shared.rolls, shared.repeats(pieces)))
    patterns, which = np.unique([pattern for pattern, _ in shared.cuts], axis=0, return_inverse=True)
    counts = np.bincount(which.ravel(), [times for _, times in shared.cuts]).astype(np.int64)
    order = np.argsort(-counts, kind="stable")
    return patterns[order], counts[order]
