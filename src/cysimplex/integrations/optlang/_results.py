"""The last solve's values, which stay readable while the model is edited."""

from math import nan
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray
from optlang import interface

from ...solution import Solution, Status

Kind = Literal["primal", "dual"]

_NONE = np.empty(0)
STATUSES = {
    Status.optimal: interface.OPTIMAL,
    Status.infeasible: interface.INFEASIBLE,
    Status.unbounded: interface.UNBOUNDED,
    Status.time_limit: interface.TIME_LIMIT,
    Status.iteration_limit: interface.ITERATION_LIMIT,
    Status.objective_limit: interface.CUTOFF,
    Status.node_limit: interface.NODE_LIMIT,
    Status.interrupted: interface.INTERRUPTED,
    Status.numerical_error: interface.NUMERIC,
}


class Values:
    """The primal and dual values of the rows, or of the columns. A line that has none gets NaN.

    That is every line of an infeasible model, and those added after the solve. COBRApy does arithmetic on
    them, so None would not do.
    """

    def __init__(self, primal: NDArray[np.float64] | None, dual: NDArray[np.float64] | None) -> None:
        self.arrays = {"primal": _NONE if primal is None else primal, "dual": _NONE if dual is None else dual}

    def at(self, kind: Kind, index: int) -> float:
        values = self.arrays[kind]
        return float(values[index]) if index < len(values) else nan

    def first(self, kind: Kind, count: int) -> list[float]:
        values = self.arrays[kind]
        return [*values.tolist(), *[nan] * (count - len(values))]

    def delete(self, indices: list[int]) -> None:
        for kind, values in self.arrays.items():
            self.arrays[kind] = np.delete(values, [k for k in indices if k < len(values)])


class Results:
    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.objective = nan if solution.x is None or solution.objective is None else solution.objective
        self.cols = Values(solution.x, solution.reduced_costs)
        self.rows = Values(solution.row_activity, solution.row_duals)

    def state(self) -> tuple[Any, ...]:
        """Of public types only, for a pickle."""
        return self.solution, self.cols.arrays.copy(), self.rows.arrays.copy()

    @classmethod
    def restored(cls, state: tuple[Any, ...]) -> Self:
        solution, cols, rows = state
        results = cls(solution)
        results.cols, results.rows = Values(**cols), Values(**rows)
        return results
