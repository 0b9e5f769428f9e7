"""What a solution file says, which is not yet known to be true."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api.pickling import Record

Claim: TypeAlias = Literal["optimal", "infeasible", "unbounded", "bound", "feasible", "nothing"]
Vector: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, eq=False, repr=False)
class StatedSolution(Record, Mapping[str | int, float]):
    """What `read_solution` found. Nothing in it is proved until `verify` has checked it.

    It maps each column's name, or its index if the problem has no names, to the value that a start takes
    from the file. A column is left out if the file says nothing of it.
    """

    format: str
    """One of "sol", "json", "csv", "highs", "coin", "cplex" and "glpk"."""
    claim: Claim
    """The file's own word for its answer. A point with no status, or one at a limit, claims "feasible"."""
    objective: float | None
    x: Vector | None
    """With zero for each column that the file does not list."""
    row_duals: Vector | None
    dual_ray: Vector | None
    primal_ray: Vector | None
    unlisted: int
    """How many columns of `x` the file does not list."""
    digits: int | None
    """The significant digits that the format keeps, if they are too few for the default tolerances."""
    _start: dict[str | int, float]

    def __getitem__(self, key: str | int) -> float:
        return self._start[key]

    def __iter__(self) -> Iterator[str | int]:
        return iter(self._start)

    def __len__(self) -> int:
        return len(self._start)

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.12g}"
        return f"<StatedSolution: claims {self.claim}{objective}, {len(self)} values>"
