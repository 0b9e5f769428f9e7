"""The deadline, the counts and the log of an exact solve."""

from math import inf
from time import monotonic
from typing import Any

from .._api.log import write_log_line
from ..solution import Solution, Status
from ..solver import Solver


class Control:
    def __init__(self, time_limit: float = inf, verbose: bool = False) -> None:
        self._start, self._verbose = monotonic(), verbose
        self._deadline = self._start + time_limit
        self.iterations = self.refinements = self.exact_pivots = 0
        self.last_basis: bytes | None = None  # of the caller's problem

    @property
    def seconds(self) -> float:
        return monotonic() - self._start

    def poll(self) -> None:
        if monotonic() >= self._deadline:
            raise TimeoutError

    def run(self, solver: Solver, **options: Any) -> Solution:
        """One floating-point solve, within the deadline."""
        self.poll()
        left = None if self._deadline == inf else max(self._deadline - monotonic(), 0)
        solution = solver.solve(time_limit=left, **options)
        self.iterations += solution.iterations
        if solution.status == Status.time_limit:
            raise TimeoutError
        return solution

    def log(self, message: str) -> None:
        if self._verbose:
            write_log_line(f"{self.seconds:8.2f} s  {message}")
