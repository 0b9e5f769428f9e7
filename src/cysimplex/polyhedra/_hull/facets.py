"""The facets of a convex hull, which are the extreme rays of the cone of all its valid inequalities."""

from fractions import Fraction
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.intake import MatrixLike
from ..._api.intake.coercion import entry_name, is_sparse, real_array
from ..._api.intake.exact_numbers import LARGEST_PLAIN, exact_matrix
from ..._api.intake.tables import Lines, Matrix, any_table
from ...problem import Problem
from .limits import Limits
from .matrices import facet_rows, generator_rows
from .rationals import whole_rows
from .search import System, exact_generators, float_generators

_ARGUMENTS = "points", "rays", "lines"
_NOTHING = np.empty((0, 0))  # of no particular width


def facets(
    points: MatrixLike,
    rays: MatrixLike = None,
    *,
    lines: MatrixLike = None,
    exact: bool = False,
    binary: bool = False,
    limit: int | None = None,
    time_limit: float | None = None,
) -> Problem:
    """Describe the convex hull of the points, plus the cone of the rays and the span of the lines, by rows.

    Each argument has one vector to a row, and the columns of tables are matched by label. The result has free
    columns, no costs and no redundant row. Equations come first, if the hull is flat, and then a row a'x <= b
    for each facet. With no points the hull is empty, and its one row is 0 <= -1.

    Parameters
    ----------
    exact
        Work in rational arithmetic, and return a problem that keeps its exact numbers. Otherwise, points that
        lie in one plane but for their rounding count as lying in it.
    binary
        With `exact`, take each double at its binary value, as in `solve_exact`.
    limit
        The most rows. By default it is 2,500,000 / (columns + 1).
    time_limit
        In seconds.

    Raises
    ------
    LimitError, TimeoutError
        If a limit is exceeded.
    """
    if points is None:
        raise TypeError("points must be a matrix with one point to a row, not None")
    exact, binary = intake.boolean(exact, "exact"), intake.boolean(binary, "binary")
    cols = None
    if any_table(points, rays, lines):
        cols = Lines("column")
        given = zip((points, rays, lines), _ARGUMENTS, strict=True)
        tables = [None if data is None else Matrix(data, name, Lines("row"), cols) for data, name in given]
        points, rays, lines = (None if table is None else table.matched() for table in tables)
    system = _system(points, rays, lines)
    n = system.rows.shape[1] - 1
    limits = Limits("facets and equations", n, limit, time_limit)
    parts: tuple[Any, Any, Any]
    if system.num_points == 0:
        parts = np.zeros((1, n)), -inf, -1
    elif exact:
        parts = _exact_facets(system, (points, rays, lines), binary, limits)
    else:
        parts = facet_rows(*float_generators(system, limits))
    A, lower, upper = parts
    limits.check_count(len(A))
    hull = Problem(0.0, A, lower, upper, -inf, col_names=None if cols is None else cols.names)
    if cols:
        hull._keep_labels(None, cols.labels)
    return hull


def _system(points: MatrixLike, rays: MatrixLike, lines: MatrixLike) -> System:
    arrays = _matrix(points, "points"), _matrix(rays, "rays"), _matrix(lines, "lines")
    first, n = "points", arrays[0].shape[1]
    for k in 1, 2:
        if arrays[k] is _NOTHING:
            continue
        if arrays[0] is _NOTHING and first == "points":
            first, n = _ARGUMENTS[k], arrays[k].shape[1]
        if arrays[k].shape[1] != n:
            raise ValueError(f"{_ARGUMENTS[k]} has {arrays[k].shape[1]} columns, but {first} has {n}")
    rows = generator_rows(*arrays, n)
    if rows is None:
        k = next(k for k, array in enumerate(arrays) if not np.isfinite(array).all())
        place = tuple(np.argwhere(~np.isfinite(arrays[k]))[0])
        raise ValueError(f"{entry_name(_ARGUMENTS[k], place)} is {arrays[k][place]}, but must be finite")
    return System(rows, len(arrays[2]), len(arrays[0]))


def _matrix(values: Any, name: str) -> NDArray[np.float64]:
    if values is None:
        return _NOTHING
    if type(values) is np.ndarray and values.ndim == 2 and values.dtype == float and values.flags.carray:
        return values
    if isinstance(values, intake.Columns):
        values = Problem(0, values).A
    array = real_array(values.toarray() if is_sparse(values) else values, name)
    if array.ndim == 2:
        return array
    if array.shape != (0,):
        raise ValueError(f"{name} must be a matrix with one vector to a row, but its shape is {array.shape}")
    return _NOTHING


def _exact_facets(
    system: System, given: tuple[MatrixLike, ...], binary: bool, limits: Limits
) -> tuple[NDArray[Any], list[Any], list[Any]]:
    numbers, n = system.rows.tolist(), system.rows.shape[1] - 1
    for values, start in zip(given, (-system.num_points, system.num_equations, 0), strict=True):
        for (i, j), number in exact_matrix(values).items():
            numbers[start + i][1 + j] = number
    rays, lines = exact_generators(system, whole_rows(numbers, binary, limits.poll), limits)
    # A ray (b, -a) says a'x <= b. The ray (1, 0) says nothing.
    inequalities = sorted([*(-entry for entry in a), b] for b, *a in rays.tolist() if any(a))
    rows = [_in_range(row, limits) for row in [[*a, -b] for b, *a in lines.tolist()] + inequalities]
    upper = [row.pop() for row in rows]
    is_plain = all(type(bound) is int for bound in upper)
    A = np.fromiter((entry for row in rows for entry in row), float if is_plain else object)
    return A.reshape(len(rows), n), upper[: len(lines)] + [-inf] * len(inequalities), upper


def _in_range(row: list[int], limits: Limits) -> list[Any]:
    """Integers that doubles do not hold are scaled down, so that `solve` can use the problem too."""
    limits.poll()
    if max(map(abs, row)) <= LARGEST_PLAIN:
        return row
    scale = max(*map(abs, row[:-1]), abs(row[-1]) // LARGEST_PLAIN)
    return [Fraction(entry, scale) for entry in row]
