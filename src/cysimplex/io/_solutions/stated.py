"""What a solution file says, which is not yet known to be true."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api.pickling import Record
from ..._exact.solution import Fractions, shown

Claim: TypeAlias = Literal["optimal", "infeasible", "unbounded", "bound", "feasible", "nothing"]
Vector: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, eq=False, repr=False)
class StatedSolution(Record, Mapping[str | int, float | Fraction]):
    """What `read_solution` found. Nothing in it is proved until `verify` has checked it.

    It maps each column's name, or its index if the problem has no names, to the value that a start takes
    from the file. A column is left out if the file says nothing of it.

    If `is_exact`, every number is a Fraction, and every vector is a tuple.
    """

    format: str
    """One of "sol", "json", "csv", "highs", "coin", "cplex" and "glpk"."""
    claim: Claim
    """The file's own word for its answer. A point with no status, or one at a limit, claims "feasible"."""
    objective: float | Fraction | None
    x: Vector | Fractions | None
    """With zero for each column that the file does not list."""
    row_duals: Vector | Fractions | None
    dual_ray: Vector | Fractions | None
    primal_ray: Vector | Fractions | None
    unlisted: int
    """How many columns of `x` the file does not list."""
    digits: int | None
    """The significant digits that the format keeps, if they are too few for the default tolerances."""
    _start: dict[str | int, float | Fraction]
    is_exact: bool = False
    """Whether the file is marked as exact or holds a fraction. `verify` then takes this whole object."""
    binary: bool = False
    """Whether an exact answer is for the binary values of the problem's doubles."""
    # Only of an exact file, with None where it has no number.
    _row_activity: tuple[Fraction | None, ...] | None = None
    _reduced_costs: tuple[Fraction | None, ...] | None = None

    def __getitem__(self, key: str | int) -> float | Fraction:
        return self._start[key]

    def __iter__(self) -> Iterator[str | int]:
        return iter(self._start)

    def __len__(self) -> int:
        return len(self._start)

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {shown(self.objective)}"
        return f"<StatedSolution: claims {self.claim}{objective}, {len(self)} values>"
