"""Two methods on two threads: the first proved answer wins."""

from concurrent.futures import Future
from functools import partial
from threading import Thread

from ._core.bindings.engine import Engine
from ._options import Options
from ._run import Callback, describe_crossed_bounds, run
from .problem import Problem
from .solution import Solution, Status

_PROVED = (Status.optimal, Status.infeasible, Status.unbounded, Status.objective_limit)
_POLL_SECONDS = 0.02


def race(engine: Engine, problem: Problem, options: Options, callback: Callback) -> tuple[Engine, Solution]:
    """The winner and its answer. The given engine runs on this thread, and alone calls back."""
    rival = Engine(problem)
    describe = partial(describe_crossed_bounds, problem)
    future: Future[Solution] = Future()

    def run_rival() -> None:
        try:
            future.set_result(run(rival, options | {"method": "rival"}, None, describe))
        except BaseException as error:
            future.set_exception(error)
        else:
            if future.result().status in _PROVED:
                engine.interrupt()

    thread = Thread(target=run_rival, name="cysimplex rival")
    thread.start()
    try:
        ours = run(engine, options, callback, describe)
        if ours.status in (Status.numerical_error, Status.iteration_limit):
            while thread.is_alive() and not engine.is_interrupted():  # the rival may yet succeed
                thread.join(_POLL_SECONDS)
    finally:
        rival.interrupt()
        thread.join()
    if ours.status in _PROVED or future.result().status not in _PROVED:
        return engine, ours
    return rival, future.result()
