"""The progress line of a long solve."""

import shutil
from math import isfinite
from typing import TextIO

from ..solution import Progress

_QUIET_SECONDS = 1.0  # most solves end sooner, and need no line
_TERMINAL_INTERVAL = 0.2
_LOG_INTERVAL = 5.0  # a file keeps every line, so it gets fewer


class ProgressLine:
    """A solve's callback. On a terminal it rewrites one line; elsewhere it appends lines."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._is_terminal = stream.isatty()
        self._due = _QUIET_SECONDS
        self._shown_width = 0

    def __call__(self, progress: Progress) -> bool:
        if progress.seconds >= self._due:
            self._due = progress.seconds + (_TERMINAL_INTERVAL if self._is_terminal else _LOG_INTERVAL)
            self._show(f"{progress.seconds:.0f} s  {_describe(progress)}")
        return False

    def close(self) -> None:
        """Erase the line, so that what follows starts on a clean one."""
        if self._shown_width:
            print("\r" + " " * self._shown_width, end="\r", file=self._stream, flush=True)
            self._shown_width = 0

    def _show(self, line: str) -> None:
        if self._is_terminal:
            # A line that wraps cannot be rewritten.
            line = line.ljust(self._shown_width)[: shutil.get_terminal_size().columns - 1]
            self._shown_width = len(line)
            print("\r" + line, end="", file=self._stream, flush=True)
        else:
            print(line, file=self._stream, flush=True)


def _describe(progress: Progress) -> str:
    objective, bound, gap = progress.objective, progress.bound, progress.gap
    if gap is None:
        return (
            f"{progress.phase}  iter {progress.iteration}  obj {objective:.6e}"
            f"  infeas {progress.primal_infeasibility:.1e}/{progress.dual_infeasibility:.1e}"
        )
    # Without the phase and the iterations, so that the gap fits in 80 columns.
    if not isfinite(objective):
        return f"nodes {progress.nodes}  obj none  bound {bound:.6e}"
    return f"nodes {progress.nodes}  obj {objective:.6e}  bound {bound:.6e}  gap {100 * gap:.3g}%"
