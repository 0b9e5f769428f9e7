"""The simplex method in rational arithmetic. It is the last resort, and it always ends.

The dual simplex reaches feasibility, under costs that are shifted to make its start dual feasible. The primal
simplex then goes on with the true costs. Both use Bland's rule (1977) while their steps have no length.
"""

import numpy as np

from ..solution import Status
from .answer import Answer
from .control import Control
from .numbers import ONE, ZERO, Indices, Rational, Rationals, Scaled, zeros
from .proofs import is_dual_ray, is_primal_ray, signs_of, worst_excess
from .vertex import BASIC, LOWER, UPPER, Vertex

_STALL = 10  # pivots without progress, after which Bland's rule takes over
_PIVOTS_BETWEEN_LOG_LINES = 20


def pivot_to_proof(vertex: Vertex, control: Control) -> Answer:
    model, stalled = vertex.model, 0
    if not vertex.standing.is_feasible:
        # Each wrong price becomes zero. ZERO is a rational: gmpy2 divides two integers in floating point.
        cost = model.cost - np.where(vertex.wrongly_priced, vertex.prices.values, ZERO) / vertex.prices.scale
    while not vertex.standing.is_feasible:
        vertex, ray, has_moved = _dual_pivot(vertex, cost, stalled >= _STALL, control)
        if ray is not None:
            _require(is_dual_ray(model, ray, control.poll))
            return Answer(Status.infeasible, vertex, ray)
        stalled = 0 if has_moved else stalled + 1
    while not vertex.is_optimal:
        vertex, ray, has_moved = _primal_pivot(vertex, stalled >= _STALL, control)
        if ray is not None:
            _require(is_primal_ray(model, ray, control.poll) and vertex.standing.is_feasible)
            return Answer(Status.unbounded, vertex, ray)
        stalled = 0 if has_moved else stalled + 1
    return Answer(Status.optimal, vertex)


def _dual_pivot(
    vertex: Vertex, cost: Rationals, by_index: bool, control: Control
) -> tuple[Vertex, Scaled | None, bool]:
    """The next vertex, or else a ray, and whether the duals moved."""
    model, standing = vertex.model, vertex.standing
    leaving = None if by_index else worst_excess(model, vertex.values, standing).variable
    leaving = int(np.argmax(standing.below | standing.above)) if leaving is None else leaving
    y = vertex.duals_for(_unit(len(cost), leaving, -ONE if standing.below[leaving] else ONE))
    # Along y the prices change at these rates, and one blocks when it is about to take a wrong sign.
    rates = model.prices(zeros(len(cost)), y, control.poll).values
    rising, falling = signs_of(rates)
    blocks = (rising & ~standing.at_lower) | (falling & ~standing.at_upper)
    candidates = np.flatnonzero(blocks & ~vertex.is_basic)
    if not len(candidates):
        return vertex, y, False
    entering, step = _least_ratio(candidates, vertex.prices_for(cost).values[candidates], rates[candidates])
    return _exchange(vertex, entering, leaving, standing.above[leaving], control), None, step > 0


def _primal_pivot(vertex: Vertex, by_index: bool, control: Control) -> tuple[Vertex, Scaled | None, bool]:
    """The next vertex, or else a ray, and whether the point moved."""
    model, prices, (values, scale) = vertex.model, vertex.prices.values, vertex.values
    attractive = np.flatnonzero(vertex.wrongly_priced)
    entering = attractive[0 if by_index else np.argmax(abs(prices[attractive]))]
    moves = vertex.complete(_unit(len(prices), entering, ONE if prices[entering] < 0 else -ONE))
    rising, falling = signs_of(moves.values)
    candidates = np.flatnonzero((rising & model.has_upper) | (falling & model.has_lower))
    if not len(candidates):
        return vertex, Scaled(moves.values[: model.num_cols], moves.scale), False
    room = np.where(rising, model.upper, model.lower)[candidates] * scale - values[candidates]
    leaving, step = _least_ratio(candidates, room, moves.values[candidates])
    return _exchange(vertex, entering, leaving, rising[leaving], control), None, step > 0


def _least_ratio(candidates: Indices, distances: Rationals, rates: Rationals) -> tuple[int, Rational]:
    """The first of the candidates that tie."""
    ratios = abs(distances / rates)
    best = np.argmin(ratios)
    return int(candidates[best]), ratios[best]


def _exchange(vertex: Vertex, entering: int, leaving: int, to_upper: bool, control: Control) -> Vertex:
    """If the two are the same, the variable moves to its other bound."""
    if control.exact_pivots % _PIVOTS_BETWEEN_LOG_LINES == 0:
        control.log(f"exact pivot {control.exact_pivots + 1}")
    control.exact_pivots += 1
    status = vertex.status.copy()
    status[entering], status[leaving] = BASIC, UPPER if to_upper else LOWER
    return Vertex(vertex.model, status, control.poll)


def _unit(size: int, place: int, value: Rational) -> Rationals:
    vector = zeros(size)
    vector[place] = value
    return vector


def _require(holds: bool) -> None:
    if not holds:
        raise AssertionError("an exact ray failed its proof, which is a fault in cysimplex")
