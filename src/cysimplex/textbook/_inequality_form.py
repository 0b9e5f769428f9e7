"""A problem as a list of constraints on free columns."""

import numpy as np
from numpy.typing import NDArray

from ..analysis._variables import Vector, sense, stacked_bounds
from ..problem import Problem
from ._scaling import balanced_units

Matrix = NDArray[np.float64]
Mask = NDArray[np.bool_]


class InequalityForm:
    """Minimise c'x subject to Gx <= h, with equality where `is_equation`.

    There is a constraint for each finite bound of a column or a row, and one for a pair of equal bounds.
    These are the caller's own numbers, times signs and powers of two, so nothing has been rounded.
    """

    def __init__(self, problem: Problem, *, with_costs: bool) -> None:
        self.problem, self.with_costs = problem, with_costs
        self.col_units, self.cost_unit = balanced_units(problem)
        self.c: Vector = with_costs * sense(problem) * problem.c * self.col_units / self.cost_unit

        lines = np.vstack([np.eye(problem.num_cols), problem.A.toarray()]) * self.col_units
        lower, upper = stacked_bounds(problem)
        can_fail = lines.any(axis=1) | (lower > 0) | (upper < 0)
        below = np.flatnonzero(can_fail & np.isfinite(lower) & (lower != upper))
        above = np.flatnonzero(can_fail & np.isfinite(upper))
        self.variables = np.r_[below, above]  # whose bound each constraint is: the columns, then the rows
        self.is_equation: Mask = (lower == upper)[self.variables]
        self.is_col_bound: Mask = self.variables < problem.num_cols

        lines, bounds = lines[self.variables], np.r_[lower[below], upper[above]]
        largest = np.where(lines.any(axis=1), abs(lines).max(axis=1, initial=0), abs(bounds))
        signs = np.repeat([-1.0, 1.0], [len(below), len(above)])
        self.factors: Vector = np.ldexp(signs, 1 - np.frexp(largest)[1])
        self.G: Matrix = self.factors[:, None] * lines
        self.h: Vector = self.factors * bounds

    def row_multipliers(self, multipliers: Vector) -> Vector:
        """From one for each constraint, to one for each row that is positive at its lower bound."""
        m, n = self.problem.num_rows, self.problem.num_cols
        summed = np.zeros(n + m)
        np.subtract.at(summed, self.variables, self.factors * multipliers)
        return summed[n:]
