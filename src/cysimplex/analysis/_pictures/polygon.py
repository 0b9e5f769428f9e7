"""The plane geometry of a model with two columns."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...problem import Problem

Points = NDArray[np.float64]  # one to a row

_ON_LINE = 1e-9  # a point is on a line within this fraction of the terms of its equation
_PARALLEL = 1e-12  # two lines are parallel if their determinant is this fraction of its terms


class HalfPlanes(NamedTuple):
    """normals @ x <= limits, one for each finite bound."""

    normals: Points
    limits: NDArray[np.float64]
    variables: NDArray[np.intp]  # whose bound it is: a column, or 2 + a row


def half_planes(problem: Problem) -> HalfPlanes:
    lines = np.vstack([np.eye(2), problem.A.toarray()])
    limits = np.concatenate([problem.col_upper, problem.row_upper, -problem.col_lower, -problem.row_lower])
    finite = np.flatnonzero(np.isfinite(limits))
    return HalfPlanes(np.vstack([lines, -lines])[finite], limits[finite], finite % len(lines))


def _excess(points: Points, normal: NDArray[np.float64], limit: float) -> NDArray[np.float64]:
    """How far each point is beyond a line, and exactly 0 if it is on it."""
    excess = points @ normal - limit
    return np.where(np.abs(excess) > _ON_LINE * (np.abs(points) @ np.abs(normal) + abs(limit)), excess, 0)


def landmarks(planes: HalfPlanes) -> Points:
    """The points that a picture should show: the region's vertices if it has any, else where lines cross.

    If all the lines are parallel, they are each line's nearest point to the origin.
    """
    a, b = planes.normals, planes.limits
    i, j = np.triu_indices(len(b), 1)
    plus, minus = a[i, 0] * a[j, 1], a[i, 1] * a[j, 0]
    cross = np.abs(plus - minus) > _PARALLEL * (np.abs(plus) + np.abs(minus))
    if not cross.any():
        is_line = a.any(axis=1)
        return np.array(a[is_line] * (b[is_line] / np.sum(a[is_line] ** 2, axis=1))[:, None])
    i, j, determinant = i[cross], j[cross], (plus - minus)[cross]
    numerators = np.column_stack([b[i] * a[j, 1] - b[j] * a[i, 1], a[i, 0] * b[j] - a[j, 0] * b[i]])
    crossings: Points = numerators / determinant[:, None]
    vertices = crossings
    for normal, limit in zip(a, b, strict=True):
        vertices = vertices[_excess(vertices, normal, limit) <= 0]
    return vertices if len(vertices) else crossings


def clip(polygon: Points, normals: Points, limits: NDArray[np.float64]) -> Points:
    """The part of a convex polygon within half-planes (Sutherland and Hodgman).

    Corners are in order and distinct, so a segment has two, a point one and the empty set none.
    """
    size = np.abs(polygon).max(axis=0)
    for normal, limit in zip(normals, limits, strict=True):
        excess = polygon @ normal - limit
        excess[np.abs(excess) <= _ON_LINE * (size @ np.abs(normal))] = 0
        corners = []
        for k in range(len(polygon)):
            if excess[k - 1] * excess[k] < 0:
                share = excess[k] / (excess[k] - excess[k - 1])
                corners.append(polygon[k] + share * (polygon[k - 1] - polygon[k]))
            if excess[k] <= 0:
                corners.append(polygon[k])
        polygon = np.reshape(corners, (-1, 2))
        differs = (np.abs(polygon - np.roll(polygon, 1, axis=0)) > _ON_LINE * size).any(axis=1)
        polygon = polygon[differs] if differs.any() else polygon[:1]
    return polygon
