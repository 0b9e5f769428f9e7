"""Put each model to every solver in turn."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ..io import read
from ..problem import Problem
from ._catalogue import Entry
from ._results import OURS, Comparison, Outcome
from ._solvers import PEERS, run_cysimplex
from ._worker import Worker, WorkerError

# A short solve is mostly noise, so it is repeated until one of these is reached.
_MOST_REPEATS = 5
_ENOUGH_SECONDS = 0.25

_GRACE_SECONDS = 20.0  # beyond the limit, for starting the process and loading the model


class Runner:
    """Holds a process for cysimplex and one for each peer. Only one of them works at a time."""

    def __init__(self, peers: Sequence[str], limit: float, options: Mapping[str, Any]) -> None:
        self.solvers = [OURS, *peers]
        self._limit = limit
        self._runs: dict[str, Callable[[Problem, float], Outcome]] = {
            OURS: partial(run_cysimplex, **options),
            **{peer: PEERS[peer].run for peer in peers},
        }
        self._workers = {solver: Worker() for solver in self.solvers}

    def compare(self, entry: Entry, path: Path) -> Comparison:
        problem = read(path)
        outcomes = {solver: self._measure(solver, problem) for solver in self.solvers}
        return Comparison(entry, self._limit, outcomes)

    def close(self) -> None:
        for worker in self._workers.values():
            worker.close()

    def _measure(self, solver: str, problem: Problem) -> Outcome:
        job = partial(_fastest_run, self._runs[solver], problem, self._limit)
        try:
            outcome = self._workers[solver].call(job, self._limit + _GRACE_SECONDS)
        except WorkerError as error:
            return Outcome(str(error), self._limit)
        # Solvers differ in how closely they keep to a limit; an answer after it counts for none of them.
        return replace(outcome, status="time_limit") if outcome.seconds > self._limit else outcome


def _fastest_run(run: Callable[[Problem, float], Outcome], problem: Problem, limit: float) -> Outcome:
    run(Problem([1.0], [[1.0]]), limit)  # what a solver loads on first use is no part of a solve
    outcomes: list[Outcome] = []
    while len(outcomes) < _MOST_REPEATS and sum(each.seconds for each in outcomes) < _ENOUGH_SECONDS:
        outcomes.append(run(problem, limit))
    return min(outcomes, key=lambda outcome: outcome.seconds)
