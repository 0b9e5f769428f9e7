"""Check what the caller gives a method."""

from typing import Any

import numpy as np

from .._api import intake
from .._api.axis import Axis
from .._api.discrete.start import read_start
from ..analysis._variables import Vector, continuous_form, describe, require_linear, stacked_bounds
from ..problem import Problem

MOST_VARIABLES = 500  # rows and columns together; a step's dense algebra grows with the cube of this
_ON_EQUATION = 1e-9  # of the terms of an equation


def checked_problem(problem: Problem, method: str, relax: bool) -> Problem:
    require_linear(problem, method)
    if problem.num_rows + problem.num_cols > MOST_VARIABLES:
        raise ValueError(
            f"the problem is too large for {method}, which uses dense algebra: it has {problem.num_rows} "
            f"rows and {problem.num_cols} columns, and the limit is {MOST_VARIABLES} together. Use solve"
        )
    return continuous_form(problem, relax)


def checked_fraction(step_fraction: float, *, below: float = 1) -> float:
    fraction = intake.finite_number(step_fraction, "step_fraction")
    if not 0 < fraction < below:
        raise ValueError(f"step_fraction must lie strictly between 0 and {below}, and is {fraction}")
    return fraction


def any_start(problem: Problem, start: Any) -> Vector | None:
    if start is None:
        return None
    x = read_start(start, Axis.cols_of(problem))
    for j in np.flatnonzero(~(abs(x) < intake.INFINITE_BOUND)):
        raise ValueError(f"start needs a finite value for each column, but {describe(problem, j)} has {x[j]}")
    return x


def interior_start(problem: Problem, start: Any) -> Vector | None:
    """A start that satisfies the equations, and is strictly within all other bounds."""
    if (x := any_start(problem, start)) is None:
        return None
    lower, upper = stacked_bounds(problem)
    lines = np.vstack([np.eye(len(x)), problem.A.toarray()])
    values = lines @ x
    is_met = abs(values - lower) <= _ON_EQUATION * (abs(lines) @ abs(x))
    for k in np.flatnonzero((lower == upper) & ~is_met):
        raise ValueError(
            f"start must satisfy the equations, but {describe(problem, k)} is {values[k]:.15g} "
            f"and not {lower[k]:.15g}"
        )
    for k in np.flatnonzero((lower != upper) & lines.any(axis=1) & ~((lower < values) & (values < upper))):
        raise ValueError(
            f"start must be strictly inside the bounds, but {describe(problem, k)} is {values[k]:.15g} "
            f"and its bounds are [{lower[k]:.15g}, {upper[k]:.15g}]"
        )
    return x
