"""Solve a problem, once or again and again."""

from typing import Any

from ._core.engine import Engine
from ._options import DEFAULTS, Options, updated
from ._run import run
from .basis import Basis
from .problem import Problem
from .solution import Progress, Solution

__all__ = ["Solver", "solve"]


def solve(problem: Problem, **options: Any) -> Solution:
    """Solve a problem, and prove the status on it before returning.

    Parameters
    ----------
    method : "auto", "dual" or "primal"
    pricing : "auto", "steepest-edge", "devex", "dantzig" or "bland"
    presolve, scale, crash : True, False or "auto"
    basis : Basis
        Where to start. Presolve and crash are then skipped.
    time_limit, iteration_limit
        Counted from the start of this call.
    objective_limit
        Stop the dual simplex once it proves that no point is this good.
    primal_tolerance, dual_tolerance : 1e-7
        On the unscaled problem.
    threads : 1
        With two or more, and method "auto", a solve from scratch races the two methods.
    seed : 0
    relax : False
        Solve the LP relaxation of a problem with integer columns.
    callback
        Called with a `Progress` every hundred iterations. A true result stops the solve.
    verbose : False
    """
    return Solver(problem, **options).solve()


class Solver:
    """A problem with the basis, factors and weights of its last solve, from which the next one starts.

    The options are those of `solve`. They hold for every solve, except `basis`, which starts the first.
    """

    def __init__(self, problem: Problem, **options: Any) -> None:
        if not isinstance(problem, Problem):
            raise TypeError(f"problem must be a Problem, not {problem!r:.60}")
        self._problem = problem
        self._engine = Engine(problem)
        self._options = updated(DEFAULTS, options)
        self._start_from(self._options["basis"])
        self._options["basis"] = None

    @property
    def problem(self) -> Problem:
        return self._problem

    @property
    def basis(self) -> Basis | None:
        """Where the next solve starts; None before the first."""
        status = self._engine.get_basis()
        return None if status is None else Basis._trusted(status, self._problem.num_cols)

    def solve(self, **options: Any) -> Solution:
        """Solve from the kept basis. Options given here hold for this call alone."""
        chosen = updated(self._options, options) if options else self._options
        if self._problem.integer is not None and not chosen["relax"]:
            raise ValueError("the problem has integer columns: pass relax=True to solve its LP relaxation")
        self._start_from(chosen["basis"])
        return self._run_with_log(chosen) if chosen["verbose"] else self._run(chosen, chosen["callback"])

    def _start_from(self, basis: Basis | None) -> None:
        if basis is None:
            return
        shape = len(basis.row_status), len(basis.col_status)
        if shape != (self._problem.num_rows, self._problem.num_cols):
            raise ValueError(
                f"basis has {shape[0]} rows and {shape[1]} columns, "
                f"but the problem has {self._problem.num_rows} and {self._problem.num_cols}"
            )
        self._engine.set_basis(basis._status)

    def _run(self, options: Options, callback: Any) -> Solution:
        self._engine.clear_interrupt()
        if options["threads"] == 1 or options["method"] != "auto" or self.basis is not None:
            return run(self._engine, self._problem, options, callback)
        from ._race import race

        self._engine, solution = race(self._engine, self._problem, options, callback)
        return solution

    def _run_with_log(self, options: Options) -> Solution:
        from ._log import SolveLog

        log = SolveLog(self._problem)

        def callback(progress: Progress) -> object:
            log.progress(progress)
            return options["callback"] is not None and options["callback"](progress)

        solution = self._run(options, callback)
        log.result(solution)
        return solution
