"""The ellipsoid method (Khachiyan 1979).

It has deep cuts and a sliding objective, as in Bland, Goldfarb and Todd (1981).
"""

from collections.abc import Iterator
from math import sqrt
from typing import Any, NamedTuple

import numpy as np

from ..analysis._variables import Vector
from ..problem import Problem
from ._arguments import any_start, checked_problem
from ._driver import Driver, in_standard_form
from ._iterate import Iterate
from ._run import Run
from ._standard_form import StandardForm

# The radii that the theory asks for are beyond floating point, so ever larger balls are tried.
# With each goes a thickness. Every constraint is relaxed by that, so that a flat set has a volume.
_BALLS = (3e1, 1e-10), (3e3, 1e-9), (3e6, 1e-7), (3e9, 1e-4)


class _Cut(NamedTuple):
    """In the coordinates that make the ellipsoid a unit ball, keep only normal'v <= -depth."""

    row: int
    normal: Vector
    depth: float
    width: float  # how much the row's activity changes from the centre to the edge


def ellipsoid(
    problem: Problem,
    *,
    start: Any = None,
    iteration_limit: int | None = 200_000,
    time_limit: float | None = None,
    relax: bool = False,
) -> Run:
    """Solve a small linear program by shrinking an ellipsoid that holds every better point.

    The path holds the centres. `start` is the first, and need not be feasible. The number of steps grows
    with the square of the number of columns.
    """
    problem = checked_problem(problem, "ellipsoid", relax)
    driver = Driver("ellipsoid", problem, iteration_limit, time_limit)
    return driver.run(in_standard_form(_steps), any_start(problem, start))


def _steps(form: StandardForm) -> Iterator[Iterate]:
    N = form.null_space
    origin = form.particular
    if form.has_start:
        origin = origin + N @ np.linalg.lstsq(N, form.start - origin)[0]
    for radius, thickness in _BALLS:
        yield from _search_ball(form, origin, radius, thickness)


def _search_ball(form: StandardForm, origin: Vector, radius: float, thickness: float) -> Iterator[Iterate]:
    """Cut the ellipsoid {u + Jv : |v| <= 1} until nothing is left, where z = origin + Nu.

    The rows of Gu <= h are z >= 0, then a cost below the best so far, then a tangent of the first ball.
    """
    N = form.null_space
    n = N.shape[1]
    G, h = np.vstack([-N, form.c @ N, np.zeros(n)]), np.r_[origin + thickness, np.inf, radius]
    u, J = np.zeros(n), radius * np.eye(n)
    best: Vector | None = None
    cuts: list[_Cut] = []
    while True:
        z = origin + N @ u
        yield form.iterate(z)
        G[-1] = u / max(sqrt(u @ u), radius)
        excess = G @ u - h
        row = int(excess.argmax())
        if excess[row] <= 0:
            row, best = len(z), z
            excess[row] = thickness * (1 + sqrt(G[row] @ G[row]))
            h[row] = G[row] @ u - excess[row]
        normal = G[row] @ J
        width = sqrt(normal @ normal)
        if excess[row] >= width:
            break
        cuts.append(cut := _Cut(row, normal / width, float(excess[row]) / width, width))
        shift, along, across = _least_ellipsoid(n, cut.depth)
        axis = J @ cut.normal
        u = u - shift * axis
        J = across * J + ((along - across) * axis)[:, None] * cut.normal

    y = _multipliers(cuts, row, normal, len(h))
    if best is None:
        yield form.iterate(z, farkas=y[:-2])
    else:
        s = y[:-2] / y[-2] if y[-2] else 0 * best
        yield form.iterate(best, s * (s > best), ray=best - origin)


def _least_ellipsoid(n: int, depth: float) -> tuple[float, float, float]:
    """Around what a cut leaves of the unit ball: how far its centre moves, and its two half-axes."""
    n = max(n, 2)  # an interval is treated as the axis of an ellipse
    return (1 + n * depth) / (n + 1), n * (1 - depth) / (n + 1), n * sqrt((1 - depth**2) / (n * n - 1))


def _multipliers(cuts: list[_Cut], last_row: int, last_normal: Vector, count: int) -> Vector:
    """Weights under which the rows contradict each other (Nemirovski, Onn and Rothblum 2010).

    The last row fails all over the last ellipsoid. Go back through the cuts, and add the multiple of each
    that makes the sum fail all over the ellipsoid before. At the end it fails all over the first ball.
    """
    y, normal = np.zeros(count), last_normal
    y[last_row] = 1
    for cut in reversed(cuts):
        _, along, across = _least_ellipsoid(len(normal), cut.depth)
        parallel = float(normal @ cut.normal)
        rest = (normal - parallel * cut.normal) / across
        weight = max(0, cut.depth * sqrt(rest @ rest / (1 - cut.depth**2)) - parallel / along)
        normal = rest + (parallel / along + weight) * cut.normal
        y[cut.row] += weight / cut.width
    return y
