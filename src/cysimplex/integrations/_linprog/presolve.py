"""What SciPy's callers expect of presolve beyond the engine's own defaults."""

import numpy as np

from ...problem import Problem

_LEAST_ROWS_FOR_AUTO = 20  # below this, the engine's "auto" does not presolve
_ROUNDING = 1e-12  # relative; far more than a sum and a division can lose


def default_presolve(problem: Problem) -> bool | str:
    """Presolve small models too, unless they are so dense that it would only add to their time.

    On a larger model "auto" presolves, without the costly search for dependent equations.
    """
    return True if problem.num_rows < _LEAST_ROWS_FOR_AUTO and _has_room_for_singleton(problem) else "auto"


def _has_room_for_singleton(problem: Problem) -> bool:
    """Whether the matrix has enough zeros for some row to have a single entry."""
    return len(problem._data) <= (problem.num_rows - 1) * problem.num_cols + 1


def has_contradicted_column(problem: Problem, tolerance: float) -> bool:
    """Whether some column's bounds and singleton rows, each eased by the tolerance, leave it no value.

    That proves infeasibility with no pivots. The engine would pivot for a ray, which linprog never reports.
    Rounding keeps the order of numbers, so ends that cross here cross in exact arithmetic too.
    """
    if not _has_room_for_singleton(problem):
        return False
    row_lengths = np.bincount(problem._indices)
    if np.count_nonzero(row_lengths == 1) == 0:
        return False
    entries = np.flatnonzero(row_lengths[problem._indices] == 1)
    rows, values = problem._indices[entries], problem._data[entries]
    cols = np.searchsorted(problem._indptr, entries, side="right") - 1
    lower, upper = problem.col_lower - tolerance, problem.col_upper + tolerance
    with np.errstate(over="ignore", under="ignore", invalid="ignore"):
        ends = (problem.row_lower[rows] - tolerance) / values, (problem.row_upper[rows] + tolerance) / values
        np.maximum.at(lower, cols, np.minimum(*ends))
        np.minimum.at(upper, cols, np.maximum(*ends))
        return bool((lower - upper > _ROUNDING * (np.abs(lower) + np.abs(upper))).any())
