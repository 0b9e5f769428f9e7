"""milp's arguments, read by SciPy's conventions, as a Problem. Callers match the wording of its errors."""

from math import inf
from typing import Any, NamedTuple

import numpy as np

from ..._api.intake import INFINITE_BOUND
from ..._api.intake.coercion import is_sparse
from ..._api.intake.tables import Lines, Matrix, any_table, is_frame, match_vectors
from ..._api.intake.tables import Vector as TableVector
from ...problem import Problem
from .inputs import KINDS, Vector, masks_of_kinds

_NOT_A_CONSTRAINT = (
    "`constraints` (or each element within `constraints`) must be convertible into an instance of "
    "`scipy.optimize.LinearConstraint`."
)


class _Rows(NamedTuple):
    """One constraint, with any tables as the caller gave them."""

    A: Any
    lower: Any = -inf
    upper: Any = inf
    keep_feasible: Any = False  # it has no meaning for a linear program


def read_problem(c: Any, integrality: Any, bounds: Any, constraints: Any) -> Problem:
    for name, values in ("c", c), ("integrality", integrality):
        if is_sparse(values):
            raise ValueError(f"`{name}` must be a dense array.")
    lower, upper = _bound_pair(bounds)
    blocks = _blocks(constraints)
    if any_table(c, integrality, lower, upper) or any(any_table(*block) for block in blocks):
        (c, integrality, lower, upper), blocks = _matched(c, integrality, lower, upper, blocks)
    c = _costs(c)
    integer, is_semi = masks_of_kinds(_kinds(integrality, len(c)))
    lower, upper = _bounds(lower, upper, len(c))
    A, row_lower, row_upper = _stacked(blocks, len(c))
    return Problem(c, A, row_lower, row_upper, lower, upper, integer=integer, semicontinuous=is_semi)


def _costs(c: Any) -> Vector:
    costs = np.array(c, np.float64, ndmin=1)
    if costs.ndim != 1 or len(costs) == 0 or not np.isfinite(costs).all():
        raise ValueError("`c` must be a one-dimensional array of finite numbers with at least one element.")
    return costs


def _kinds(integrality: Any, num_cols: int) -> Vector:
    message = "`integrality` must contain integers 0-3 and be broadcastable to `c.shape`."
    try:
        kinds = np.broadcast_to(np.asarray(0 if integrality is None else integrality, np.float64), num_cols)
    except (TypeError, ValueError) as error:
        raise ValueError(message) from error
    if not np.isin(kinds, KINDS).all():
        raise ValueError(message)
    return kinds


def _bound_pair(bounds: Any) -> tuple[Any, Any]:
    from scipy.optimize import Bounds

    if bounds is None:
        return 0.0, inf
    if isinstance(bounds, Bounds):
        return bounds.lb, bounds.ub
    try:
        parts = tuple(bounds)
        Bounds(*parts)  # it checks them, but would drop their labels
    except TypeError as error:
        message = "`bounds` must be convertible into an instance of `scipy.optimize.Bounds`."
        raise ValueError(message) from error
    return parts[0] if parts else -inf, parts[1] if len(parts) > 1 else inf


def _bounds(lower: Any, upper: Any, num_cols: int) -> tuple[Vector, Vector]:
    message = "`bounds.lb` and `bounds.ub` must contain reals and be broadcastable to `c.shape`."
    try:
        lower, upper = (np.broadcast_to(np.asarray(end, np.float64), num_cols) for end in (lower, upper))
    except (TypeError, ValueError) as error:
        raise ValueError(message) from error
    if np.isnan(lower).any() or np.isnan(upper).any():
        raise ValueError(f"{message} For no bound, give an infinity and not None or NaN.")
    return _reachable(lower, upper)


def _reachable(lower: Vector, upper: Vector) -> tuple[Vector, Vector]:
    """To SciPy a lower bound of +inf is infeasible, and to Problem an error: crossed bounds stand in."""
    is_unreachable = (lower >= INFINITE_BOUND) | (upper <= -INFINITE_BOUND)
    return np.where(is_unreachable, 1.0, lower), np.where(is_unreachable, 0.0, upper)


def _blocks(constraints: Any) -> list[_Rows]:
    from scipy.optimize import LinearConstraint

    def block(given: Any) -> _Rows:
        is_built = isinstance(given, LinearConstraint)
        return _Rows(given.A, given.lb, given.ub) if is_built else _Rows(*given)

    if constraints is None:
        return []
    try:
        listed = [constraints] if isinstance(constraints, LinearConstraint) else list(constraints)
        is_single = len(listed) == 3 and _is_matrix(listed[0])
        return [_Rows(*listed)] if is_single else [block(given) for given in listed]
    except TypeError as error:
        raise ValueError(_NOT_A_CONSTRAINT) from error


def _is_matrix(value: Any) -> bool:
    """Three items are either (A, lb, ub) or three constraints, and a constraint is no array of numbers."""
    if is_sparse(value) or is_frame(value):
        return True
    try:
        return np.asarray(value, np.float64).ndim <= 2
    except (TypeError, ValueError):
        return False


def _matched(
    c: Any, kinds: Any, lower: Any, upper: Any, blocks: list[_Rows]
) -> tuple[list[Any], list[_Rows]]:
    """The same arguments, with the variables in the order of c and the rows in the order of their matrix."""
    variables = Lines("variable")
    named = {"c": c, "integrality": kinds, "bounds.lb": lower, "bounds.ub": upper}
    vectors = [TableVector(values, argument, variables) for argument, values in named.items()]
    axes = [Lines("row") for _ in blocks]
    matrices = [
        Matrix.of_lines(block.A, "A", rows, variables, are_rows=True)
        for block, rows in zip(blocks, axes, strict=True)
    ]
    ends = [match_vectors(rows, lb=b.lower, ub=b.upper) for b, rows in zip(blocks, axes, strict=True)]
    ordered = [_Rows(matrix.matched(), *pair) for matrix, pair in zip(matrices, ends, strict=True)]
    return [vector.matched() for vector in vectors], ordered


def _stacked(blocks: list[_Rows], num_cols: int) -> tuple[Any, Vector, Vector]:
    from scipy.optimize import LinearConstraint
    from scipy.sparse import csc_array, vstack

    if not blocks:
        return None, np.empty(0), np.empty(0)
    try:
        checked = [LinearConstraint(*block) for block in blocks]
        matrices = [csc_array(rows.A) for rows in checked]
    except (TypeError, ValueError) as error:
        raise ValueError(f"{_NOT_A_CONSTRAINT} {error}") from error
    if any(matrix.shape[1] != num_cols for matrix in matrices):
        raise ValueError("The shape of `A` must be (len(b_l), len(c)).")
    lower, upper = (
        np.concatenate([rows.lb for rows in checked]),
        np.concatenate([rows.ub for rows in checked]),
    )
    if np.isnan(lower).any() or np.isnan(upper).any():
        raise ValueError(
            "The limits of `constraints` must not be None or NaN. For no limit, give an infinity."
        )
    return matrices[0] if len(matrices) == 1 else vstack(matrices, format="csc"), *_reachable(lower, upper)
