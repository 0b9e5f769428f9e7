"""The primal-dual method (Dantzig, Ford and Fulkerson 1956)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..analysis._variables import Vector
from ..problem import Problem
from ._algebra import pivot
from ._arguments import checked_problem
from ._driver import Driver, in_standard_form
from ._inequality_form import Matrix
from ._iterate import Iterate
from ._run import Run
from ._standard_form import StandardForm

_CANCELLED = 1e-11  # a sum this small beside its terms is zero
_STEPS_PER_COLUMN = 100  # Bland's rule cannot cycle, unless rounding makes it


class _Stage(NamedTuple):
    z: Vector  # an optimum of the restricted primal
    s: Vector | None  # in the last stage, the reduced costs: s >= 0, and s z = 0
    farkas: Vector | None  # if the dual is unbounded, the direction in which s moves


def primal_dual(
    problem: Problem,
    *,
    iteration_limit: int | None = 5_000,
    time_limit: float | None = None,
    relax: bool = False,
) -> Run:
    """Solve a small linear program by keeping the dual feasible, and using only columns that it prices at 0.

    Each step solves a restricted primal, which comes as near to feasibility as those columns allow, and then
    improves the dual. The path holds the restricted optima, so only its end need be feasible.
    """
    problem = checked_problem(problem, "primal_dual", relax)
    return Driver("primal_dual", problem, iteration_limit, time_limit).run(in_standard_form(_steps), None)


def _steps(form: StandardForm) -> Iterator[Iterate]:
    A, s = form.A, form.c
    origin = np.zeros(len(s))
    yield form.iterate(origin)
    if s.min(initial=0) < 0:
        # y = 0 is not dual feasible. So first minimise c'd subject to Ad = 0 and sum(d) <= 1, where a price
        # of min(c) on the last row is. The optimum is negative at a ray, or else its duals suit the problem.
        bounded = np.block([[A, np.zeros((len(A), 1))], [np.ones(len(s) + 1)]])
        *_, (d, prices, _) = _stages(bounded, np.append(0 * form.b, 1), np.append(s, 0) - s.min())
        assert prices is not None
        yield form.iterate(origin, ray=d[:-1])
        s = prices[:-1]
    for stage in _stages(A, form.b, s):
        yield form.iterate(stage.z, stage.s, stage.farkas)


def _stages(A: Matrix, b: Vector, s: Vector) -> Iterator[_Stage]:
    """From the reduced costs s >= 0 of a feasible dual, until Az = b or the dual is unbounded.

    The restricted primal minimises the sum of the artificials a >= 0 in Az + a = b >= 0, using only columns
    with s = 0. One tableau serves throughout, since a basic column's s does not change.
    """
    m, n = A.shape
    tableau = np.column_stack([A, b]) * np.where(b < 0, -1, 1)[:, None]
    basis = np.arange(-m, 0)  # the artificials are negative, and need no columns as they never come back
    pivots = 0  # in this stage
    for _ in range(_STEPS_PER_COLUMN * (n + 1)):
        artificial, values = tableau[basis < 0, :n], np.maximum(tableau[:, n], 0)
        rates = -artificial.sum(axis=0)  # the restricted primal's reduced costs
        rates[abs(rates) <= _CANCELLED * abs(artificial).sum(axis=0)] = 0
        falls, is_feasible = rates < 0, not values[basis < 0].any()

        if not is_feasible and len(admissible := np.flatnonzero(falls & (s == 0))):
            # Take the steepest column and the largest pivot, or follow Bland's rule if that takes long.
            pivots += 1
            by_bland = pivots > m + n
            entering = admissible[0 if by_bland else rates[admissible].argmin()]
            rows = np.flatnonzero(tableau[:, entering] > 0)
            column = tableau[rows, entering]
            leaving = rows[np.lexsort([basis[rows] if by_bland else -column, values[rows] / column])[0]]
            pivot(tableau, leaving, entering)
            basis[leaving] = entering
            continue

        z = np.zeros(n)
        z[basis[basis >= 0]] = values[basis >= 0]
        if is_feasible or not falls.any():
            yield _Stage(z, s, None if is_feasible else rates)
            return
        yield _Stage(z, None, None)
        # Add the restricted dual to y, until the reduced cost of another column reaches zero.
        moved = s + np.min(s[falls] / -rates[falls]) * rates
        s, pivots = np.where(moved > _CANCELLED * s, moved, 0), 0
    raise FloatingPointError("rounding has made the method cycle")
