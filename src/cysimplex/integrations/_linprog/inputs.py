"""linprog's arrays, read by SciPy's conventions, as a Problem."""

from math import inf
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.intake import INFINITE_BOUND, Columns
from ..._api.intake.coercion import is_sparse
from ...problem import Problem

Vector: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
_Block: TypeAlias = NDArray[np.float64] | Columns | None

DEFAULT_BOUNDS = (0, None)

_CONTINUOUS, _INTEGER, _SEMI_CONTINUOUS, _SEMI_INTEGER = KINDS = range(4)

_INVALID = "Invalid input for linprog: "
_NO_ROWS = intake.finite_vector(0.0, 0, "b")


def read_problem(
    c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, integrality: Any
) -> tuple[Problem, Vector, Vector]:
    """The problem, whose rows are the inequalities and then the equations, with b_ub and b_eq."""
    c = _vector(c, "c")
    num_cols = len(c)
    if num_cols == 0:
        raise ValueError(f"{_INVALID}c must be a 1-D array with at least one entry")
    A_ub, b_ub = _constraints(A_ub, b_ub, num_cols, "A_ub", "b_ub")
    A_eq, b_eq = _constraints(A_eq, b_eq, num_cols, "A_eq", "b_eq")
    A, row_lower, row_upper = (A_ub, -inf, b_ub) if len(b_eq) == 0 else _all_rows(A_ub, b_ub, A_eq, b_eq)
    lower, upper = (0.0, inf) if bounds is DEFAULT_BOUNDS or bounds is None else _bounds(bounds, num_cols)
    integer, is_semi = (None, None) if integrality is None else _kinds(integrality, num_cols)
    try:
        problem = Problem(
            c, A, row_lower, row_upper, lower, upper, 0.0, False, integer, semicontinuous=is_semi
        )
    except ValueError:
        # Problem scans the dense entries as it copies them, so only a failure pays for naming the block.
        for block, name in (A_ub, "A_ub"), (A_eq, "A_eq"):
            if isinstance(block, np.ndarray) and not np.isfinite(block).all():
                raise _not_finite(name) from None
        raise
    return problem, b_ub, b_eq


def check_guess(x0: Any, num_cols: int) -> None:
    if len(_vector(x0, "x0")) != num_cols:
        raise ValueError(f"{_INVALID}x0 and c should contain the same number of elements")


def _not_finite(name: str) -> ValueError:
    return ValueError(f"{_INVALID}{name} must not contain values inf, nan, or None")


def _floats(values: Any, name: str, dimensions: int) -> NDArray[np.float64]:
    try:
        return np.asarray(values, np.float64)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{_INVALID}{name} must be a {dimensions}-D array of numerical values") from error


def _vector(values: Any, name: str) -> Vector:
    if values is None:
        raise TypeError(f"{_INVALID}{name} must be a 1-D array of numerical values")
    array = _floats(values, name, 1)
    if array.ndim != 1:
        if array.squeeze().ndim > 1:
            raise ValueError(f"{_INVALID}{name} must be a 1-D array, but has shape {array.shape}")
        array = array.reshape(-1)
    try:
        return intake.finite_vector(array, len(array), name)
    except ValueError as error:
        raise _not_finite(name) from error


def _constraints(A: Any, b: Any, num_cols: int, A_name: str, b_name: str) -> tuple[_Block, Vector]:
    block: _Block = None
    num_rows = 0
    if A is not None:
        sparse = type(A) is not np.ndarray and is_sparse(A)
        block = A if sparse else _floats(A, A_name, 2)
        shape = A.shape if sparse else np.shape(block)
        if len(shape) != 2 or shape[1] != num_cols:
            raise ValueError(
                f"{_INVALID}{A_name} must have exactly two dimensions, and the number of columns in {A_name} "
                f"must be equal to the size of c, which is {num_cols}; its shape is {shape}"
            )
        num_rows = shape[0]
        if sparse:
            block = _columns(A, A_name)
    rhs = _NO_ROWS if b is None else _vector(b, b_name)
    if len(rhs) != num_rows:
        raise ValueError(
            f"{_INVALID}{b_name} must be a 1-D array with a value for each of the {num_rows} rows in "
            f"{A_name}, but has {len(rhs)}"
        )
    return (block if num_rows else None), rhs


