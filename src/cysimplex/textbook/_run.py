"""The result of a textbook method."""

from dataclasses import dataclass

from .._api.pickling import Record
from ..analysis._variables import Vector
from ..solution import Status


@dataclass(frozen=True, eq=False, repr=False)
class Run(Record):
    """How a textbook method ended, and the way that it went. A field is None if it has no meaning."""

    method: str
    """The name of the function, such as ``"affine_scaling"``."""
    status: Status
    message: str
    path: Vector
    """The iterates in the problem's columns, one to a row. The first is the start."""
    x: Vector | None = None
    """An optimum; or a feasible point, if the problem is unbounded or the method is `ball_method`."""
    objective: float | None = None
    """The objective at `x`, if the status is ``optimal``."""
    row_duals: Vector | None = None
    """The proof of an optimum. This and the rays have the meaning that they have in a `Solution`."""
    dual_ray: Vector | None = None
    primal_ray: Vector | None = None

    @property
    def iterations(self) -> int:
        """The number of steps, in all phases together."""
        return len(self.path) - 1

    def __repr__(self) -> str:
        objective = f", objective {self.objective:.10g}" if self.status == Status.optimal else ""
        steps = "1 step" if self.iterations == 1 else f"{self.iterations} steps"
        return f"<Run of {self.method}: {self.status}{objective}, {steps}>"
