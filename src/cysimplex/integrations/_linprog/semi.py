"""Semi-continuous and semi-integer variables, which are zero or within their bounds, as integer columns.

A variable x in [l, u] with l > 0 gets a whole number z >= 0 and the rows l z <= x <= M z. Where M = u, z is
binary. A u that is large or infinite needs no large M: from M >= 2 l on, the intervals for z = 1, 2, ...
overlap and cover everything from l up. Negative bounds are the mirror image.
"""

from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...problem import Problem
from .result import Answer

# The most that M may be, over max(l, 1). A z within the integer tolerance of 0 then keeps x near 0.
_WIDEST_SPAN = 1e4


def with_switches(problem: Problem, is_semi: NDArray[np.bool_]) -> Problem:
    """The problem with each z and its rows after its own. Bounds that hold zero need none."""
    from scipy.sparse import block_array, csc_array, diags_array

    lower, upper = problem.col_lower.copy(), problem.col_upper.copy()
    is_only_zero = is_semi & (lower > upper)
    lower[is_only_zero] = upper[is_only_zero] = 0
    cols = np.flatnonzero(is_semi & ((lower > 0) | (upper < 0)))
    count = len(cols)
    if count == 0 and not is_only_zero.any():
        return problem
    low, high = lower[cols], upper[cols]
    reach = _WIDEST_SPAN * np.maximum(np.minimum(abs(low), abs(high)), 1)
    is_binary = np.maximum(abs(low), abs(high)) <= reach
    lower[cols], upper[cols] = np.minimum(low, 0), np.maximum(high, 0)
    picked = csc_array((np.ones(count), (np.arange(count), cols)), shape=(count, problem.num_cols))
    links: list[list[Any]] = [[picked, diags_array(-np.clip(end, -reach, reach))] for end in (low, high)]
    zeros, unlimited = np.zeros(count), np.full(count, inf)
    integer = np.zeros(problem.num_cols, bool) if problem.integer is None else problem.integer
    return Problem(
        np.r_[problem.c, zeros],
        block_array([[problem.A, None], *links]),
        np.r_[problem.row_lower, zeros, -unlimited],
        np.r_[problem.row_upper, unlimited, zeros],
        np.r_[lower, zeros],
        np.r_[upper, np.where(is_binary, 1, inf)],
        integer=np.r_[integer, np.ones(count, bool)],
    )


def without_switches(answer: Answer, problem: Problem) -> Answer:
    """The answer's part that belongs to the caller's problem."""
    m, n = problem.num_rows, problem.num_cols
    x, activity, duals, costs = answer.x, answer.row_activity, answer.row_duals, answer.reduced_costs
    return answer._replace(
        x=None if x is None else x[:n],
        row_activity=None if activity is None else activity[:m],
        row_duals=None if duals is None else duals[:m],
        reduced_costs=None if costs is None else costs[:n],
        basis=None,
    )
