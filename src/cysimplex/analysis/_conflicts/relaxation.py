"""The least weighted change of bounds that makes a problem feasible.

Each bound that may move gets an elastic column, which measures its violation and costs its weight. Here
the variables are the columns followed by the rows' activities.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.axis import Axis
from ..._api.exact_values import unless_replaced
from ..._api.intake import VectorLike
from ..._api.pickling import Record
from ...problem import Problem
from ...solution import Status
from ...solver import solve
from .._variables import Vector, labels, stacked_bounds
from .request import check_request

Weights: TypeAlias = VectorLike | Mapping[Any, float]


@dataclass(frozen=True, eq=False, repr=False)
class FeasibilityRelaxation(Record):
    """Changes to add to the bounds: at most 0 for a lower, at least 0 for an upper. ``print`` lists them."""

    total: float
    """The weighted sum of the changes' sizes."""
    row_lower_change: Vector
    row_upper_change: Vector
    col_lower_change: Vector
    col_upper_change: Vector
    x: Vector
    """A feasible point of `problem`, chosen without regard to the objective."""
    problem: Problem
    """The caller's problem with the changed bounds."""

    def __repr__(self) -> str:
        return f"<FeasibilityRelaxation: total {self.total:.12g}>"

    def __str__(self) -> str:
        p = self.problem
        rows, cols = labels(p.row_names, "R", p.num_rows), labels(p.col_names, "C", p.num_cols)
        lines = [f"Feasibility relaxation: total {self.total:.12g}"]
        for kind, names, side, changes, bounds in (
            ("row", rows, "lower", self.row_lower_change, p.row_lower),
            ("row", rows, "upper", self.row_upper_change, p.row_upper),
            ("column", cols, "lower", self.col_lower_change, p.col_lower),
            ("column", cols, "upper", self.col_upper_change, p.col_upper),
        ):
            for k in np.flatnonzero(changes).tolist():
                lines.append(f"  {kind} {names[k]}: {side} bound {changes[k]:+.12g}, to {bounds[k]:.12g}")
        return "\n".join(lines)


def feasibility_relaxation(
    problem: Problem,
    *,
    row_lower_weights: Weights = 1.0,
    row_upper_weights: Weights = 1.0,
    col_lower_weights: Weights = 1.0,
    col_upper_weights: Weights = 1.0,
    **options: Any,
) -> FeasibilityRelaxation:
    """Widen bounds until the problem is feasible, at the least weighted sum of the changes.

    A feasible problem needs no change, and gets a total of 0.

    Parameters
    ----------
    row_lower_weights, row_upper_weights, col_lower_weights, col_upper_weights
        The price of moving each bound by one unit: a scalar, a vector, or a mapping from indices or names
        that leaves the others at 1. A bound of infinite weight may not move. A Series is matched by label.
    **options
        Those of `solve`, except `basis` and `objective_limit`. Integer columns need ``relax=True``.

    Raises
    ------
    ValueError
        If the bounds that may not move are infeasible by themselves.
    TimeoutError, RuntimeError
        If the time limit, or anything else, stops the solve.
    """
    p = check_request(problem, options)
    if options.get("basis") is not None:
        raise ValueError("basis does not apply: the relaxation solves a problem with other columns")
    n = p.num_cols
    rows, cols = Axis.rows_of(p), Axis.cols_of(p)
    lower_weights = np.r_[
        _weights(col_lower_weights, cols, "col_lower_weights"),
        _weights(row_lower_weights, rows, "row_lower_weights"),
    ]
    upper_weights = np.r_[
        _weights(col_upper_weights, cols, "col_upper_weights"),
        _weights(row_upper_weights, rows, "row_upper_weights"),
    ]
    lower, upper = stacked_bounds(p)
    x, lowered, raised = _least_violation(p, lower, upper, lower_weights, upper_weights, options)

    # A bound that moves goes to the value at x. The rest hold within the tolerance, and stay as they are.
    values = np.clip(np.r_[x, p.A @ x], np.where(lowered, -inf, lower), np.where(raised, inf, upper))
    new_lower, new_upper = np.minimum(lower, values), np.maximum(upper, values)
    down = np.subtract(new_lower, lower, out=np.zeros(len(lower)), where=lowered)
    up = np.subtract(new_upper, upper, out=np.zeros(len(upper)), where=raised)
    total = float(upper_weights[raised] @ up[raised] - lower_weights[lowered] @ down[lowered])
    stated_lower, stated_upper = stacked_bounds(problem)
    new_lower, new_upper = np.where(down, new_lower, stated_lower), np.where(up, new_upper, stated_upper)
    relaxed = Problem(
        *(p.c, p.A, new_lower[n:], new_upper[n:], new_lower[:n], new_upper[:n]),
        *(p.offset, p.maximize, p.integer, p.name, p.row_names, p.col_names),
        semicontinuous=problem.semicontinuous,
        sos=problem.sos,
    )
    relaxed._keep_hessian(p._hessian)
    relaxed._keep_labels(*p._labels)
    fell, rose = down != 0, up != 0
    move = unless_replaced(col_lower=fell[:n], row_lower=fell[n:], col_upper=rose[:n], row_upper=rose[n:])
    relaxed._inherit_notes(problem, move)
    return FeasibilityRelaxation(total, down[n:], up[n:], down[:n], up[:n], x, relaxed)


