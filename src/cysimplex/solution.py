"""What a solve returns, and what it reports on the way."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._api.gap import relative_gap
from ._api.pickling import Record
from ._api.solution_views import ByName, Lines
from .basis import Basis

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = ["Progress", "Solution", "StartWarning", "Stats", "Status"]


class StartWarning(UserWarning):
    """The option ``start`` could not be used. The message says why, and the solve goes on without it."""


class Status(StrEnum):
    """How a solve ended. The first three are proved on the caller's own model."""

    optimal = "optimal"
    infeasible = "infeasible"
    unbounded = "unbounded"
    time_limit = "time_limit"
    iteration_limit = "iteration_limit"
    objective_limit = "objective_limit"
    node_limit = "node_limit"
    interrupted = "interrupted"
    numerical_error = "numerical_error"


@dataclass(frozen=True)
class Progress(Record):
    """The state of a running solve, as a callback sees it."""

    iteration: int
    phase: str
    """One of "dual phase 1", "dual phase 2", "primal phase 1", "primal phase 2", "interior point",
    "crossover", "active set" and "branch and bound"."""
    objective: float
    """In branch and bound, the best integer point's; infinite until there is one."""
    primal_infeasibility: float
    """Like `dual_infeasibility`, it is measured in the problem that the phase is solving. It is a sum of
    violations in the simplex method, and the largest in the interior point."""
    dual_infeasibility: float
    seconds: float
    bound: float | None = None
    """In branch and bound, the best objective that is still possible."""
    nodes: int = 0

    @property
    def gap(self) -> float | None:
        """In branch and bound, ``abs(objective - bound) / abs(objective)``; infinite without a point."""
        return None if self.bound is None else relative_gap(self.objective, self.bound)


@dataclass(frozen=True)
class Stats(Record):
    """Where the work went, and how closely the proof holds."""

    seconds: float
    stage_seconds: Mapping[str, float]
    """By stage: "presolve", "setup", "simplex", "interior", "crossover", "active set", "postsolve" and
    "proof".
    """
    dual_iterations: int
    primal_iterations: int
    refactorizations: int
    presolved_size: tuple[int, int, int] | None
    """Rows, columns and nonzeros after presolve; None if it did not run, or removed nothing."""
    residuals: Mapping[str, float]
    """The proof's measures: "primal", "dual" and "gap" for an optimum, "ray" and "margin" for a ray."""
    refactorization_reasons: Mapping[str, int] | None = None
    """How many of the refactorisations each reason caused; None if the result was stored without them."""
    interior_iterations: int = 0
    interior_stalled: bool = False
    """Whether the interior point stopped short of an optimum, so that the simplex method had to go on."""
    crossover_pivots: int = 0
    """They are not counted among a solution's iterations."""
    active_set_iterations: int = 0


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Record):
    """The result of one solve. A value is None where it has no meaning for the status."""

    status: Status
    objective: float | None
    """At x, with the offset. With the status ``objective_limit``, the bound that an LP's duals prove."""
    x: NDArray[np.float64] | None
    """A feasible point: the optimum, the start of `primal_ray`, or the point reached at a limit."""
    row_activity: NDArray[np.float64] | None
    """Ax."""
    row_duals: NDArray[np.float64] | None
    """y: the objective's rate of change with each row's active bound, in the problem's own sense."""
    reduced_costs: NDArray[np.float64] | None
    """c + Qx - A'y."""
    basis: Basis | None
    """Where an LP's solve ended, unless ``crossover=False``. The option ``basis`` starts a solve there."""
    dual_ray: NDArray[np.float64] | None
    """If infeasible, y: the least y'r over the row bounds exceeds the greatest y'Ax over the columns'."""
    primal_ray: NDArray[np.float64] | None
    """If unbounded: a direction from x that improves the objective and stays feasible."""
    iterations: int
    message: str
    stats: Stats
    bound: float | None = None
    """No point is better. Branch and bound gives it unproved, and a stopped `dantzig_wolfe` with duals."""
    gap: float | None = None
    """``abs(objective - bound) / abs(objective)``."""
    nodes: int = 0
    """Of branch and bound, the root included."""
    col_names: tuple[str, ...] | None = None
    """Like `row_names`, those of the problem when it was solved."""
    row_names: tuple[str, ...] | None = None
    # The lower bounds of the columns and the rows, and then their upper bounds.
    _bounds: NDArray[np.float64] | None = None

    @cached_property
    def values(self) -> Mapping[Any, float] | None:
        """`x` as a mapping from the columns' names. It also takes an index, or a sequence of either."""
        return None if self.x is None else ByName("column", self.col_names, self.x)

    @cached_property
    def duals(self) -> Mapping[Any, float] | None:
        """`row_duals` as a mapping from the rows' names, in the same way."""
        return None if self.row_duals is None else ByName("row", self.row_names, self.row_duals)

    def col_table(self) -> "DataFrame":
        """A pandas table with each column's value, lower and upper bound, slack, price and status.

        The slack is the distance to the nearer bound, the price is the reduced cost, and the status is the
        name of a `BasisStatus`. What the solution lacks is NaN, as the prices of an integer program are.
        """
        return self._lines()[0].table()

    def row_table(self) -> "DataFrame":
        """The same for the rows. The value is the activity, and the price is the dual."""
        return self._lines()[1].table()

    def _lines(self) -> tuple[Lines, Lines]:
        if self.x is None or self.row_activity is None:
            raise ValueError(f"the solution has no point to show: its status is {self.status}")
        n = len(self.x)
        cols, rows = (
            ((None, None),) * 2 if self._bounds is None else np.hsplit(np.reshape(self._bounds, (2, -1)), [n])
        )
        col_status, row_status = (
            (None, None) if self.basis is None else (self.basis.col_status, self.basis.row_status)
        )
        return (
            Lines("column", self.col_names, self.x, cols[0], cols[1], self.reduced_costs, col_status),
            Lines("row", self.row_names, self.row_activity, rows[0], rows[1], self.row_duals, row_status),
        )

    def _shown_lines(self) -> list[Lines]:
        has_point = self.x is not None and self.row_activity is not None
        return [lines for lines in self._lines() if len(lines.value)] if has_point else []

    def _headline(self) -> str:
        if self.objective is None:
            return f"{self.status}: {self.message}"
        bound = "" if self.bound is None else f", bound {self.bound:.12g}"
        return f"{self.status}, objective {self.objective:.12g}{bound}"

    def __str__(self) -> str:
        return "\n".join([self._headline(), *(lines.text() for lines in self._shown_lines())])

    def _repr_html_(self) -> str:
        return f"<p>{escape(self._headline())}</p>" + "".join(lines.html() for lines in self._shown_lines())

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.12g}"
        bound = "" if self.bound is None else f", bound {self.bound:.12g}, {self.nodes} nodes"
        return f"<Solution: {self.status}{objective}{bound}, {self.iterations} iterations>"
