"""A problem as equations in nonnegative variables."""

import numpy as np

from .._api.units import unit_near
from ..analysis._variables import Vector
from ._algebra import pivot, solve_equations
from ._inequality_form import InequalityForm, Matrix
from ._iterate import Iterate
from ._scaling import sizes

_NOISE = 1e-14  # of the bounds or costs that a number came from
_FAR = 1e4  # a bound this many times the least one would swamp the rest if it were substituted


class StandardForm:
    """Minimise c'z subject to Az = b and z >= 0, where A has independent rows.

    The variables z are the slacks h - Gx of the inequalities, and x is eliminated. For a column with the
    bound x >= 0 that just renames it. A free column is solved for, and not split in two. The reduced costs
    s = c - A'y are then the multipliers of the inequalities.

    The solutions of Az = b are `particular + null_space @ u`. The objective does not change along a line
    in the feasible set unless `falling_line` is nonzero, and that is left out of c.
    """

    def __init__(self, form: InequalityForm, start: Vector | None, quantiles: tuple[float, float]) -> None:
        """The quantiles say which of the right-hand sides, and which of the costs, serve as units."""
        self._sides = sides = ~form.is_equation
        n = len(form.c)
        table = np.block(
            [[form.G, np.eye(len(sides))[:, sides], form.h[:, None]], [form.c, np.zeros(sides.sum() + 1)]]
        )
        pivots = _eliminate_columns(form, table)
        cols, rows = list(pivots), list(pivots.values())

        # x = origin + to_x z. A column without a pivot spans a line, and stays where it starts.
        lines = np.eye(n)
        lines[cols] -= table[rows, :n]
        self._origin, self._to_x = np.zeros(n), np.zeros((n, sides.sum()))
        self._origin[cols], self._to_x[cols] = table[rows, -1], -table[rows, n:-1]
        self._origin += 0 if start is None else lines @ start
        self.falling_line: Vector = -lines @ table[-1, :n]

        equations = np.delete(table[:-1, n:], rows, axis=0)
        _clear_noise(equations[:, -1], form.h)
        _clear_noise(table[-1, n:-1], form.c)
        independent, particular, self.null_space = solve_equations(equations[:, :-1], equations[:, -1])
        equations = equations[independent]
        equations /= abs(equations[:, :-1]).max(axis=1, initial=0, keepdims=True)
        self._unit = unit_near(np.quantile(sizes(equations[:, -1]), quantiles[0], method="lower"))
        self._cost_unit = unit_near(np.quantile(sizes(table[-1, n:-1]), quantiles[1], method="lower"))
        self._to_x *= self._unit
        self.A: Matrix = equations[:, :-1]
        self.b: Vector = equations[:, -1] / self._unit
        self.c: Vector = table[-1, n:-1] / self._cost_unit
        self.particular: Vector = particular / self._unit

        self.has_start = start is not None
        if start is None:  # the origin, but kept away from far bounds
            away = np.where(np.isin(np.arange(len(sides)), rows) & (form.h > _far(form)), form.h, 0)
            start = self._origin + self._to_x @ away[sides] / self._unit
        slacks = (form.h - form.G @ start)[sides] / self._unit
        self.start: Vector = slacks if self.has_start else np.maximum(1, slacks)
        """The caller's start, or else a positive z that need not satisfy the equations."""

    def iterate(
        self, z: Vector, s: Vector | None = None, farkas: Vector | None = None, ray: Vector | None = None
    ) -> Iterate:
        """In the terms of the inequality form. The multipliers of its equations are left to the rounding."""
        return Iterate(
            self._origin + self._to_x @ z,
            None if s is None else self._for_all_constraints(s * self._cost_unit),
            None if farkas is None else self._for_all_constraints(farkas),
            None if ray is None else self._to_x @ ray,
        )

    def _for_all_constraints(self, s: Vector) -> Vector:
        multipliers = np.zeros(len(self._sides))
        multipliers[self._sides] = np.maximum(s, 0)
        return multipliers


def _clear_noise(values: Vector, data: Vector) -> None:
    """Elimination may leave nothing but rounding, which must not then be taken for the unit."""
    magnitudes = sizes(data)
    values[abs(values) <= _NOISE * min(magnitudes[-1], _FAR * magnitudes[0])] = 0


def _far(form: InequalityForm) -> float:
    return float(_FAR * sizes(form.h)[0])


def _eliminate_columns(form: InequalityForm, table: Matrix) -> dict[int, int]:
    """Solve for each column from its nearest bound, or else from a row. Returns the constraint of each."""
    pivots: dict[int, int] = {}
    far = _far(form)
    for i in np.argsort(abs(form.h), kind="stable"):
        if form.is_col_bound[i] and abs(form.h[i]) <= far and form.variables[i] not in pivots:
            pivots[form.variables[i]] = int(i)
            pivot(table, int(i), form.variables[i])
    while True:
        merit = abs(table[:-1, : len(form.c)]) / np.maximum(far, abs(table[:-1, -1:]))
        merit[list(pivots.values())] = 0
        if not merit.any():
            return pivots
        row, col = divmod(int(merit.argmax()), merit.shape[1])
        pivots[col] = row
        pivot(table, row, col)
