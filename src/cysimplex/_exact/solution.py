"""The result of an exact solve."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from functools import cached_property
from typing import Any

from .._api.pickling import Record
from ..basis import Basis
from ..problem import Problem
from ..solution import Status

Fractions = tuple[Fraction, ...]

_LONGEST_SHOWN_BITS = 128  # a longer fraction is shown as a decimal
_LEADING_BITS = 4096  # only these are converted to a Decimal, which takes quadratic time
_GUARD_DIGITS = 20


@dataclass(frozen=True, eq=False, repr=False)
class ExactSolution(Record):
    """An answer in rational numbers, with the signs of `Solution`. What the status lacks is None."""

    status: Status
    """``optimal``, ``infeasible``, ``unbounded`` or ``time_limit``."""
    message: str
    objective: Fraction | None = None
    x: Fractions | None = None
    """The optimum, or the start of `primal_ray`."""
    row_duals: Fractions | None = None
    basis: Basis | None = None
    """That of `x`, or else the last one. The option ``basis`` starts a solve there."""
    dual_ray: Fractions | None = None
    """If infeasible, the proof. Crossed bounds need none."""
    primal_ray: Fractions | None = None
    iterations: int = 0
    """Of the engine, in floating point."""
    refinements: int = 0
    """How often the engine solved again for what rounding had left wrong."""
    exact_pivots: int = 0
    seconds: float = 0.0
    problem: Problem | None = None
    """The problem that was solved."""
    binary: bool = False
    """Whether its doubles were taken at their binary values."""

    @cached_property
    def values(self) -> Mapping[Any, Fraction] | None:
        """`x` as a mapping from the columns' names, or their indices if they have none."""
        return _by_name(None if self.problem is None else self.problem.col_names, self.x)

    @cached_property
    def duals(self) -> Mapping[Any, Fraction] | None:
        """`row_duals` likewise."""
        return _by_name(None if self.problem is None else self.problem.row_names, self.row_duals)

    @cached_property
    def row_activity(self) -> Fractions | None:
        """Ax, which is computed on first use."""
        from .products import activities

        return (
            None if self.problem is None or self.x is None else activities(self.problem, self.binary, self.x)
        )

    @cached_property
    def reduced_costs(self) -> Fractions | None:
        """c - A'y, which is computed on first use."""
        from .products import reduced_costs

        if self.problem is None or self.row_duals is None:
            return None
        return reduced_costs(self.problem, self.binary, self.row_duals)

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {shown(self.objective)}"
        return f"<ExactSolution: {self.status}{objective}>"


def shown(value: float | Fraction) -> str:
    """Briefly, for people."""
    if not isinstance(value, Fraction):
        return f"{value:.12g}"
    bits = value.numerator.bit_length() + value.denominator.bit_length()
    return str(value) if bits <= _LONGEST_SHOWN_BITS else f"about {rounded(value, 20)}"


def rounded(value: Fraction, digits: int) -> str:
    """By way of Decimal, because the value may be outside the range of a double."""
    final, working = (
        Context(prec, Emin=MIN_EMIN, Emax=MAX_EMAX) for prec in (digits, digits + _GUARD_DIGITS)
    )
    numerator, denominator = value.as_integer_ratio()
    above, below = (max(term.bit_length() - _LEADING_BITS, 0) for term in (numerator, denominator))
    if not above and not below:
        return f"{final.divide(numerator, denominator):g}"
    leading = working.divide(numerator >> above, denominator >> below)
    return f"{final.multiply(leading, working.power(2, above - below)):g}"


def _by_name(names: tuple[str, ...] | None, values: Fractions | None) -> Mapping[Any, Fraction] | None:
    return None if values is None else dict(zip(names or range(len(values)), values, strict=True))
