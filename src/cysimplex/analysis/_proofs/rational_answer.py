"""What an answer in fractions claims, whether it comes from `solve_exact` or from a file."""

from collections.abc import Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

from ..._exact.solution import ExactSolution
from ...io import StatedSolution
from ...problem import Problem
from .answer import CLAIMS_OF_STATUSES, UNPROVED_CLAIMS, Claim

_EVIDENCE = {"optimal": ("x", "row_duals"), "unbounded": ("x", "primal_ray")}


class RationalAnswer(NamedTuple):
    claim: Claim
    binary: bool
    objective: Fraction | None
    x: Sequence[Fraction] | None
    row_duals: Sequence[Fraction] | None
    dual_ray: Sequence[Fraction] | None
    primal_ray: Sequence[Fraction] | None
    row_activity: Sequence[Fraction | None] | None = None
    reduced_costs: Sequence[Fraction | None] | None = None
    unproved: str | None = None  # what a file claims without the evidence


def read_rational_answer(problem: Problem, source: ExactSolution | StatedSolution) -> RationalAnswer:
    m, n = problem.num_rows, problem.num_cols
    sizes = {"x": n, "row_duals": m, "dual_ray": m, "primal_ray": n}
    fields: dict[str, Any] = {name: _vector(getattr(source, name), name, sizes[name]) for name in sizes}
    objective = None if source.objective is None else _fraction(source.objective, "objective")
    lesser: Claim = "nothing" if source.x is None else "feasible"
    claim = (
        source.claim if isinstance(source, StatedSolution) else CLAIMS_OF_STATUSES.get(source.status, lesser)
    )
    missing = [name for name in _EVIDENCE.get(claim, ()) if fields[name] is None]
    if isinstance(source, StatedSolution):
        fields |= {"row_activity": source._row_activity, "reduced_costs": source._reduced_costs}
        for name, size in ("row_activity", m), ("reduced_costs", n):
            _check_size(fields[name], name, size)
    elif missing:
        raise ValueError(f"the solution lacks {missing[0]}, which the proof of its status needs")
    if missing or claim == "bound":
        # The objective of a bound is not that of its point.
        objective = None if claim == "bound" else objective
        return RationalAnswer(lesser, source.binary, objective, **fields, unproved=UNPROVED_CLAIMS[claim])
    return RationalAnswer(claim, source.binary, objective, **fields)


def _vector(values: Sequence[object] | None, name: str, size: int) -> list[Fraction] | None:
    _check_size(values, name, size)
    return None if values is None else [_fraction(value, f"each entry of {name}") for value in values]


def _check_size(values: Sequence[object] | None, name: str, size: int) -> None:
    if values is not None and len(values) != size:
        raise ValueError(f"the solution's {name} has {len(values)} entries, and the problem needs {size}")


def _fraction(value: object, name: str) -> Fraction:
    if isinstance(value, Fraction):
        return value
    if not isinstance(value, Rational):
        raise TypeError(f"in an exact solution, {name} must be a Fraction, not {type(value).__name__}")
    return Fraction(int(value.numerator), int(value.denominator))
