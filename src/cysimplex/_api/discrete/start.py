"""Read the option `start`, and say why a start cannot be used."""

import sys
import warnings
from collections.abc import Mapping
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...problem import Problem
from ...solution import Solution, StartWarning
from ..axis import Axis
from ..intake.coercion import real_array
from ..intake.tables import any_table, is_series

Vector = NDArray[np.float64]

# In the order of the core's StartFate.
UNTRIED, USED, INFEASIBLE, UNFINISHED = range(4)
# Other solvers return points that miss a bound or a whole number by this much.
_NEAR = 1e-5


def read_start(given: Any, cols: Axis) -> Vector:
    """A value for each column, or NaN where none is given."""
    if isinstance(given, Solution):
        if given.x is not None and given.col_names is not None and cols.is_named:
            given = {name: x for name, x in zip(given.col_names, given.x, strict=True) if cols.has(name)}
        else:
            given = {} if given.x is None else given.x
    start = np.full(cols.count, np.nan)
    if isinstance(given, Mapping) or is_series(given):
        index = cols.select(list(given) if isinstance(given, Mapping) else given.index, "start")
        if len(np.unique(index)) < len(index):
            raise ValueError(f"start gives {cols.describe(int(np.bincount(index).argmax()))} twice")
        start[index] = real_array([value for _, value in given.items()], "start", np.nan)
        return start
    values = real_array(cols.matched(given, "start") if any_table(given) else given, "start", np.nan)
    if values.shape != start.shape:
        raise ValueError(f"start has shape {values.shape}, but the problem has {cols.count} columns")
    return values.copy()


def usable_start(problem: Problem, start: Vector) -> Vector | None:
    """The start, moved exactly onto its bounds and whole numbers. None, with a warning, if it breaks one."""
    cols, given = Axis.cols_of(problem), ~np.isnan(start)
    is_integer = False if problem.integer is None else problem.integer
    is_zero = abs(start) <= _NEAR
    with np.errstate(invalid="ignore"):
        x = np.clip(np.where(is_integer, np.round(start), start), problem.col_lower, problem.col_upper)
        if problem.semicontinuous is not None:
            x[problem.semicontinuous & is_zero & (abs(start) <= abs(x - start))] = 0
        is_off = given & ~(abs(x - start) <= _NEAR)
    reason = None if given.any() or not len(start) else "it has no values"
    for j in np.flatnonzero(is_off)[:1].tolist():
        lower, upper = problem.col_lower[j], problem.col_upper[j]
        fault = (
            "not a whole number" if lower <= start[j] <= upper else f"outside [{lower:.15g}, {upper:.15g}]"
        )
        fault = "not finite" if abs(start[j]) == inf else fault
        reason = f"{cols.describe(j)} is {start[j]:.15g}, which is {fault}"
    for k, sos in enumerate(problem.sos):
        members = np.array(sos.cols, np.intp)
        places = np.flatnonzero((given & ~is_zero)[members])
        if len(places) and places[-1] - places[0] >= sos.kind:
            pair = " and ".join(cols.describe(sos.cols[place]) for place in (places[0], places[-1]))
            reason = reason or f"{pair} are both nonzero, in special ordered set {sos.name or k!r}"
    if reason is not None:
        warn_unused(reason)
    return x if reason is None else None


def report_fate(problem: Problem, start: Vector, fate: int, has_objective_limit: bool) -> None:
    if fate == UNFINISHED:
        warn_unused("the search for the values that it lacks was stopped before it found a point")
    elif fate == INFEASIBLE:
        limit = " within the objective limit" if has_objective_limit else ""
        warn_unused(_broken_row(problem, start) or f"no feasible point{limit} has its values")


def warn_unused(reason: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__name__", "").startswith("cysimplex."):
        frame, level = frame.f_back, level + 1
    warnings.warn(f"the start was not used: {reason}", StartWarning, stacklevel=level)


def _broken_row(problem: Problem, start: Vector) -> str | None:
    """The row that the start misses most, whatever values the other columns take within their bounds."""
    relaxed, entries, rows = problem._widened(), problem._data, problem._indices
    cols = np.repeat(np.arange(problem.num_cols), np.diff(problem._indptr))
    ends = [
        entries * np.where(np.isnan(start), side, start)[cols]
        for side in (relaxed.col_lower, relaxed.col_upper)
    ]
    least = np.bincount(rows, np.minimum(*ends), problem.num_rows)
    most = np.bincount(rows, np.maximum(*ends), problem.num_rows)
    misses = np.maximum(least - problem.row_upper, problem.row_lower - most)
    if not (misses > 0).any():
        return None
    i = int(np.nanargmax(misses))
    return f"it violates {Axis.rows_of(problem).describe(i)} by {misses[i]:.6g}"
