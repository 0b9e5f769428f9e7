"""A problem's variables as one sequence: the columns, then the rows' activities."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .._api import intake
from ..problem import Problem

Vector = NDArray[np.float64]


def stacked_bounds(problem: Problem) -> tuple[Vector, Vector]:
    lower = np.concatenate([problem.col_lower, problem.row_lower])
    return lower, np.concatenate([problem.col_upper, problem.row_upper])


def sense(problem: Problem) -> int:
    """The factor that turns the objective into one to minimise."""
    return -1 if problem.maximize else 1


def describe(problem: Problem, variable: int | np.integer) -> str:
    """Such as "column 3" or "row 'labour'"."""
    if variable < problem.num_cols:
        kind, index, names = "column", int(variable), problem.col_names
    else:
        kind, index, names = "row", int(variable) - problem.num_cols, problem.row_names
    return f"{kind} {index}" if names is None else f"{kind} {names[index]!r}"


def labels(names: Sequence[str] | None, prefix: str, count: int) -> Sequence[str]:
    """The lines' names, or R7 or C7 for line 7 where they have none."""
    return [f"{prefix}{k}" for k in range(count)] if names is None else names


def continuous_form(problem: Problem, relax: bool) -> Problem:
    """The problem with the bounds of its LP relaxation. A discrete one is refused without relax."""
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    if not intake.boolean(relax, "relax") and problem.is_discrete:
        raise ValueError(
            f"the problem has {problem._discrete_part()}: pass relax=True to use its LP relaxation"
        )
    return problem._widened()


def require_linear(problem: Problem, user: str) -> None:
    """For whatever would drop a quadratic term, or rests on a basis."""
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    if problem._hessian is not None:
        raise ValueError(f"{user} needs a linear objective, but the problem has a quadratic term Q")
