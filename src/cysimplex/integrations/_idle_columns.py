"""Variables that have no effect on the objective or on any constraint."""

from math import ceil, floor, isfinite


def resting_bounds(lower: float, upper: float, integer: bool) -> tuple[float, float]:
    """Both are the allowed value nearest to zero, or they cross if there is none.

    With these bounds the column can be continuous, so that it does not make an LP a MIP without duals.
    """
    if integer:
        lower = ceil(lower) if isfinite(lower) else lower
        upper = floor(upper) if isfinite(upper) else upper
    if lower <= upper:
        lower = upper = min(max(0.0, lower), upper)
    return lower, upper
