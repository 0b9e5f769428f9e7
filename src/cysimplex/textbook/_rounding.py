"""From a method's estimates to the exact answer that they are near, by projection (Ye 1992).

Most of the methods reach their answer only in the limit. Each function here returns None unless what it
has found passes its check.
"""

from collections.abc import Callable

import numpy as np

from ..analysis._variables import Vector
from ._inequality_form import InequalityForm, Mask, Matrix
from ._proofs import broken_by_point, broken_by_ray, is_improving_ray, proves_infeasible, proves_optimal

_NOISE = 1e-13  # of the largest entry of a correction or a ray
_LAST_BITS = 1e-15  # of the largest entry of any vector
_RANK = 1e-13  # a singular value below this fraction of the largest is zero


def _project(v: Vector, M: Matrix, target: Vector) -> Vector:
    """The nearest point to v with Mv = target, refined, and with what is only rounding set to zero."""
    inverse = np.linalg.pinv(M, _RANK)
    noise = _LAST_BITS * abs(v).max(initial=0)
    for _ in range(2):
        correction = inverse @ (target - M @ v)
        noise = max(noise, _NOISE * abs(correction).max(initial=0))
        v = v + correction
    kept = abs(v) > noise
    if v[~kept].any():
        v[~kept], v[kept] = 0, _project(v[kept], M[:, kept], target)
    return v


def _onto_face(
    form: InequalityForm,
    x: Vector,
    h: Vector,
    tight: Mask,
    broken_by: Callable[[InequalityForm, Vector], Mask],
) -> Vector | None:
    """Project x onto the tight constraints. Those that it then breaks become tight too."""
    tight = tight | form.is_equation
    while True:
        # Columns go exactly onto their bounds, and the others move to meet the rows.
        at_bound, rows = tight & form.is_col_bound, tight & ~form.is_col_bound
        cols, x = form.variables[at_bound], x.copy()
        x[cols] = h[at_bound] / form.G[at_bound, cols]
        moves = np.ones(len(x), bool)
        moves[cols] = False
        G = form.G[rows]
        x[moves] = _project(x[moves], G[:, moves], h[rows] - G[:, ~moves] @ x[~moves])
        broken = broken_by(form, x)
        if not broken.any():
            return x
        if not (broken & ~tight).any():
            return None
        tight[np.argmax(np.where(broken & ~tight, form.G @ x - h, -np.inf))] = True


def feasible_point(form: InequalityForm, x: Vector, tight: Mask) -> Vector | None:
    return _onto_face(form, x, form.h, tight, broken_by_point)


def improving_ray(form: InequalityForm, d: Vector) -> Vector | None:
    if not form.c @ d < 0:
        return None
    d = np.where(abs(d) > _NOISE * abs(d).max(), d / abs(d).max(), 0)
    ray = _onto_face(form, d, np.zeros_like(form.h), form.is_equation, broken_by_ray)
    return ray if ray is not None and is_improving_ray(form, ray) else None


def _multipliers(form: InequalityForm, y: Vector, c: Vector) -> Vector:
    """Project y onto c + G'y = 0. An inequality's entry that is zero, or turns negative, is held at zero."""
    equations, y = form.is_equation, y.copy()
    y[equations] += np.linalg.lstsq(form.G[equations].T, -c - y @ form.G, _RANK)[0]
    while True:
        used = equations | (y > 0)
        y[~used] = 0
        y[used] = _project(y[used], form.G[used].T, -c)
        if not (y[~equations] < 0).any():
            return y


def farkas_multipliers(form: InequalityForm, y: Vector) -> Vector | None:
    if not y.any():
        return None
    y = _multipliers(form, y / abs(y).max(), np.zeros_like(form.c))
    y[abs(y) <= _NOISE * abs(y).max()] = 0
    return y if proves_infeasible(form, y) else None


def optimum(form: InequalityForm, x: Vector, y: Vector) -> tuple[Vector, Vector] | None:
    """A point and its multipliers. The constraints with positive multipliers are taken to be tight."""
    point = feasible_point(form, x, y > 0)
    if point is None:
        return None
    y = _multipliers(form, y * form.c.any(), form.c)
    return (point, y) if proves_optimal(form, point, y) else None
