"""Two methods on two threads: the first proved answer wins."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from ._core.engine import Engine
from ._options import Options
from ._run import run
from .problem import Problem
from .solution import Progress, Solution, Status

_PROVED = (Status.optimal, Status.infeasible, Status.unbounded, Status.objective_limit)


def race(
    engine: Engine, problem: Problem, options: Options, callback: Callable[[Progress], object] | None
) -> tuple[Engine, Solution]:
    """The winner and its answer. The given engine runs on this thread, and alone calls back."""
    rival = Engine(problem)

    def run_rival() -> Solution:
        solution = run(rival, problem, options | {"method": "rival"}, None)
        if solution.status in _PROVED:
            engine.interrupt()
        return solution

    with ThreadPoolExecutor(1, "cysimplex") as pool:
        future = pool.submit(run_rival)
        try:
            ours = run(engine, problem, options, callback)
            if ours.status in (Status.numerical_error, Status.iteration_limit):
                future.exception()  # the rival may yet succeed
        finally:
            rival.interrupt()
    if ours.status in _PROVED or future.result().status not in _PROVED:
        return engine, ours
    return rival, future.result()
