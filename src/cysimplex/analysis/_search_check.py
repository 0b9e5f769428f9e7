"""Run branch and bound beside a known optimum, and report the first step that loses it."""

from dataclasses import dataclass
from math import fsum
from typing import Any

import numpy as np

from .._api import intake
from .._api.axis import Axis
from .._api.intake import VectorLike
from .._api.pickling import Record
from ..problem import Problem
from ..solution import Solution
from ..solver import Solver
from ._proofs.verify import verify
from ._variables import Vector, describe, require_linear, sense

# In the order of the engine's enumeration.
_STEPS = (
    None,
    "presolve",
    "propagation",
    "probing",
    "reduced-cost fixing",
    "implied-bound cut",
    "cover cut",
    "rounding cut",
    "Gomory cut",
    "node bound",
    "strong branching",
    "final bound",
    "clique cut",
    "flow cover cut",
    "zero-half cut",
    "conflict",
    "cut kept over a restart",
)


@dataclass(frozen=True, eq=False)
class SearchCheck(Record):
    """The result of `check_search`. It is truthy when no step lost the optimum."""

    solution: Solution
    step: str | None
    """The kind of cut, fixing or prune that first lost the optimum, such as "Gomory cut"; or None."""
    node: int | None
    """How many nodes the search had reached by then."""
    where: str | None
    """The column whose bounds left the optimum out, if that is how it was lost."""

    def __bool__(self) -> bool:
        return self.step is None

    def __str__(self) -> str:
        if self.step is None:
            return "no step lost the optimum"
        place = "" if self.where is None else f", in the bounds of {self.where}"
        return f"the optimum was lost at node {self.node}, by {self.step}{place}"


def check_search(problem: Problem, optimum: VectorLike, **options: Any) -> SearchCheck:
    """Solve an integer program, and check every cut, fixing and prune against a known optimum.

    A step loses the optimum if it discards it while the search has no point as good.

    Parameters
    ----------
    optimum
        The best point that you know, with a value for each column. It must be feasible.
    options
        Those of `solve`.
    """
    require_linear(problem, "check_search")
    if problem.integer is None or options.get("relax"):
        raise ValueError("check_search follows branch and bound, so it needs integer columns and no relax")
    if problem.semicontinuous is not None or problem.sos:
        raise ValueError("check_search cannot follow semi-continuous columns or special ordered sets")
    x = intake.finite_vector(Axis.cols_of(problem).matched(optimum, "optimum"), problem.num_cols, "optimum")
    verification = verify(problem, x=x)
    if not verification:
        raise ValueError(f"optimum is not a feasible integer point: it fails in {verification.worst}")
    return follow_point(problem, np.where(problem.integer, np.round(x), x), options)


def follow_point(problem: Problem, x: Vector, options: dict[str, Any]) -> SearchCheck:
    solver = Solver(problem, **options)
    solver._engine.watch_optimum(x.tobytes(), sense(problem) * fsum([*(problem.c * x), problem.offset]))
    solution = solver.solve()
    step, node, col = solver._engine.read_witness()
    return SearchCheck(
        solution, _STEPS[step], node if step else None, describe(problem, col) if col >= 0 else None
    )
