"""The primal affine scaling method (Dikin 1967), with long steps (Vanderbei, Meketon and Freedman 1986)."""

from collections.abc import Generator, Iterator
from functools import partial
from typing import Any

import numpy as np

from ..analysis._variables import Vector
from ..problem import Problem
from ._arguments import checked_fraction, checked_problem, interior_start
from ._driver import Driver, in_standard_form
from ._inequality_form import Matrix
from ._iterate import Iterate
from ._run import Run
from ._standard_form import StandardForm
from ._steps import split

_SAFE_FRACTION = 2 / 3  # up to this, a degenerate problem converges too (Tsuchiya and Muramatsu 1995)
_NEARLY = 1e-7  # a gap that is worth rounding, as a fraction of the objective
_EXHAUSTED = 1e-22  # a gap that holds nothing but rounding
_NO_RESIDUAL = 1e-12  # of the first residual. Phase 1 reaches 0 only if the feasible set has an interior.
_FALLING = 1e-4  # a variable whose relative fall is this fraction of the greatest is tending to zero
_RUNAWAY = 1e3  # a variable that grows this many times faster than any falls suggests a ray


def affine_scaling(
    problem: Problem,
    *,
    start: Any = None,
    step_fraction: float = _SAFE_FRACTION,
    iteration_limit: int | None = 5_000,
    time_limit: float | None = None,
    relax: bool = False,
) -> Run:
    """Solve a small linear program by steepest descent, in units that put each iterate at (1, ..., 1).

    A `start` satisfies the equations and is strictly inside all other bounds. Without one, a phase 1 comes
    first. Each step goes `step_fraction` of the way to the boundary, but at most 2/3 once the gap is tiny.
    """
    problem = checked_problem(problem, "affine_scaling", relax)
    method = in_standard_form(partial(_steps, fraction=checked_fraction(step_fraction)))
    driver = Driver("affine_scaling", problem, iteration_limit, time_limit)
    return driver.run(method, interior_start(problem, start))


def _reduced_costs(A: Matrix, c: Vector, z: Vector) -> tuple[Vector, Vector]:
    """s = c - A'y for the y that minimises |Zs|, and Zs itself. The direction of descent is -Z^2 s.

    The last s serves as c. It differs by a constant on Az = b, and leaves far less to cancel.
    """
    _, fall = split(z * c, A * z)
    return fall / z, fall


def _steps(form: StandardForm, fraction: float) -> Iterator[Iterate]:
    yield form.iterate(form.start)
    z = form.start if form.has_start else (yield from _phase_one(form, fraction))
    if z is None:
        return
    s = form.c
    while True:
        s, fall = _reduced_costs(form.A, s, z)
        gap, fastest = abs(fall).sum() / (1 + abs(form.c @ z)), fall.max(initial=0)
        if gap < _NEARLY:
            fraction = min(fraction, _SAFE_FRACTION)
        prices = s * (fall > _FALLING * fastest) if gap < _NEARLY else None
        ray = -z * fall if -fall.min(initial=0) > _RUNAWAY * fastest else None
        if fastest == 0 or gap < _EXHAUSTED:
            yield form.iterate(z, prices, ray=ray)
            return
        z = z * (1 - fraction * fall / fastest)
        yield form.iterate(z, prices, ray=ray)


def _phase_one(form: StandardForm, fraction: float) -> Generator[Iterate, None, Vector | None]:
    """Minimise t subject to Az + tr = b, where r is the residual at the start. Returns z once t is 0."""
    residual = form.b - form.A @ form.start
    A, z, s = np.column_stack([form.A, residual]), np.append(form.start, 1), np.append(0 * form.start, 1)
    while z[-1] * abs(residual).max(initial=0) > _NO_RESIDUAL:
        s, fall = _reduced_costs(A, s, z)
        gap, fastest = abs(fall).sum() / z[-1], fall[:-1].max(initial=0)
        farkas = (s * (fall > _FALLING * fastest))[:-1] if gap < _NEARLY else None
        if gap < _EXHAUSTED:
            yield form.iterate(z[:-1], farkas=farkas)
            return None
        # t alone may go all the way to its bound.
        z = z * (1 - fall / max(fall[-1], fastest / min(fraction, _SAFE_FRACTION)))
        yield form.iterate(z[:-1], farkas=farkas)
    return z[:-1]
