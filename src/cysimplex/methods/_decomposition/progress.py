"""What a decomposition reports after each round."""

from dataclasses import dataclass

from ..._api.log import SolveLog
from ..._api.pickling import Record


@dataclass(frozen=True)
class DecompositionProgress(Record):
    """The state after a round of `dantzig_wolfe`, as its callback sees it."""

    round: int
    phase: int
    """1 while a feasible point is sought, and then 2."""
    lower: float
    upper: float
    """The optimum lies between the two. Each is infinite until it is known."""
    infeasibility: float
    """By how much the linking rows are missed, in all."""
    columns: int
    """The points and rays that the master holds."""
    seconds: float


class RoundLog(SolveLog):
    def round(self, progress: DecompositionProgress) -> None:
        self._write(
            f"{progress.seconds:8.2f} s  round {progress.round:4d}  lower {progress.lower:16.9e}"
            f"  upper {progress.upper:16.9e}  infeasibility {progress.infeasibility:.1e}"
            f"  columns {progress.columns}"
        )
