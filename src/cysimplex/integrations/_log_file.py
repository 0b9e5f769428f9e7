"""The log of a solve, in a file that a modelling library's user names."""

import os
from collections.abc import Callable
from typing import Any, TextIO

from .._api.log import SolveLog
from ..problem import Problem
from ..solution import Progress, Solution

LogPath = str | os.PathLike[str] | None


class _FileLog(SolveLog):
    def __init__(self, problem: Problem, file: TextIO) -> None:
        self._file = file
        super().__init__(problem)

    def _write(self, line: str) -> None:
        print(line, file=self._file, flush=True)


def solve_with_log_file(
    solve: Callable[..., Solution], problem: Problem, path: LogPath, options: dict[str, Any]
) -> Solution:
    """Call ``solve(**options)``. The file gets the lines of ``verbose``, whether or not that is on."""
    if not path:
        return solve(**options)
    # fspath refuses a number, which open would take for a file descriptor.
    with open(os.fspath(path), "w", encoding="utf-8") as file:
        log, theirs = _FileLog(problem, file), options.get("callback")

        def callback(progress: Progress) -> object:
            log.progress(progress)
            return theirs is not None and theirs(progress)

        solution = solve(**options | {"callback": callback})
        log.result(solution)
    return solution
