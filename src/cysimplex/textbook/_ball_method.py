"""The relaxation method for linear inequalities (Agmon 1954; Motzkin and Schoenberg 1954)."""

from collections.abc import Iterator
from functools import partial
from itertools import count
from typing import Any

import numpy as np

from ..analysis._variables import Vector
from ..problem import Problem
from ._arguments import any_start, checked_fraction, checked_problem
from ._driver import Driver
from ._inequality_form import InequalityForm
from ._iterate import Iterate
from ._proofs import allowed_excess
from ._run import Run

_ROUND = 100  # the steps in the first round; each later one is longer by as many


def ball_method(
    problem: Problem,
    *,
    start: Any = None,
    step_fraction: float = 1.0,
    iteration_limit: int | None = 50_000,
    time_limit: float | None = None,
    relax: bool = False,
) -> Run:
    """Find a feasible point, by projecting again and again onto the most violated constraint.

    The objective is not optimised: the status ``optimal`` says only that `x` is feasible. `start` is any
    point, and by default the origin. Each step goes `step_fraction` of the way to the constraint, which may
    be anything between 0 and 2.
    """
    problem = checked_problem(problem, "ball_method", relax)
    method = partial(_steps, fraction=checked_fraction(step_fraction, below=2))
    driver = Driver("ball_method", problem, iteration_limit, time_limit)
    return driver.run(method, any_start(problem, start), with_costs=False)


def _steps(form: InequalityForm, start: Vector | None, fraction: float) -> Iterator[Iterate]:
    """Each step x <- x - fraction (g'x - h) g / |g|^2 brings x nearer to every feasible point.

    If there is no feasible point, the steps never die away, yet x goes nowhere. So the multiples of the
    constraints in a round of steps nearly cancel, which is Farkas's proof.
    """
    G, h = form.G, form.h
    x = np.zeros(G.shape[1]) if start is None else start
    if (is_empty := ~G.any(axis=1)).any():  # a row with no entries, whose bounds exclude 0
        yield Iterate(x, farkas=np.where(is_empty & (form.is_equation | (h < 0)), -h, 0))
    # Distances are the caller's in the first round. Balanced units then speed up what is left.
    metric = (form.col_units.min(initial=1) / form.col_units) ** 2
    for rounds in count(1):
        directions, y = G * metric, np.zeros(len(h))
        lengths = np.sqrt((G * directions).sum(axis=1))
        allowed = allowed_excess(form, x)
        for steps_left in reversed(range(rounds * _ROUND)):
            excess = G @ x - h
            violation = np.where(form.is_equation, abs(excess), excess)
            if (violation <= allowed).all():
                yield Iterate(x, np.zeros(len(h)))
            elif steps_left:
                yield Iterate(x)
            else:  # the steps may only tend to a corner, where the constraints of this round meet
                yield Iterate(x, abs(y), farkas=y)
            i = (violation / lengths).argmax()
            step = fraction * excess[i] / lengths[i] ** 2
            x = x - step * directions[i]
            y[i] += step
        metric = np.ones(len(x))
