"""The efficient front of two objectives f and g.

Its extreme points are the optima of f + t g, one to each stretch of t > 0 between breakpoints. Where no
optimum exists for small or for large t, the front goes on for ever along a ray.
"""

from dataclasses import dataclass
from math import inf

import numpy as np

from ..._api.budget import Budget, Stopped, method_options
from ..._api.intake import MatrixLike
from ..._api.pickling import Record
from ..._api.units import unit_near
from ...analysis import Parametric, parametric
from ...analysis._variables import Vector, continuous_form, require_linear
from ...problem import Problem
from ...solution import Status
from ...solver import Solver
from .._variants import recession_cone, with_costs
from .objectives import Senses, checked_objectives, matched_objectives

_SAME_VALUE = 1e-12  # of the sizes of an objective's terms
_ENTRY_ERROR = 1e-14  # of the largest entry of x
_NO_SACRIFICE = 1e-12  # what a ray gives up in one objective for a unit of the other


@dataclass(frozen=True, eq=False)
class ParetoFront(Record):
    """The front runs straight from each point to the next, and on from its ends along the rays."""

    status: Status
    """``unbounded`` if the front has a ray, or if it is empty because every point can be improved."""
    points: Vector
    """A row of the two objectives' values for each extreme point, from the best in the first objective."""
    x: Vector
    """A row for each point, with a solution that attains it."""
    first_ray: Vector | None
    """From x[0], a direction that stays efficient and improves the first objective without end."""
    last_ray: Vector | None
    """The same from x[-1], for the second objective."""
    iterations: int


def pareto(
    problem: Problem,
    objectives: MatrixLike,
    *,
    maximize: Senses = None,
    time_limit: float | None = None,
    relax: bool = False,
) -> ParetoFront:
    """Every extreme point of the efficient front of two objectives, by parametric pivots.

    Parameters
    ----------
    objectives
        Two rows of costs. The problem's own costs and offset play no part.
        The columns of a DataFrame are matched with the problem's by label.
    maximize
        The sense of both objectives, or of each; the problem's by default.
    time_limit
        The result then holds the first points of the front.
    relax
        Use the LP relaxation of a problem with integer columns.
    """
    budget = Budget(method_options("pareto", {"time_limit": time_limit}))
    require_linear(problem, "pareto")
    problem = continuous_form(problem, relax)
    costs, signs = checked_objectives(problem, *matched_objectives(problem, objectives, maximize=maximize))
    if len(costs) != 2:
        raise ValueError(f"pareto takes two objectives, not {len(costs)}")
    f, g = (
        sign * cost / unit_near(abs(cost).max(initial=0)) for sign, cost in zip(signs, costs, strict=True)
    )
    curve = parametric(
        with_costs(problem, f), cost=g, interval=(0, inf), time_limit=budget.seconds_left(), relax=relax
    )
    x = _optima(curve, problem.num_cols)
    status = curve.above or Status.optimal
    rays: list[Vector | None] = [None, None]
    try:
        if len(x) and Status.unbounded in (curve.below, curve.above):
            rays = [_cheapest_ray(problem, f, g, budget), _cheapest_ray(problem, g, f, budget)]
            status = Status.unbounded if status == Status.optimal and rays[0] is not None else status
    except Stopped as stop:
        status, x = stop.status, x[:0]
    x = _extreme(x, rays, np.array([f, g])) if len(x) else x
    return ParetoFront(status, x @ costs.T, x, rays[0], rays[1], curve.iterations + budget.iterations)


def _optima(curve: Parametric, num_cols: int) -> Vector:
    """An optimum from the inside of each stretch of t."""
    if curve.interval is None:
        return np.zeros((0, num_cols))
    low, high = curve.interval
    if low == high and curve.above != Status.unbounded:  # stopped before ties were broken
        return np.zeros((0, num_cols))
    turns = [low, *curve.breakpoints[(low < curve.breakpoints) & (curve.breakpoints < high)]]
    ends = np.array([*turns, 2 * turns[-1] + 1 if high == inf else high])
    return np.array([curve.x(t) for t in (ends[:-1] + ends[1:]) / 2])


def _extreme(x: Vector, rays: list[Vector | None], costs: Vector) -> Vector:
    """A point along each ray stands in for it, so that an end in line with its ray is dropped too."""
    reach = max(abs(x).max(initial=0), 1)
    before, after = (
        [] if ray is None else [x[end] + reach * ray] for end, ray in zip((0, -1), rays, strict=True)
    )
    kept = [k - len(before) for k in _corners(np.vstack([*before, x, *after]), costs)]
    return x[[k for k in kept if 0 <= k < len(x)] or [0]]


def _corners(x: Vector, costs: Vector) -> list[int]:
    """The rows of x that more than rounding sets apart from a neighbour, and from the line between two."""
    points = x @ costs.T
    errors = _SAME_VALUE * (abs(x) @ abs(costs.T)) + _ENTRY_ERROR * abs(x).max(axis=1, initial=0)[:, None]
    kept: list[int] = []

    def is_no_worse(first: int, second: int) -> bool:
        return bool(np.all(points[first] <= points[second] + errors[first] + errors[second]))

    def is_corner(before: int, middle: int, after: int) -> bool:
        normal = abs(points[after] - points[before])[::-1]
        return bool(
            normal @ (points[before] - points[middle]) > normal @ errors[[before, middle, after]].sum(0)
        )

    for k in range(len(x)):
        if kept and is_no_worse(kept[-1], k):
            continue
        while kept and (is_no_worse(k, kept[-1]) or (len(kept) > 1 and not is_corner(kept[-2], kept[-1], k))):
            kept.pop()
        kept.append(k)
    return kept


def _cheapest_ray(problem: Problem, gained: Vector, lost: Vector, budget: Budget) -> Vector | None:
    """The direction that gives up the least of one objective for the other; None if that one is bounded."""
    solver = Solver(recession_cone(with_costs(problem, lost)))
    solver.add_rows(gained, -1, -1)
    found = budget.solve(solver)
    if found.status == Status.infeasible:
        return None
    if found.status != Status.optimal or found.x is None:
        raise Stopped.by(found)
    if lost @ found.x <= _NO_SACRIFICE * abs(found.x).max():
        raise Stopped(Status.unbounded, "every point can be improved")
    return found.x / float(abs(found.x).max())
