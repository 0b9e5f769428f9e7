"""Solve a linear program exactly."""

from dataclasses import replace
from math import inf

from .._api import intake
from .._api.options import DEFAULTS, updated
from ..basis import Basis
from ..problem import Problem
from ..solution import Status
from .control import Control
from .solution import ExactSolution


def solve_exact(
    problem: Problem,
    *,
    binary: bool = False,
    relax: bool = False,
    basis: Basis | None = None,
    time_limit: float | None = None,
    verbose: bool = False,
) -> ExactSolution:
    """Find an exactly optimal point and duals, or an exact ray, and check them in rational arithmetic.

    Fractions, Decimals and integers count as they were given, and a file's digits as they were written. A
    double counts as the shortest decimal that reads back to it, so 0.1 is 1/10. It needs gmpy2.

    Parameters
    ----------
    binary
        Take each double, and each number from a file, at the binary value that `solve` works with.
    relax
        Solve the LP relaxation of a discrete problem, which is otherwise refused.
    basis, time_limit, verbose
        As in `solve`.
    """
    from .stages import solve_rationally

    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {problem!r:.60}")
    options = updated(DEFAULTS, {"relax": relax, "time_limit": time_limit, "verbose": verbose})
    binary = intake.boolean(binary, "binary")
    if problem._hessian is not None:
        raise ValueError("solve_exact needs a linear objective, but the problem has a quadratic term Q")
    if problem.is_discrete and not options["relax"]:
        raise ValueError(
            f"solve_exact solves linear programs, but the problem has {problem._discrete_part()}: "
            "pass relax=True to solve its LP relaxation"
        )
    control = Control(inf if options["time_limit"] is None else options["time_limit"], options["verbose"])
    control.log(f"solving {problem!r} exactly")
    try:
        solution = solve_rationally(problem, binary, basis, control)
    except TimeoutError:
        last = None if control.last_basis is None else Basis._trusted(control.last_basis, problem.num_cols)
        solution = ExactSolution(Status.time_limit, "the time limit was reached", basis=last)
    control.log(f"{solution!r}: {solution.message}")
    return replace(
        solution,
        iterations=control.iterations,
        refinements=control.refinements,
        exact_pivots=control.exact_pivots,
        seconds=control.seconds,
        problem=problem,
        binary=binary,
    )
