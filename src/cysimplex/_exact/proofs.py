"""The conditions that prove each status, with no tolerance. They read the model and the vectors alone."""

from typing import NamedTuple

import numpy as np

from .model import Model, dot
from .numbers import ZERO, Mask, Poll, Rational, Rationals, Scaled, zeros


class Standing(NamedTuple):
    """Where each variable lies. An infinite bound is neither passed nor met."""

    below: Mask
    above: Mask
    at_lower: Mask
    at_upper: Mask

    @property
    def is_feasible(self) -> bool:
        return not (self.below.any() or self.above.any())


def standing_of(model: Model, values: Scaled) -> Standing:
    masks = []
    for bound, is_finite, passes in (
        (model.lower, model.has_lower, np.less),
        (model.upper, model.has_upper, np.greater),
    ):
        places = np.flatnonzero(is_finite)
        limit, value = bound[places], values.values[places]
        if values.scale != 1:
            nonzero = np.flatnonzero(limit)
            limit[nonzero] *= values.scale
        passed, met = np.zeros(len(bound), bool), np.zeros(len(bound), bool)
        met[places] = is_met = value == limit
        passed[places[~is_met]] = passes(value[~is_met], limit[~is_met])
        masks.append((passed, met))
    return Standing(masks[0][0], masks[1][0], masks[0][1], masks[1][1])


class Violation(NamedTuple):
    amount: Rational
    variable: int | None  # None if the amount is zero


def largest(vector: Scaled, among: Mask) -> Violation:
    places = np.flatnonzero(among)
    if not len(places):
        return Violation(ZERO, None)
    worst = places[np.argmax(abs(vector.values[places]))]
    return Violation(abs(vector.values[worst]) / vector.scale, int(worst))


def worst_excess(model: Model, values: Scaled, standing: Standing) -> Violation:
    is_outside, excess = standing.below | standing.above, zeros(len(values.values))
    bounds = np.where(standing.below, model.lower, model.upper)[is_outside]
    excess[is_outside] = values.values[is_outside] - bounds * values.scale
    return largest(Scaled(excess, values.scale), is_outside)


def signs_of(values: Rationals) -> tuple[Mask, Mask]:
    """Which are positive, and which negative."""
    nonzero = values.astype(bool)
    positive = nonzero.copy()
    positive[nonzero] = values[nonzero] > 0
    return positive, nonzero & ~positive


def wrongly_priced(standing: Standing, prices: Scaled) -> Mask:
    """Complementary slackness: a positive price needs its variable at the lower bound, and the reverse."""
    positive, negative = signs_of(prices.values)
    return (positive & ~standing.at_lower) | (negative & ~standing.at_upper)


def is_dual_ray(model: Model, y: Scaled, poll: Poll) -> bool:
    """d'v is zero wherever [A -I] v = 0, for d = -[A -I]'y, but positive within the bounds (Farkas 1902)."""
    d = model.prices(zeros(len(model.cost)), y, poll).values
    positive, negative = signs_of(d)
    if (positive & ~model.has_lower).any() or (negative & ~model.has_upper).any():
        return False
    return bool(dot(d, np.where(positive, model.lower, model.upper)) > 0)


def is_primal_ray(model: Model, direction: Scaled, poll: Poll) -> bool:
    """No bound blocks the columns' direction or the activities', and the objective improves along it."""
    moves = model.with_activities(direction, poll).values
    positive, negative = signs_of(moves)
    is_blocked = (positive & model.has_upper).any() or (negative & model.has_lower).any()
    return not is_blocked and bool(dot(model.cost, moves) < 0)
