"""The activities and reduced costs of vectors of Fractions."""

from collections.abc import Sequence
from fractions import Fraction

from ..problem import Problem
from .model import Model
from .numbers import Scaled, never_stop, scaled_of


def activities(problem: Problem, binary: bool, x: Sequence[Fraction]) -> tuple[Fraction, ...]:
    values, scale = Model.of(problem, binary).with_activities(scaled_of(x), never_stop)
    return Scaled(values[len(x) :], scale).fractions(never_stop)


def reduced_costs(problem: Problem, binary: bool, row_duals: Sequence[Fraction]) -> tuple[Fraction, ...]:
    model = Model.of(problem, binary)
    values, scale = model.prices(model.sense * model.cost, scaled_of(row_duals), never_stop)
    return Scaled(values[: model.num_cols], scale).fractions(never_stop)
