"""Ray shooting for all rows at once, which settles the clear cases of a set with few columns.

Seen from an interior point, the set is Px <= 1, and the ray through x first meets the row with the greatest
p'x. Each row k keeps a cone of n rows around p_k, whose apex x bounds p_k'x. The row that the ray through the
apex meets is needed, and it enters the cone, as in the dual simplex method. Row k is redundant once
p_k'x < 1. Every verdict has a wide margin, and whatever is near a tie is left to the engine.
"""

import numpy as np
from numpy.typing import NDArray

from ..analysis._variables import Vector
from ._halfspaces import ROUNDING, Halfspaces, Indices, Mask
from ._program import Run

_MOST_COLUMNS = 60  # each row keeps an n by n matrix
_BLOCK = 128  # rows that move together, so that their products with P stay in the cache
_MARGIN = 1e-7  # of a verdict, beyond what rounding can explain
_BOX = 1e4  # the first cone is a corner of a box, this many times as far away as the row itself
_SMALLEST_PIVOT = 1e-7  # beside the largest entry of its column
_RESIDUAL = 1e-12  # that multipliers may leave, beside their terms
_WORST_CONDITION = 1e8  # of P; beyond it, the set holds a line or nearly so
_STEPS_PER_COLUMN = 10


def screen(sides: Halfspaces, center: Vector, is_open: Mask, is_asked: Mask, run: Run) -> tuple[Mask, Mask]:
    """Of the open sides, those that no others imply, and those that miss the set and can all go together."""
    m, n = sides.G.shape
    slack, noise = sides.slack(center), sides.noise(center)
    is_equation = is_open & sides.is_equation(center)
    is_real = is_open & ~is_equation
    is_needed, is_loose = np.zeros(m, bool), np.zeros(m, bool)
    if not 0 < n <= _MOST_COLUMNS or not is_real.any() or (slack <= noise)[is_real].any():
        return is_needed, is_loose
    G, slack = sides.G.toarray(), slack[is_real]
    P = G[is_real] * (slack.min() / slack)[:, None]
    # Move within the equations, in coordinates in which the set is about as wide in every direction.
    _, strengths, directions = np.linalg.svd(np.vstack([G[is_equation], np.zeros((n, n))]), False)
    strengths = strengths[strengths > ROUNDING * strengths[0]]
    within = P @ directions[len(strengths) :].T
    _, widths, axes = np.linalg.svd(within, full_matrices=False)
    size = np.linalg.norm(P) * (strengths[0] / strengths[-1] if len(strengths) else 1)
    if not len(widths) or size >= _WORST_CONDITION * widths[-1]:
        return is_needed, is_loose
    doubt = float((noise[is_real] / slack).max() + ROUNDING * size / widths[-1])
    polar = _Polar(within @ (axes.T / widths), doubt)
    asked = np.flatnonzero(is_asked[is_real])
    for shoot in polar.shoot_normals, polar.shoot_apexes:
        for first in range(0, len(asked), _BLOCK):
            run.check_time()
            shoot(asked[first : first + _BLOCK])
        # The farthest rows go first, since they leave soonest and make the rest cheaper.
        asked = asked[~polar.is_needed[asked]]
        asked = asked[np.argsort(polar.lengths[asked])]
    is_needed[is_real], is_loose[is_real] = polar.is_needed, polar.is_loose
    return is_needed, is_loose


class _Polar:
    """The set Px <= 1, whose rows are no longer than 1 and may be wrong by `doubt`."""

    def __init__(self, P: Vector, doubt: float) -> None:
        self._P, self._doubt = P, doubt
        self.lengths = np.linalg.norm(P, axis=1)
        self.is_needed, self.is_loose = np.zeros(len(P), bool), np.zeros(len(P), bool)

    def shoot_normals(self, rows: Indices) -> None:
        self._shoot(self._P[rows])

    def shoot_apexes(self, rows: Indices) -> None:
        rows = rows[self.lengths[rows] > self._doubt]
        p, n = self._P[rows], self._P.shape[1]
        cones = np.full(p.shape, -1)  # their rows, with -1 for a face of the box
        # A cone is Bx <= 1. This holds the inverse of each B, so the apex is its row sums.
        inverses = np.where(p < 0, -_BOX, _BOX)[:, None] * np.eye(n) / self.lengths[rows, None, None]
        for _ in range(_STEPS_PER_COLUMN * n):
            y = np.matmul(p[:, None], inverses)[:, 0]
            is_bounded = y.sum(axis=1) < 1
            self._confirm(rows[is_bounded], cones[is_bounded], y[is_bounded])
            is_open = ~is_bounded & ~self.is_needed[rows]
            rows, p, cones, inverses, y = (part[is_open] for part in (rows, p, cones, inverses, y))
            if not len(rows):
                return
            entering = self._shoot(inverses.sum(axis=2))
            column = np.matmul(self._P[entering, None], inverses)[:, 0]
            is_pivot = column > _SMALLEST_PIVOT * abs(column).max(axis=1, keepdims=True)
            is_open = (entering != rows) & (column.sum(axis=1) > 1 + _MARGIN) & is_pivot.any(axis=1)
            ratios = np.divide(y, column, out=np.full(y.shape, np.inf), where=is_pivot)
            rows, p, cones, inverses, entering, column, leaving = (
                part[is_open] for part in (rows, p, cones, inverses, entering, column, ratios.argmin(axis=1))
            )
            each = np.arange(len(rows))
            edges = inverses[each, :, leaving] / column[each, leaving, None]
            inverses -= edges[:, :, None] * column[:, None]
            inverses[each, :, leaving], cones[each, leaving] = edges, entering

    def _shoot(self, directions: Vector) -> Indices:
        """The row that each ray meets first. It is needed if the ray meets no other there."""
        live, each = np.flatnonzero(~self.is_loose), np.arange(len(directions))
        heights = directions @ self._P[live].T
        first = heights.argmax(axis=1)
        top = heights[each, first]
        heights[each, first] = 0
        margin = _MARGIN * abs(top) + 2 * self._doubt * np.linalg.norm(directions, axis=1)
        self.is_needed[live[first[top - heights.max(axis=1) > margin]]] = True
        return np.asarray(live[first])

    def _confirm(self, rows: Indices, cones: NDArray[np.int_], y: Vector) -> None:
        """Row k misses the set if p_k = y'B with y >= 0 and sum(y) < 1. This trusts no updated inverse."""
        y = np.where(cones < 0, 0, np.maximum(y, 0))
        residuals = np.matmul(y[:, None], self._P[cones])[:, 0] - self._P[rows]
        is_exact = abs(residuals).max(axis=1) <= _RESIDUAL * (y * self.lengths[cones]).sum(axis=1)
        self.is_loose[rows[is_exact & (y.sum(axis=1) < 1 - _MARGIN - 2 * self._doubt)]] = True
