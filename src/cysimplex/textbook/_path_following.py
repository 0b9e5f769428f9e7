"""Primal-dual path following, on the homogeneous self-dual system (Xu, Hung and Ye 1996)."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ..problem import Problem
from ._arguments import checked_fraction, checked_problem, interior_start
from ._driver import Driver, in_standard_form
from ._iterate import Iterate
from ._run import Run
from ._self_dual import embedding, is_exhausted, read
from ._standard_form import StandardForm

_LEAST_CENTERING = 0.1  # a step aims at no less than this fraction of the present mu
_STALLED = 1e-8  # a step this short beside the longest allowed makes no progress


def path_following(
    problem: Problem,
    *,
    start: Any = None,
    step_fraction: float = 0.9,
    iteration_limit: int | None = 2_000,
    time_limit: float | None = None,
    relax: bool = False,
) -> Run:
    """Solve a small linear program by Newton steps along the central path.

    A `start` satisfies the equations and is strictly inside all other bounds. The path then stays feasible.
    Without one, it becomes feasible as it becomes optimal. Each step is Newton's in full, or
    `step_fraction` of the way to the boundary if that is less.
    """
    problem = checked_problem(problem, "path_following", relax)
    method = in_standard_form(partial(_steps, fraction=checked_fraction(step_fraction)))
    driver = Driver("path_following", problem, iteration_limit, time_limit)
    return driver.run(method, interior_start(problem, start))


def _steps(form: StandardForm, fraction: float) -> Iterator[Iterate]:
    """With u = (z, tau) and v = (s, kappa), the central path has u_j v_j = mu for every j.

    A step aims at its point for sigma mu, and cuts the residual of H(u, v) = 0 by the same factor:

        H(du, dv) = -(1 - sigma) H(u, v),    du / u + dv / v = sigma mu / (u v) - 1.
    """
    H, w = embedding(form)
    yield read(form, w, w)
    length = 1.0
    while length > _STALLED * fraction and not is_exhausted(w):
        u, v = np.split(w, 2)
        sigma = max(_LEAST_CENTERING, (1 - min(1, length / fraction)) ** 2)  # more, after a short step
        centering = sigma * np.mean(u * v) / (u * v) - 1

        # Solve for the relative changes p = du / u and q = dv / v, where q = centering - p.
        scaled = H * w / abs(H * w).max(axis=1, keepdims=True)
        HU, HV = np.split(scaled, 2, axis=1)
        p = np.linalg.solve(HU - HV, (sigma - 1) * scaled.sum(axis=1) - HV @ centering)
        change = np.r_[p, centering - p]

        length = fraction / max(fraction, -change.min())
        w, previous = w * (1 + length * change), w
        yield read(form, w, previous)
