"""What a method reports after each step."""

from typing import NamedTuple

from ..analysis._variables import Vector


class Iterate(NamedTuple):
    """A point of the inequality form, and any estimates that are now worth rounding to a proof."""

    x: Vector
    multipliers: Vector | None = None  # x is nearly optimal, with these for its constraints
    farkas: Vector | None = None  # these multipliers nearly add the constraints up to 0 <= -1
    ray: Vector | None = None  # the objective falls along this direction, which is nearly feasible