def _weights(given: Weights, axis: Axis, argument: str) -> Vector:
    if isinstance(given, Mapping):
        entries: list[Any] = [1.0] * axis.count
        for key, weight in given.items():
            entries[axis.index(key, argument)] = weight
        given = entries
    given = axis.matched(given, argument)
    try:
        weights: Vector = intake.upper_bounds(given, axis.count, argument)
    except ValueError as error:  # a weight is read as an upper bound is: a number, or infinite
        raise ValueError(str(error).replace("an upper bound", "a weight")) from None
    for k in np.flatnonzero(weights < 0):
        raise ValueError(f"{argument}[{k}] is {weights[k]}, but a weight must not be negative")
    return weights


def _least_violation(
    problem: Problem,
    lower: Vector,
    upper: Vector,
    lower_weights: Vector,
    upper_weights: Vector,
    options: Mapping[str, Any],
) -> tuple[Vector, NDArray[np.bool_], NDArray[np.bool_]]:
    """The point of least weighted violation, and which lower and upper bounds must move to admit it."""
    from scipy import sparse

    n, count = problem.num_cols, len(lower)
    may_lower, may_raise = (lower > -inf) & (lower_weights < inf), (upper < inf) & (upper_weights < inf)
    is_crossed = lower > upper
    stuck = np.any(is_crossed & ~may_lower & ~may_raise)

    # Crossed bounds cannot share a variable, so the upper one goes to a new row that copies it.
    crossed = np.flatnonzero(is_crossed)
    upper_holder = np.arange(count)
    upper_holder[crossed] = count + np.arange(len(crossed))
    variables = sparse.vstack([sparse.eye_array(n), problem.A], format="csr")
    A = sparse.vstack([problem.A, variables[crossed]], format="csc")
    split_lower = np.r_[lower, np.full(len(crossed), -inf)]
    split_upper = np.r_[np.where(is_crossed, inf, upper), upper[crossed]]

    # Each variable is a part within its bounds, less a shortfall, plus an excess. So in Ax - r = 0, its
    # elastic columns are its own column of [A -I], negated for the shortfall.
    own = sparse.hstack([A, -sparse.eye_array(A.shape[0])], format="csc")
    elastic = Problem(
        np.r_[np.zeros(n), lower_weights[may_lower], upper_weights[may_raise]],
        sparse.hstack([A, -own[:, np.flatnonzero(may_lower)], own[:, upper_holder[may_raise]]], format="csc"),
        split_lower[n:],
        split_upper[n:],
        np.r_[split_lower[:n], np.zeros(may_lower.sum() + may_raise.sum())],
        np.r_[split_upper[:n], np.full(may_lower.sum() + may_raise.sum(), inf)],
    )
    solution = solve(elastic, **options)
    if stuck or solution.status == Status.infeasible:
        raise ValueError("no relaxation exists: the bounds of infinite weight are infeasible by themselves")
    if solution.status != Status.optimal or solution.x is None:
        error = TimeoutError if solution.status == Status.time_limit else RuntimeError
        raise error(f"no relaxation was found: {solution.message}")

    shortfall, excess = np.zeros((2, count))
    within, shortfall[may_lower], excess[may_raise] = np.split(solution.x, [n, n + may_lower.sum()])
    x = within - shortfall[:n] + np.where(is_crossed, 0, excess)[:n]
    # Bounds that cross by less than the tolerance show no violation, but must move all the same.
    return x, may_lower & (is_crossed | (shortfall > 0)), may_raise & (is_crossed | (excess > 0))
