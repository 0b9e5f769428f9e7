"""Whether a claim holds on the caller's own numbers. No status is reported without one of these checks."""

import numpy as np

from ..analysis._variables import Vector
from ._inequality_form import InequalityForm, Mask
from ._scaling import sizes

_TOLERANCE = 1e-9  # of the least bound or cost, and never more than this in the caller's units
_ROUNDING = 1e-14  # of the terms of a sum
_FARTHEST = 1e3  # terms beyond this multiple of the largest bound or cost excuse no more rounding
_RAY_ROUNDING = 1e-12  # a ray is exact for a matrix whose entries differ by this, relatively
_GAP = 1e-7  # of the objective


def _allowance(terms: Vector, data: Vector, callers_unit: Vector) -> Vector:
    magnitudes = sizes(data)
    rounding = _ROUNDING * np.clip(terms, magnitudes[0], _FARTHEST * magnitudes[-1])
    return np.asarray(_TOLERANCE * np.minimum(magnitudes[0], callers_unit) + rounding)


def allowed_excess(form: InequalityForm, x: Vector) -> Vector:
    return _allowance(abs(form.G) @ abs(x), form.h, abs(form.factors))


def _beyond(form: InequalityForm, excess: Vector, allowed: Vector) -> Mask:
    return ~(np.where(form.is_equation, abs(excess), excess) <= allowed)


def broken_by_point(form: InequalityForm, x: Vector) -> Mask:
    return _beyond(form, form.G @ x - form.h, allowed_excess(form, x))


def broken_by_ray(form: InequalityForm, d: Vector) -> Mask:
    return _beyond(form, form.G @ d, _RAY_ROUNDING * (abs(form.G) @ abs(d)))


def is_improving_ray(form: InequalityForm, d: Vector) -> bool:
    """Gd <= 0 and c'd < 0."""
    margin = _RAY_ROUNDING * (abs(form.c) + sizes(form.c)[0]) @ abs(d)
    return bool(form.c @ d < -margin and not broken_by_ray(form, d).any())


def _has_right_signs(form: InequalityForm, y: Vector) -> bool:
    return bool(np.all(form.is_equation | (y >= 0)))


def proves_infeasible(form: InequalityForm, y: Vector) -> bool:
    """Farkas's lemma: y >= 0, G'y = 0 and h'y < 0, so the constraints add up to 0 <= h'y < 0."""
    cancels = np.all(abs(y @ form.G) <= _RAY_ROUNDING * (abs(y) @ abs(form.G)))
    margin = abs(y) @ _allowance(abs(form.h), form.h, abs(form.factors)) / 2
    return bool(_has_right_signs(form, y) and cancels and form.h @ y < -margin)


def proves_optimal(form: InequalityForm, x: Vector, y: Vector) -> bool:
    """Weak duality, for a feasible x: y >= 0, c + G'y = 0, and no gap y'(h - Gx)."""
    residual = abs(form.c + y @ form.G)
    allowed = _allowance(abs(y) @ abs(form.G), form.c, form.col_units / form.cost_unit)
    gap = abs(y) @ abs(form.h - form.G @ x) + residual @ abs(x)
    least_objective = min(sizes(form.c)[-1] * sizes(form.h)[0], 1 / form.cost_unit)
    rounding = _ROUNDING * abs(form.c) @ np.minimum(abs(x), sizes(form.h)[-1])
    is_closed = gap <= _GAP * max(abs(form.c @ x), least_objective) + rounding
    return bool(_has_right_signs(form, y) and np.all(residual <= allowed) and is_closed)
