"""The sum of the work of a run of solves, and what is left of the limits that hold over all of them."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from math import inf
from time import monotonic

from ..solution import Solution, Stats
from .options import Options


class Tally:
    def __init__(self, options: Options) -> None:
        self._started = monotonic()
        self._time_limit = inf if options["time_limit"] is None else options["time_limit"]
        self._iteration_limit = options["iteration_limit"]
        self._stage_seconds: defaultdict[str, float] = defaultdict(float)
        self._dual_iterations = self._primal_iterations = self._refactorizations = 0
        self._interior_iterations = self._crossover_pivots = 0
        self._interior_stalled = False
        self._reasons: Counter[str] = Counter()

    @property
    def iterations(self) -> int:
        return self._dual_iterations + self._primal_iterations + self._interior_iterations

    def seconds_used(self) -> float:
        return monotonic() - self._started

    def seconds_left(self) -> float:
        return max(0.0, self._time_limit - self.seconds_used())

    def limits(self) -> Options:
        """What is left, as options for the next solve."""
        pivots = None if self._iteration_limit is None else max(0, self._iteration_limit - self.iterations)
        return {"time_limit": self.seconds_left(), "iteration_limit": pivots}

    def charge(self, solution: Solution) -> Solution:
        stats = solution.stats
        self._dual_iterations += stats.dual_iterations
        self._primal_iterations += stats.primal_iterations
        self._interior_iterations += stats.interior_iterations
        self._interior_stalled |= stats.interior_stalled
        self._crossover_pivots += stats.crossover_pivots
        self._refactorizations += stats.refactorizations
        self._reasons.update(stats.refactorization_reasons)
        for stage, seconds in stats.stage_seconds.items():
            self._stage_seconds[stage] += seconds
        return solution

    def stats(self, residuals: Mapping[str, float]) -> Stats:
        counts = self._dual_iterations, self._primal_iterations, self._refactorizations
        interior = self._interior_iterations, self._interior_stalled, self._crossover_pivots
        stages, reasons = dict(self._stage_seconds), dict(self._reasons)
        return Stats(self.seconds_used(), stages, *counts, None, residuals, reasons, *interior)
