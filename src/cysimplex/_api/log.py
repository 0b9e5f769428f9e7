"""The log of a solve with verbose=True."""

import logging
from math import inf

from ..problem import Problem
from ..solution import Progress, Solution

_SECONDS_BETWEEN_LINES = 1.0


class SolveLog:
    def __init__(self, problem: Problem) -> None:
        self._news: tuple[str, float | None] = ("", None)
        self._last_line = -inf
        self._write(f"solving {problem!r}")

    def progress(self, progress: Progress) -> None:
        """A new phase or a new incumbent is logged at once."""
        incumbent = None if progress.bound is None else progress.objective
        is_news = (progress.phase, incumbent) != self._news
        if not is_news and progress.seconds < self._last_line + _SECONDS_BETWEEN_LINES:
            return
        self._news, self._last_line = (progress.phase, incumbent), progress.seconds
        if progress.bound is None:
            primal, dual = progress.primal_infeasibility, progress.dual_infeasibility
            state = f"infeasibility: primal {primal:.1e}, dual {dual:.1e}"
        else:
            state = f"bound {progress.bound:16.9e}  gap {progress.gap:8.2%}  nodes {progress.nodes}"
        self._write(
            f"{progress.seconds:8.2f} s {progress.iteration:9d}  {progress.phase:14}"
            f"  objective {progress.objective:16.9e}  {state}"
        )

    def result(self, solution: Solution) -> None:
        self._write(f"{solution!r} in {solution.stats.seconds:.3f} s: {solution.message}")

    def _write(self, line: str) -> None:
        write_log_line(line)


def write_log_line(line: str) -> None:
    """To the "cysimplex" logger, or to standard error if logging has not been set up."""
    logger = logging.getLogger("cysimplex")
    # The caller asked for this log, so it is not held back by the logger's level.
    record = logger.makeRecord(logger.name, logging.INFO, __file__, 0, line, (), None)
    (logger if logger.hasHandlers() else logging.StreamHandler()).handle(record)
