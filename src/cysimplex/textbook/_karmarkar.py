"""The projective method (Karmarkar 1984)."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ..problem import Problem
from ._algebra import split
from ._arguments import checked_fraction, checked_problem, interior_start
from ._driver import Driver, in_standard_form
from ._iterate import Iterate
from ._run import Run
from ._self_dual import embedding, is_exhausted, read
from ._standard_form import StandardForm

_PROMISED_FALL = 0.2  # of the potential; a step of half the inscribed radius lowers it by more
_NO_COST = 1e-30  # the cost starts at 1, and here it holds nothing but rounding


def karmarkar(
    problem: Problem,
    *,
    start: Any = None,
    step_fraction: float = 2 / 3,
    iteration_limit: int | None = 5_000,
    time_limit: float | None = None,
    relax: bool = False,
) -> Run:
    """Solve a small linear program by Karmarkar's projective method.

    A `start` satisfies the equations and is strictly inside all other bounds. The path then stays feasible.
    Without one, it becomes feasible as it becomes optimal. Each step goes `step_fraction` of the way from
    the centre of the simplex to its boundary, unless Karmarkar's short step is needed to lower the potential.
    """
    problem = checked_problem(problem, "karmarkar", relax)
    method = in_standard_form(partial(_steps, fraction=checked_fraction(step_fraction)))
    driver = Driver("karmarkar", problem, iteration_limit, time_limit)
    return driver.run(method, interior_start(problem, start))


def _steps(form: StandardForm, fraction: float) -> Iterator[Iterate]:
    """Karmarkar's form is: minimise c'x subject to Ax = 0, sum(x) = n and x >= 0, where x = 1 is feasible
    and the optimum is 0. The self-dual system Hw = 0 takes that form in the units of its start, with an
    artificial last column that absorbs the residual and has the only cost.
    """
    H, units = embedding(form)
    A = np.column_stack([H * units, -H @ units])
    n = A.shape[1]
    c, x, w = np.eye(n)[-1], np.ones(n), units
    yield read(form, w, w)
    while c @ x > _NO_COST and not is_exhausted(w):
        # The projective map y = n (x' / x) / sum(x' / x) takes x to the centre, y = 1. There, project the
        # cost onto the constraints A X y = 0 and sum(y) = n.
        _, p = split(c * x, np.vstack([A * x, np.ones(n)]))
        y = 1 - fraction * p / p.max()
        # The method is polynomial because each step lowers the potential n log(c'x) - sum(log x) by a
        # constant. The potential changes by as much in y as in x.
        if n * np.log(c @ y) - np.log(y).sum() > -_PROMISED_FALL * fraction:
            y = 1 - 0.5 * p / np.linalg.norm(p)
        x = n * x * y / (x @ y)
        w, previous = units * x[:-1], w
        yield read(form, w, previous)
