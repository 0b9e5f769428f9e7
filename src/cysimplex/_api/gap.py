"""The gap between a point's objective and a bound."""

from math import inf, isinf


def relative_gap(objective: float, bound: float) -> float:
    if objective == 0 or isinf(objective):
        return 0.0 if bound == objective == 0 else inf
    return abs((objective - bound) / objective)