def _columns(A: Any, name: str) -> Columns:
    try:
        return intake.matrix(A, name)
    except ValueError as error:
        raise ValueError(f"{_INVALID}{error}") from None


def _all_rows(A_ub: _Block, b_ub: Vector, A_eq: _Block, b_eq: Vector) -> tuple[_Block, Vector, Vector]:
    # Problem would drop one side of such an equation, as no bound.
    if np.abs(b_eq).max() >= INFINITE_BOUND:
        raise ValueError(f"{_INVALID}b_eq must be less than {INFINITE_BOUND} in magnitude")
    if A_ub is None:
        return A_eq, b_eq, b_eq
    upper = np.concatenate((b_ub, b_eq))
    lower = upper.copy()
    lower[: len(b_ub)] = -inf
    if isinstance(A_ub, np.ndarray) and isinstance(A_eq, np.ndarray):
        return np.concatenate((A_ub, A_eq)), lower, upper
    return _stacked(_columns(A_ub, "A_ub"), _columns(A_eq, "A_eq")), lower, upper


def _stacked(top: Columns, bottom: Columns) -> Columns:
    column_ends = np.repeat(top.indptr[1:], np.diff(bottom.indptr))
    return Columns(
        top.num_rows + bottom.num_rows,
        top.num_cols,
        top.indptr + bottom.indptr,
        np.insert(top.indices, column_ends, bottom.indices + top.num_rows),
        np.insert(top.data, column_ends, bottom.data),
    )


def _bounds(bounds: Any, num_cols: int) -> tuple[Vector | float, Vector | float]:
    try:
        pairs = np.array(bounds, np.float64, ndmin=2)
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"{_INVALID}unable to interpret bounds, check values and dimensions: {error}") from error
    if pairs.shape == (1, 0):
        return 0.0, inf
    if pairs.shape in ((1, 2), (2, 1)):
        pairs = pairs.reshape(1, 2).repeat(num_cols, axis=0)
    if pairs.shape != (num_cols, 2):
        raise ValueError(
            f"{_INVALID}provide one (min, max) pair or a {num_cols} x 2 array for bounds, "
            f"not a {' x '.join(map(str, pairs.shape))} array"
        )
    # None has become NaN, which fmax and fmin pass over.
    lower, upper = np.fmax(pairs[:, 0], -inf), np.fmin(pairs[:, 1], inf)
    # To SciPy a lower bound of +inf is infeasible, and to Problem an error: crossed bounds stand in for it.
    unreachable = (lower >= INFINITE_BOUND) | (upper <= -INFINITE_BOUND)
    lower[unreachable], upper[unreachable] = 1.0, 0.0
    return lower, upper


def _kinds(integrality: Any, num_cols: int) -> tuple[Mask, Mask | None]:
    kinds = _vector(integrality, "integrality")
    if len(kinds) not in (1, num_cols):
        raise ValueError(f"{_INVALID}integrality must have one value, or one for each entry of c")
    if not np.isin(kinds, KINDS).all():
        raise ValueError(f"{_INVALID}integrality must hold only the values 0, 1, 2 and 3")
    return masks_of_kinds(np.broadcast_to(kinds, num_cols))


def masks_of_kinds(kinds: Vector) -> tuple[Mask, Mask | None]:
    """Which variables are integers, and which may also be zero."""
    is_semi = np.isin(kinds, (_SEMI_CONTINUOUS, _SEMI_INTEGER))
    return np.isin(kinds, (_INTEGER, _SEMI_INTEGER)), is_semi if is_semi.any() else None
