"""Solve a basis in rational arithmetic, taking each double of the problem at its exact value."""

from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ..._api.pickling import Record
from ..._exact.control import Control
from ..._exact.solution import rounded, shown
from ...basis import Basis, BasisStatus
from ...problem import Problem
from .._variables import describe, stacked_bounds


@dataclass(frozen=True, repr=False)
class ExactResult(Record):
    """The exact solution of a basis. It is truthy when that solution is optimal, with no tolerance.

    The other fields are None unless `outcome` is "solved".
    """

    outcome: Literal["solved", "singular", "time_limit"]
    objective: Fraction | None = None
    x: tuple[Fraction, ...] | None = None
    row_duals: tuple[Fraction, ...] | None = None
    primal_violation: Fraction | None = None
    """The furthest that a column or row lies outside its bounds."""
    dual_violation: Fraction | None = None
    """The largest reduced cost or row dual of the wrong sign."""
    worst_primal: str | None = None
    """The column or row of `primal_violation`, unless that is zero."""
    worst_dual: str | None = None

    @property
    def primal_feasible(self) -> bool | None:
        """Whether every column and row lies within its bounds."""
        return None if self.primal_violation is None else self.primal_violation == 0

    @property
    def dual_feasible(self) -> bool | None:
        """Whether every reduced cost and row dual has the right sign."""
        return None if self.dual_violation is None else self.dual_violation == 0

    def __bool__(self) -> bool:
        return bool(self.primal_feasible and self.dual_feasible)

    def __str__(self) -> str:
        if self.objective is None:
            return "the basis is singular" if self.outcome == "singular" else "the time limit was reached"
        faults = [
            f"{side} infeasible by {rounded(violation, 3)} at {where}"
            for side, violation, where in (
                ("primal", self.primal_violation, self.worst_primal),
                ("dual", self.dual_violation, self.worst_dual),
            )
            if violation
        ]
        return f"the basis is {' and '.join(faults) or 'optimal'}, with objective {shown(self.objective)}"

    def __repr__(self) -> str:
        return f"<ExactResult: {self}>"


def solve_exactly(problem: Problem, basis: Basis, time_limit: float = inf) -> ExactResult:
    """The basis's point and prices, and how far they are from feasible."""
    from ..._exact.linear.elimination import SingularError
    from ..._exact.model import Model
    from ..._exact.numbers import to_fraction
    from ..._exact.vertex import Vertex

    poll, status = Control(time_limit).poll, _checked_statuses(problem, basis)
    try:
        model = Model.of(problem, binary=True)
        vertex = Vertex(model, status, poll)
        x, y = vertex.x.fractions(poll), vertex.stated_duals.fractions(poll)
    except SingularError:
        return ExactResult("singular")
    except TimeoutError:
        return ExactResult("time_limit")
    (primal, at_primal), (dual, at_dual) = vertex.worst_violations()
    places = (None if k is None else describe(problem, k) for k in (at_primal, at_dual))
    objective = to_fraction(model.objective(vertex.values))
    return ExactResult("solved", objective, x, y, to_fraction(primal), to_fraction(dual), *places)


def _checked_statuses(problem: Problem, basis: Basis) -> NDArray[np.int8]:
    if not isinstance(basis, Basis):
        raise TypeError(f"basis must be a Basis, not {type(basis).__name__}")
    rows, cols = len(basis.row_status), len(basis.col_status)
    if (rows, cols) != (problem.num_rows, problem.num_cols):
        raise ValueError(
            f"the basis has {rows} rows and {cols} columns, "
            f"but the problem has {problem.num_rows} and {problem.num_cols}"
        )
    status = np.concatenate([basis.col_status, basis.row_status])
    values = np.select([status == BasisStatus.lower, status == BasisStatus.upper], stacked_bounds(problem))
    for k in np.flatnonzero(np.isinf(values)):
        raise ValueError(f"the basis puts {describe(problem, k)} at an infinite bound")
    return status
