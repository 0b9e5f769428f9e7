"""One round of iterative refinement (Gleixner, Steffy and Wolter 2016).

The problem is shifted so that the exact vertex is its origin and the exact reduced costs are its costs. The
violations that remain are then magnified to about 1, so that the engine can see them, and pivots them away.
A round mends either the bounds, by the dual simplex, or the prices, by the primal. The other kind of
violation is set to zero.
"""

import numpy as np
from numpy.typing import NDArray

from .._api.intake import Columns
from ..basis import Basis
from ..problem import Problem
from ..solver import Solver
from .answer import Hint, statuses_of
from .control import Control
from .model import Model
from .numbers import Mask, Rationals, Scaled
from .proofs import signs_of
from .vertex import BASIC, LOWER, Vertex

Vector = NDArray[np.float64]

_SCALING_PASSES = 4
# Magnified beyond 2 to this power, a bound is dropped, and a cost fixes its variable. If that was wrong, the
# next round shows it.
_FAR = 30.0
_TOLERANCE = 1e-9
_PIVOTS_PER_VARIABLE = 10  # a round that takes more is lost in rounding errors


class Corrector:
    """Holds [A -I] v = 0 in the engine, with the rows' activities as columns, since they get costs."""

    def __init__(self, model: Model, control: Control) -> None:
        self._model, self._control = model, control
        m, n, matrix = model.num_rows, model.num_cols, model.by_cols
        rows, cols, sizes = matrix.cols, matrix.rows, Scaled(matrix.values, 1).logarithms()
        row_units, col_units = np.zeros(m), np.zeros(n)
        for _ in range(_SCALING_PASSES):
            row_units = np.round(_means(rows, sizes + col_units[cols], m))
            col_units = np.round(_means(cols, row_units[rows] - sizes, n))
        self._units = np.concatenate([col_units, row_units])  # log2 of each variable's unit
        sizes = np.clip(sizes + col_units[cols] - row_units[rows], -500, 500)
        entries = np.concatenate([np.where(matrix.values > 0, 1, -1) * np.exp2(sizes), np.full(m, -1.0)])
        starts = np.concatenate([matrix.starts, len(rows) + np.arange(1, m + 1)]).astype(np.int32)
        columns = Columns(m, n + m, starts, np.concatenate([rows, np.arange(m)]).astype(np.int32), entries)
        self._solver = Solver(
            Problem(np.zeros(n + m), columns, 0, 0),
            primal_tolerance=_TOLERANCE,
            dual_tolerance=_TOLERANCE,
            iteration_limit=_PIVOTS_PER_VARIABLE * (n + m),
        )

    def improve(self, vertex: Vertex) -> Hint:
        model, standing, n = self._model, vertex.standing, self._model.num_cols
        violated = standing.below | standing.above
        to_lower = self._distances(vertex, model.lower, model.has_lower, standing.at_lower)
        to_upper = self._distances(vertex, model.upper, model.has_upper, standing.at_upper)
        price = vertex.prices.logarithms() + self._units
        if violated.any():
            worst = np.where(standing.below, to_lower, to_upper)[violated].max()
            price[vertex.wrongly_priced] = -np.inf
            shifts, far = (worst, _typical(price[~model.is_fixed]) - _FAR / 3), (_FAR, np.inf)
        else:
            worst = price[vertex.wrongly_priced].max()
            shifts, far = (_typical(np.concatenate([to_lower, to_upper])) - _FAR / 3, worst), (np.inf, _FAR)
        kind, count = (
            ("bounds", violated.sum()) if violated.any() else ("prices", vertex.wrongly_priced.sum())
        )
        self._control.log(f"refining: {count} {kind} are violated, by up to 2^{worst:.0f} after scaling")

        lower = np.where(standing.below, 1, -1) * _magnified(to_lower - shifts[0], far[0])
        upper = np.where(standing.above, -1, 1) * _magnified(to_upper - shifts[0], far[0])
        cost = np.where(signs_of(vertex.prices.values)[0], 1, -1) * _magnified(price - shifts[1], far[1])
        is_held = np.isinf(cost)
        lower[is_held] = upper[is_held] = cost[is_held] = 0
        self._solver.set_col_bounds(slice(None), lower, upper)
        self._solver.set_costs(slice(None), cost)
        start = Basis._trusted(vertex.status.tobytes() + bytes([LOWER]) * model.num_rows, len(cost))
        solution = self._control.run(self._solver, basis=start, method="dual" if violated.any() else "primal")
        self._control.refinements += 1
        if (statuses := statuses_of(solution)) is None:
            return Hint(vertex.status, solution.status)
        basis = statuses[: len(cost)].copy()
        is_kept = is_held & (basis != BASIC)  # at a fixed variable, the engine may name either bound
        basis[is_kept] = vertex.status[is_kept]
        basis[n:][statuses[len(cost) :] == BASIC] = BASIC  # an equation's logical stands for its activity
        with np.errstate(over="ignore", invalid="ignore"):
            if solution.dual_ray is not None:
                ray = -np.asarray(self._solver.problem.A.T @ solution.dual_ray)
                return Hint(basis, solution.status, _largest_only(ray, basis == BASIC))
            if solution.primal_ray is not None:
                return Hint(basis, solution.status, _largest_only(solution.primal_ray, basis != BASIC))
        return Hint(basis, solution.status)

    def _distances(self, vertex: Vertex, bound: Rationals, is_finite: Mask, is_met: Mask) -> Vector:
        """log2 of each variable's distance from the bound, in its unit."""
        result, away = np.where(is_finite, -np.inf, np.inf), np.flatnonzero(is_finite & ~is_met)
        values, scale = vertex.values
        result[away] = Scaled(bound[away] * scale - values[away], scale).logarithms() - self._units[away]
        return result


def _means(groups: NDArray[np.intp], values: Vector, count: int) -> Vector:
    return np.bincount(groups, values, count) / np.maximum(np.bincount(groups, minlength=count), 1)


def _typical(logarithms: Vector) -> float:
    finite = logarithms[np.isfinite(logarithms)]
    return float(np.median(finite)) if len(finite) else 0.0


def _magnified(logarithms: Vector, far: float) -> Vector:
    """Infinite beyond `far`, and otherwise no larger than the engine can take."""
    return np.where(
        (logarithms > far) | (logarithms == np.inf), np.inf, np.exp2(np.minimum(logarithms, _FAR))
    )


def _largest_only(ray: Vector, among: Mask) -> Vector:
    """A warm simplex ends with the ray of a single variable, whose sign is the same in any unit."""
    result, k = np.zeros(len(ray)), np.argmax(abs(ray) * among)
    result[k] = np.sign(ray[k])
    return result
