"""A linear program and its dual as one homogeneous system (Goldman and Tucker 1956).

In the variables w = (z, tau, s, kappa) >= 0, the system Hw = 0 says

    Az = b tau,    A'y + s = c tau for some y,    b'y - c'z = kappa.

It always has a solution in which exactly one of tau and kappa is positive. If tau is, z / tau is optimal.
If kappa is, then b'y > 0 and there is no feasible point, or c'z < 0 and z is an improving ray. So a method
that solves it needs no feasible start and no phase 1 (Ye, Todd and Mizuno 1994).
"""

import numpy as np

from ..analysis._variables import Vector
from ._inequality_form import Matrix
from ._iterate import Iterate
from ._standard_form import StandardForm

_NEARLY = 1e-7  # of the first gap z's + tau kappa: from here on, an iterate is worth rounding
_EXHAUSTED = 1e-28  # and here it holds nothing but rounding


def embedding(form: StandardForm) -> tuple[Matrix, Vector]:
    """H, and a start in which z s and tau kappa are all 1.

    y is eliminated: c tau - s is orthogonal to the null space of A, and b'y = p'(c tau - s) if Ap = b.
    """
    A, b, c, p, N = form.A, form.b, form.c, form.particular, form.null_space
    (m, n), k = A.shape, N.shape[1]
    primal = np.column_stack([A, -b, np.zeros((m, n + 1))])
    dual = np.column_stack([np.zeros((k, n)), -c @ N, N.T, np.zeros(k)])
    gap = np.r_[c, -c @ p, p, 1]
    return np.vstack([primal, dual, gap]), np.r_[form.start, 1, 1 / form.start, 1]


def _mean_gap(w: Vector) -> float:
    return float(np.mean(np.multiply(*np.split(w, 2))))


def is_exhausted(w: Vector) -> bool:
    return _mean_gap(w) < _EXHAUSTED


def read(form: StandardForm, w: Vector, previous: Vector) -> Iterate:
    """What w says about the program. Of each complementary pair, the one that fell more tends to 0."""
    n = len(form.c)
    z, tau, s = w[:n], w[n], w[n + 1 : -1]
    if _mean_gap(w) > _NEARLY:
        return form.iterate(z / tau)
    vanishes = np.less(*np.split(w / previous, 2))
    s = s * vanishes[:n]
    if vanishes[n]:
        return form.iterate(z / tau, farkas=s, ray=z * ~vanishes[:n])
    return form.iterate(z / tau, s / tau)
