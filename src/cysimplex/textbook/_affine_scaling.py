"""The primal affine scaling method (Dikin 1967), with long steps (Vanderbei, Meketon and Freedman 1986)."""

from collections.abc import Generator, Iterator
from functools import partial
from typing import Any

import numpy as np

from ..analysis._variables import Vector
from ..problem import Problem
from ._algebra import solve_equations, split
from ._arguments import checked_fraction, checked_problem, interior_start
from ._driver import Driver, in_standard_form
from ._iterate import Iterate
from ._run import Run
from ._standard_form import StandardForm

_SAFE_FRACTION = 2 / 3  # up to this, a degenerate problem converges too (Tsuchiya and Muramatsu 1995)
_NEARLY = 1e-7  # a gap that is worth rounding, as a fraction of the objective
_EXHAUSTED = 1e-22  # a gap that holds nothing but rounding
_NO_RESIDUAL = 1e-9  # phase 1 ends here, since it reaches 0 only if the feasible set has an interior.
_FALLING = 1e-4  # a variable whose relative fall is this fraction of the greatest is tending to zero
_NOISE = 1e-13  # of the largest cost or reduced cost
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


def _steps(form: StandardForm, fraction: float) -> Iterator[Iterate]:
    """The direction is -Z^2 s, where s = c - A'y and y minimises |Zs|. So z_j falls at the rate z_j s_j.

    The last s serves as c. It differs only by a constant on Az = b, and leaves far less to cancel.
    """
    yield form.iterate(form.start)
    z, barrier = form.start, np.zeros_like(form.start)
    if not form.has_start:
        z, barrier = yield from _phase_one(form, min(fraction, _SAFE_FRACTION))
    # Variables that are zero all over the feasible set stay so. Without them, some rows may be dependent.
    moves = z > 0
    A, s = form.A[solve_equations(form.A[:, moves], form.b)[0]], form.c
    while True:
        y, fall = split(z * s, A * z)
        s = np.divide(fall, z, out=s - y @ A, where=moves)
        is_level = np.all(abs(s[moves]) <= _NOISE * abs(form.c).max(initial=0))  # every point is optimal
        fall *= moves & ~is_level
        gap, fastest = abs(fall).sum() / (1 + abs(form.c @ z)), fall.max(initial=0)
        prices = None
        if gap < _NEARLY:
            fraction = min(fraction, _SAFE_FRACTION)
            lift = np.max(-s[~moves] / barrier[~moves], initial=0)
            prices = (s + 2 * lift * barrier) * (~moves | (fall > _FALLING * fastest))
        ray = -z * fall if -fall.min(initial=0) > _RUNAWAY * fastest else None
        if fastest == 0 or gap < _EXHAUSTED:
            yield form.iterate(z, prices, ray=ray)
            return
        z = z * (1 - fraction * fall / fastest)
        yield form.iterate(z, prices, ray=ray)


def _phase_one(form: StandardForm, fraction: float) -> Generator[Iterate, None, tuple[Vector, Vector]]:
    """Minimise t subject to Az + tr = b, where r is the residual at the start.

    Returns a z that is as far inside as any, and reduced costs that are positive where it must be zero.
    Any multiple of those may be added to the reduced costs of phase 2.
    """
    residual = form.b - form.A @ form.start
    A, z, s = np.column_stack([form.A, residual]), np.append(form.start, 1), np.append(0 * form.start, 1)
    while z[-1] > 0 and residual.any():
        _, fall = split(z * s, A * z)
        s = fall / z
        gap, fastest = abs(fall).sum() / z[-1], fall[:-1].max(initial=0)
        is_falling = (fall > _FALLING * fastest) & (s > _NOISE * abs(s).max())
        barrier = (s * is_falling)[:-1]
        if gap < _EXHAUSTED or z[-1] * abs(residual).max() < _NO_RESIDUAL:
            yield form.iterate(z[:-1], farkas=barrier)
            return z[:-1] * (barrier == 0), barrier
        z = z * (1 - fall / max(fall[-1], fastest / fraction))  # t alone may go all the way to its bound
        yield form.iterate(z[:-1], farkas=barrier if gap < _NEARLY else None)
    return z[:-1], np.zeros_like(form.start)
