"""The primal-dual method (Dantzig, Ford and Fulkerson 1956)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis._variables import Vector
from ..problem import Problem
from ._arguments import checked_problem
from ._driver import Driver, in_standard_form
from ._inequality_form import Mask, Matrix
from ._iterate import Iterate
from ._run import Run
from ._standard_form import StandardForm

_CANCELLED = 1e-11  # a sum this small beside its terms is zero
_NOISE = 1e-13  # of the largest entry in a row of the basis's inverse
_PIVOTS_PER_COLUMN = 100  # Bland's rule cannot cycle, unless rounding makes it


class _Stage(NamedTuple):
    z: Vector  # an optimum of the restricted primal
    s: Vector  # the reduced costs: s >= 0, and s z = 0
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
        *_, (d, s, _) = _stages(bounded, np.append(0 * form.b, 1), np.append(s, 0) - s.min())
        yield form.iterate(origin, ray=d[:-1])
        s = s[:-1]
    for stage in _stages(A, form.b, s):
        yield form.iterate(stage.z, stage.s, stage.farkas)


def _stages(A: Matrix, b: Vector, s: Vector) -> Iterator[_Stage]:
    """From the reduced costs s >= 0 of a feasible dual, until Az = b or the dual is unbounded."""
    m, n = A.shape
    columns = np.column_stack([A, np.diag(np.where(b < 0, -1.0, 1.0))])  # and an artificial for each row
    basis = np.arange(n, n + m)
    for _ in range(_PIVOTS_PER_COLUMN * (n + 1)):
        values, rates = _restricted_primal(columns, b, basis, np.append(s == 0, np.zeros(m, bool)))
        z, rates, falls = values[:n], rates[:n], rates[:n] < 0
        is_feasible = not values[n:].any()
        if is_feasible or not falls.any():
            yield _Stage(z, s, None if is_feasible else rates)
            return
        yield _Stage(z, None, None)
        # Add the restricted dual to y, until the reduced cost of another column reaches zero.
        moved = s + np.min(s[falls] / -rates[falls]) * rates
        s = np.where(moved > _CANCELLED * s, moved, 0)


def _product(left: Matrix, right: Matrix, cancelled: float = _CANCELLED) -> Matrix:
    product = left @ right
    return np.where(abs(product) > cancelled * (abs(left) @ abs(right)), product, 0)


def _restricted_primal(
    columns: Matrix, b: Vector, basis: NDArray[np.intp], admissible: Mask
) -> tuple[Vector, Vector]:
    """Minimise the sum of the artificials over the admissible columns, by pivots under Bland's rule.

    The basis is updated in place. Returns the values and the reduced costs.
    """
    m, count = columns.shape
    for _ in range(_PIVOTS_PER_COLUMN * (count + 1)):
        inverse = np.linalg.inv(columns[:, basis])
        inverse[abs(inverse) <= _NOISE * abs(inverse).max(axis=1, initial=0, keepdims=True)] = 0
        tableau, basic = _product(inverse, columns), np.maximum(_product(inverse, b, _NOISE), 0)
        rates = _product(-1.0 * (basis >= count - m), tableau)
        rates[basis] = 0
        candidates = np.flatnonzero(admissible & (rates < 0))
        if not len(candidates):
            values = np.zeros(count)
            values[basis] = basic
            return values, rates
        column = tableau[:, candidates[0]]
        leaving = min(np.flatnonzero(column > 0), key=lambda i: (basic[i] / column[i], basis[i]))
        basis[leaving] = candidates[0]
    raise FloatingPointError("rounding has made the restricted primal cycle")
