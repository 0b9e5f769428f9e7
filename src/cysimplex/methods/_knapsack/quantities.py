"""The caller's numbers as whole multiples of a unit, so that all that follows is exact."""

from decimal import Decimal
from fractions import Fraction
from math import floor, gcd, inf, lcm
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.intake.exact_numbers import exact_vector
from ...analysis._variables import Vector

Integers: TypeAlias = NDArray[Any]  # of Python's integers, which never overflow

ROUNDING = Fraction(2, 10**14)  # relatively; twice what reading two floats to _DIGITS digits can lose
_DIGITS = 15  # every decimal of this length survives the trip through a double
_LARGEST_WHOLE = 2.0**63  # a larger float is whole only for lack of digits
_WHOLE_LEEWAY = Fraction(1, 10**6)  # the most by which whole weights may exceed a rounded capacity


class Quantities(NamedTuple):
    """The numbers `multiples * unit`."""

    multiples: Integers
    unit: Fraction
    floats: Vector
    is_whole: bool
    is_rounded: bool  # whether some float had more than _DIGITS digits


def quantities(given: Any, count: int, argument: str) -> Quantities:
    floats = intake.finite_vector(given, count, argument)
    is_plain = _is_whole(floats)
    multiples = np.where(is_plain, floats, 0).astype(np.int64).astype(object)
    exact = _exact(given, floats, argument)
    ratios = {k: number.as_integer_ratio() for k, number in exact.items()}
    is_whole, is_rounded = all(below == 1 for _, below in ratios.values()), False
    for k in np.flatnonzero(~is_plain).tolist():
        if k not in exact:
            digits = f"{floats[k]:.{_DIGITS}g}"
            ratios[k] = Decimal(digits).as_integer_ratio()
            is_whole, is_rounded = False, is_rounded or float(digits) != float(floats[k])
    denominator = lcm(*{below for _, below in ratios.values()})
    multiples *= denominator
    for k, (above, below) in ratios.items():
        multiples[k] = above * (denominator // below)
    divisor = gcd(*multiples) or 1
    return Quantities(multiples // divisor, Fraction(divisor, denominator), floats, is_whole, is_rounded)


def lenient_weights(given: Any, count: int) -> Quantities:
    """If the weights are rounded, a negative one makes room with the same leeway as the capacity."""
    read = quantities(given, count, "weights")
    if not read.is_rounded or read.floats.min() >= 0:
        return read
    stretched = read.floats + np.minimum(read.floats, 0) * float(ROUNDING)
    return quantities(stretched, count, "weights")._replace(is_rounded=True)


def room_for(weights: Quantities, capacity: Any) -> tuple[int, int]:
    """The capacity in the weights' unit, and how much of that is leeway for rounding: three thirds fit."""
    number = intake.finite_number(capacity, "capacity")
    read = quantities(capacity, 1, "capacity")
    size = Fraction(number) if read.is_rounded else read.multiples[0] * read.unit
    leeway = ROUNDING * abs(size) if weights.is_rounded or read.is_rounded else 0
    if weights.is_whole:
        leeway = min(leeway, _WHOLE_LEEWAY)
    return (size + leeway) // weights.unit, leeway // weights.unit


def whole_bounds(upper: Any, count: int) -> tuple[Integers, NDArray[np.bool_]]:
    """The bounds rounded down, and which items have none. Those get zero."""
    floats = intake.upper_bounds(upper, count, "upper")
    is_unlimited = floats == inf
    most = np.array(list(map(floor, np.where(is_unlimited, 0, floats).tolist())), object)
    for k, number in _exact(upper, floats, "upper").items():
        most[k], is_unlimited[k] = floor(number), False
    return most, is_unlimited


def _is_whole(floats: Vector) -> NDArray[np.bool_]:
    return np.asarray((floats == np.rint(floats)) & (abs(floats) < _LARGEST_WHOLE))


def _exact(given: Any, floats: Vector, argument: str) -> dict[int, int | Fraction | Decimal]:
    exact = exact_vector(given, len(floats))
    for k, number in exact.items():
        if isinstance(number, Decimal) and float(number) in (0, inf):  # its ratio could take hours to make
            raise ValueError(f"{argument}[{k}] is {number}, which is beyond the range of a float")
    return exact
