"""What a solve returns, and what it reports on the way."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from ._pickling import Record
from .basis import Basis

__all__ = ["Progress", "Solution", "Stats", "Status"]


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
    """One of "dual phase 1", "dual phase 2", "primal phase 1", "primal phase 2" and "branch and bound"."""
    objective: float
    """In branch and bound, the best integer point's; infinite until there is one."""
    primal_infeasibility: float
    dual_infeasibility: float
    seconds: float
    bound: float | None = None
    nodes: int = 0


@dataclass(frozen=True)
class Stats(Record):
    """Where the work went, and how closely the proof holds."""

    seconds: float
    stage_seconds: Mapping[str, float]
    dual_iterations: int
    primal_iterations: int
    refactorizations: int
    presolved_size: tuple[int, int, int] | None
    """Rows, columns and nonzeros after presolve; None if it did not run."""
    residuals: Mapping[str, float]
    """The proof's measures: "primal", "dual" and "gap" for an optimum, "ray" and "margin" for a ray."""


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Record):
    """The result of one solve. A value is None where it has no meaning for the status."""

    status: Status
    objective: float | None
    x: NDArray[np.float64] | None
    row_activity: NDArray[np.float64] | None
    row_duals: NDArray[np.float64] | None
    reduced_costs: NDArray[np.float64] | None
    basis: Basis | None
    dual_ray: NDArray[np.float64] | None
    primal_ray: NDArray[np.float64] | None
    iterations: int
    message: str
    stats: Stats
    bound: float | None = None
    """For an integer program: no integer point has a better objective. It has no separate proof."""
    gap: float | None = None
    """|objective - bound| / |objective|."""
    nodes: int = 0

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.12g}"
        bound = "" if self.bound is None else f", bound {self.bound:.12g}, {self.nodes} nodes"
        return f"<Solution: {self.status}{objective}{bound}, {self.iterations} iterations>"
