"""The checks of an answer in fractions, with no tolerance. They have the names of those in checks.py."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from ..._exact.model import Model, dot
from ..._exact.numbers import Mask, Poll, Rational, Scaled, mpq, scaled_of, to_fraction, zeros
from ..._exact.proofs import Violation, largest, signs_of, standing_of, worst_excess, wrongly_priced
from ...problem import Problem
from .._variables import describe
from .checks import Check, Checks
from .rational_answer import RationalAnswer


class RationalChecks:
    def __init__(self, problem: Problem, binary: bool, poll: Poll) -> None:
        self._problem, self._model, self._poll = problem, Model.of(problem, binary), poll

    def measure(self, answer: RationalAnswer) -> tuple[Checks, Fraction | None]:
        """The claim's checks, and the objective."""
        model = self._model
        if answer.claim == "infeasible":
            return self._infeasibility(answer.dual_ray), None
        if answer.x is None:
            return {}, None
        values = model.with_activities(scaled_of(answer.x), self._poll)
        checks = {"primal": self._none(worst_excess(model, values, standing_of(model, values)))}
        derived = {"row_activity": self._agreement(answer.row_activity, values, model.num_cols)}
        objective = None
        if answer.claim == "unbounded" and answer.primal_ray is not None:
            checks |= self._unboundedness(answer.primal_ray)
        else:
            objective = model.objective(values)
        if answer.claim == "optimal" and answer.row_duals is not None:
            y = scaled_of(answer.row_duals)
            prices = model.prices(model.cost, Scaled(model.sense * y.values, y.scale), self._poll)
            checks |= self._optimality(values, prices, objective)
            stated_prices = Scaled(model.sense * prices.values, prices.scale)
            derived["reduced_costs"] = self._agreement(answer.reduced_costs, stated_prices, 0)
        if objective is not None and answer.objective is not None:
            checks["objective"] = self._none(Violation(abs(objective - mpq(answer.objective)), None))
        # Derived numbers are no part of the proof, so they are listed only when they are wrong.
        checks |= {name: check for name, check in derived.items() if not check}
        return checks, None if objective is None else to_fraction(objective)

    def _optimality(self, values: Scaled, prices: Scaled, objective: Rational) -> Checks:
        """The gap is the sum of each price times its variable's distance from the bound that it pushes."""
        model = self._model
        unopposed = self._unopposed(prices)
        slack = wrongly_priced(standing_of(model, values), prices) & ~unopposed
        price, products = prices.values[slack], zeros(len(slack))
        bounds = np.where(price > 0, model.lower[slack], model.upper[slack])
        products[slack] = price * (values.values[slack] - bounds * values.scale)
        scale = prices.scale * values.scale
        worst = largest(Scaled(products, scale), slack)
        gap = abs(sum(products[slack], mpq(0))) / scale / (1 + abs(objective))
        return {
            "dual": self._none(largest(prices, unopposed)),
            "complementarity": self._none(worst),
            "gap": self._none(Violation(gap, worst.variable if gap else None)),
        }

    def _infeasibility(self, dual_ray: Sequence[Fraction] | None) -> Checks:
        """Farkas: d = -[A -I]'y has d'v = 0 wherever the rows hold, but d'v > 0 all over the bounds."""
        model = self._model
        if len(crossed := model.crossed()):
            excess = model.lower[crossed] - model.upper[crossed]
            where = describe(self._problem, crossed[np.argmax(excess)])
            return {"crossed_bounds": Check(True, _as_double(excess.max()), where)}
        if dual_ray is None:
            return {"crossed_bounds": Check(False, 0.0)}
        d = model.prices(zeros(len(model.cost)), _normalized(dual_ray), self._poll)
        least = dot(d.values, np.where(signs_of(d.values)[0], model.lower, model.upper)) / d.scale
        return {"ray": self._none(largest(d, self._unopposed(d))), "margin": _positive(least)}

    def _unboundedness(self, primal_ray: Sequence[Fraction]) -> Checks:
        model = self._model
        moves = model.with_activities(_normalized(primal_ray), self._poll)
        rises, falls = signs_of(moves.values)
        blocked = (rises & model.has_upper) | (falls & model.has_lower)
        gain = -dot(model.cost, moves.values) / moves.scale
        return {"ray": self._none(largest(moves, blocked)), "margin": _positive(gain)}

    def _unopposed(self, prices: Scaled) -> Mask:
        """The prices that push against a bound that is not there."""
        positive, negative = signs_of(prices.values)
        return (positive & ~self._model.has_lower) | (negative & ~self._model.has_upper)

    def _agreement(self, stated: Sequence[Fraction | None] | None, computed: Scaled, first: int) -> Check:
        """The stated numbers belong to the variables from `first` on, and None states nothing."""
        errors = zeros(len(computed.values))
        for k, value in enumerate(stated or (), first):
            self._poll()
            if value is not None:
                errors[k] = computed.values[k] * value.denominator - computed.scale * value.numerator
                errors[k] /= mpq(value.denominator)
        return self._none(largest(Scaled(errors, computed.scale), errors.astype(bool)))

    def _none(self, violation: Violation) -> Check:
        """Holds if the amount is zero."""
        amount, variable = violation
        where = None if variable is None else describe(self._problem, variable)
        return Check(not amount, _as_double(amount), where)


def _normalized(ray: Sequence[Fraction]) -> Scaled:
    """With a largest magnitude of 1."""
    values = scaled_of(ray).values
    return Scaled(values, max(abs(values), default=0) or mpq(1))


def _positive(margin: Rational) -> Check:
    return Check(bool(margin > 0), _as_double(margin))


def _as_double(value: Rational) -> float:
    """Only zero gives zero, and what is too large gives an infinity."""
    try:
        size = max(abs(float(to_fraction(mpq(value)))), math.ulp(0.0))
    except OverflowError:
        size = math.inf
    return size if value > 0 else -size if value else 0.0
