"""The exact point and prices of a basis."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..basis import BasisStatus
from .linear.blocks import both_systems
from .linear.elimination import SingularError
from .linear.lifting import independent_part
from .model import Model
from .numbers import ZERO, Mask, Poll, Rationals, Scaled, zeros
from .proofs import Violation, largest, standing_of, worst_excess, wrongly_priced

Statuses = NDArray[np.int8]  # the columns', then the rows'
LOWER, BASIC, UPPER, AT_ZERO = map(int, BasisStatus)


class Vertex:
    """A basic row restricts nothing, so B is A[nonbasic rows, basic columns]. A singular B raises."""

    def __init__(self, model: Model, status: Statuses, poll: Poll) -> None:
        self.model, self.status, self._poll = model, status, poll
        self.is_basic: Mask = status == BASIC
        self._cols = np.flatnonzero(self.is_basic[: model.num_cols])
        self._rows = np.flatnonzero(~self.is_basic[model.num_cols :])
        self._system, self._transposed = both_systems(model.by_rows.part(self._rows, self._cols), poll)
        resting = np.where(status == LOWER, model.lower, np.where(status == UPPER, model.upper, ZERO))
        self.values = self.complete(resting)
        self.standing = standing_of(model, self.values)

    @classmethod
    def near(cls, model: Model, status: Statuses, poll: Poll) -> "Vertex":
        """Of any statuses. Rows take the place of dependent columns, and infinite bounds are avoided."""
        try:
            return cls(model, _at_finite_bounds(model, status), poll)
        except SingularError:
            n, status = model.num_cols, status.copy()
            rows, cols = np.flatnonzero(status[n:] != BASIC), np.flatnonzero(status[:n] == BASIC)
            kept_rows, kept_cols = independent_part(model.by_rows.part(rows, cols), poll)
            status[n + np.delete(rows, kept_rows)], status[np.delete(cols, kept_cols)] = BASIC, LOWER
            return cls(model, _at_finite_bounds(model, status), poll)

    @property
    def x(self) -> Scaled:
        return Scaled(self.values.values[: self.model.num_cols], self.values.scale)

    @cached_property
    def prices(self) -> Scaled:
        return self.prices_for(self.model.cost)

    @property
    def duals(self) -> Scaled:
        return Scaled(self.prices.values[self.model.num_cols :], self.prices.scale)

    @property
    def stated_duals(self) -> Scaled:
        """In the problem's own sense."""
        return Scaled(self.duals.values, self.model.sense * self.duals.scale)

    @cached_property
    def wrongly_priced(self) -> Mask:
        return wrongly_priced(self.standing, self.prices)

    @property
    def is_optimal(self) -> bool:
        """The activities and reduced costs come from x and y by products with A, so this is the proof."""
        return self.standing.is_feasible and not self.wrongly_priced.any()

    def worst_violations(self) -> tuple[Violation, Violation]:
        """Of a bound, and of a price's sign."""
        return worst_excess(self.model, self.values, self.standing), largest(self.prices, self.wrongly_priced)

    def complete(self, nonbasic: Rationals) -> Scaled:
        """The v with [A -I] v = 0 that has these nonbasic values. The basic ones are given as zero."""
        model = self.model
        x, activity = nonbasic[: model.num_cols].copy(), nonbasic[model.num_cols :]
        basic = self._system.solve(activity[self._rows] - model.by_rows.times(x, self._poll)[self._rows])
        if basic.scale != 1:
            x[np.flatnonzero(x)] *= basic.scale
        x[self._cols] = basic.values
        return model.with_activities(Scaled(x, basic.scale), self._poll)

    def duals_for(self, cost: Rationals) -> Scaled:
        """The y for which cost - [A -I]'y is zero in the basic variables."""
        model, n = self.model, self.model.num_cols
        y, costly = zeros(model.num_rows), np.flatnonzero(self.is_basic[n:] & cost[n:].astype(bool))
        y[costly], rhs = -cost[n + costly], cost[self._cols]
        if len(costly):
            rhs = rhs - model.by_cols.times(y, self._poll)[self._cols]
        tight = self._transposed.solve(rhs)
        y[costly] *= tight.scale
        y[self._rows] = tight.values
        return Scaled(y, tight.scale)

    def prices_for(self, cost: Rationals) -> Scaled:
        return self.model.prices(cost, self.duals_for(cost), self._poll)


def _at_finite_bounds(model: Model, status: Statuses) -> Statuses:
    is_valid = (
        (status == BASIC) | ((status == LOWER) & model.has_lower) | ((status == UPPER) & model.has_upper)
    )
    is_valid |= (status == AT_ZERO) & ~model.has_lower & ~model.has_upper
    default = np.where(model.has_lower, LOWER, np.where(model.has_upper, UPPER, AT_ZERO))
    return np.where(is_valid, status, default).astype(np.int8)
