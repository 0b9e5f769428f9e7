"""Optimise a ratio N(x) / D(x) of linear functions by Dinkelbach's method (Dinkelbach 1967).

With D > 0, some point has a ratio below q exactly when the least N - qD is negative. Each round solves for
that at the best q so far. Only the costs change, so solves start warm, integer columns stay as they are,
and no x has to be recovered by a division, as it has after the transformation of Charnes and Cooper.
"""

from dataclasses import dataclass
from math import inf, isfinite
from typing import Any, NamedTuple

import numpy as np

from ..._api import intake
from ..._api.axis import Axis
from ..._api.budget import Budget, Stopped, method_options
from ..._api.intake import Number, VectorLike
from ..._api.options import DEFAULTS, Options
from ..._api.pickling import Record
from ...analysis._balance import balanced, balanced_tolerances, crossing, solve_closely, unit_for
from ...analysis._variables import Vector, require_linear
from ...problem import Problem
from ...solution import Status
from ...solver import Solver

_ROUNDING = 4e-15  # of the sizes of a sum's terms
_RAY_ROUNDING = 1e-12  # likewise for a ray, which is only this exact
_TIE = 1e-11  # relative; ratios this close are equal
# The last optimum is zero by cancellation, and the engine's duality gap is relative to it. So it is lifted by
# this share of its terms.
_LIFT = 1e-4
# Only the sign of each optimum matters, and any relative gap below 1 keeps that.
_GAPS = {name: DEFAULTS[name] for name in ("gap", "absolute_gap")}


@dataclass(frozen=True, eq=False, repr=False)
class FractionalOptimum(Record):
    """The result of `fractional`. A value is None where it has no meaning for the status."""

    status: Status
    """``unbounded`` means that no point is best: the ratio improves for ever along `primal_ray`."""
    message: str
    iterations: int
    objective: float | None = None
    """The ratio at x. If the status is ``unbounded``, its limit along the ray, which may be finite."""
    x: Vector | None = None
    """A feasible point: the optimum, the start of `primal_ray`, or the best point found before a limit."""
    row_duals: Vector | None = None
    """The optimal ratio's rate of change with each row's active bound."""
    dual_ray: Vector | None = None
    primal_ray: Vector | None = None

    def __repr__(self) -> str:
        label = "approaches" if self.status == Status.unbounded else "objective"
        objective = "" if self.objective is None else f", {label} {self.objective:.12g}"
        return f"<FractionalOptimum: {self.status}{objective}>"


def fractional(
    problem: Problem, denominator: VectorLike, offset: Number = 0.0, **options: Any
) -> FractionalOptimum:
    """Optimise ``(c @ x + problem.offset) / (denominator @ x + offset)``, in the problem's sense.

    The problem may be discrete. The options are those of `solve`, except `start` and `objective_limit`.
    The limits count over the whole call, and the gaps play no part. A Series is matched by label.

    Raises
    ------
    ValueError
        If the denominator is not positive at every feasible point, nor negative at every one.
    """
    given = balanced_tolerances(problem) | options
    chosen = method_options("fractional", given, "start", "objective_limit") | _GAPS
    require_linear(problem, "fractional")
    denominator = Axis.cols_of(problem).matched(denominator, "denominator")
    slopes = intake.finite_vector(denominator, problem.num_cols, "denominator")
    if message := crossing(problem):
        return FractionalOptimum(Status.infeasible, message, 0)
    search = _Search(problem, _Linear(slopes, intake.finite_number(offset, "offset")), chosen)
    try:
        return search.run()
    except Stopped as stop:
        return search.result(stop.status, stop.message, search.point)


class _Linear(NamedTuple):
    slopes: Vector
    offset: float

    def times(self, factor: float) -> "_Linear":
        return _Linear(factor * self.slopes, factor * self.offset)

    def at(self, x: Vector) -> float:
        return float(self.slopes @ x + self.offset)

    def rounding(self, x: Vector) -> float:
        return _ROUNDING * float(abs(self.slopes) @ abs(x) + abs(self.offset))

    def along(self, ray: Vector) -> float:
        ray = np.where(abs(ray) > _RAY_ROUNDING * abs(ray).max(), ray, 0)
        rate = float(self.slopes @ ray)
        return rate if abs(rate) > _RAY_ROUNDING * (abs(self.slopes) @ abs(ray)) else 0.0


class _Ratio(NamedTuple):
    """The ratio at x, or its limit along a ray from there."""

    value: float
    doubt: float  # how far rounding may have moved it
    x: Vector
    ray: Vector | None = None


class _Optimum(NamedTuple):
    """Of a linear function, in that function's units."""

    x: Vector
    ray: Vector | None
    duals: Vector | None
    doubt: float  # how far the rounding errors in x may have moved the function


class _Search:
    """It minimises, on the balanced problem. Once `_orient` has run, the denominator is positive."""

    def __init__(self, problem: Problem, denominator: _Linear, options: Options) -> None:
        self._budget, self._scaled = Budget(options), balanced(problem)
        self._problem = self._scaled.problem
        self._solver = Solver(self._problem, **options)
        self._numerator = _Linear(self._problem.c, self._problem.offset)
        self._denominator = denominator._replace(slopes=denominator.slopes * self._scaled.col_units)
        self._dual_ray: Vector | None = None
        self.point: _Ratio | None = None  # the best so far

    def run(self) -> FractionalOptimum:
        best = self.point = self._ratio_at(self._orient())
        while isfinite(best.value):
            # Asking for slightly more than a tie keeps far points, with their huge N - qD, from hiding
            # a near one that has a much better ratio.
            goal = best.value - best.doubt
            excess = self._excess_over(goal)
            if not self._problem.is_discrete:
                excess = excess._replace(
                    offset=excess.offset + _LIFT * float(abs(excess.slopes) @ abs(best.x))
                )
            optimum = self._minimize(excess, self._unit_at(goal))
            found = self._ratio_at(optimum)
            self.point = min(self.point, found, key=lambda ratio: ratio.value)
            if optimum.ray is not None:
                found = self._ratio_along(optimum.x, optimum.ray)
                if found.value >= best.value:
                    raise Stopped(Status.numerical_error, "rounding hides whether a ray improves the ratio")
            elif found.value >= goal:
                return self._conclude(best, found, optimum.duals)
            best = found
        return self.result(Status.unbounded, "the ratio has no finite limit along primal_ray", best)

    def result(
        self, status: Status, message: str, ratio: _Ratio | None, duals: Vector | None = None
    ) -> FractionalOptimum:
        if status == Status.infeasible and ratio is not None:
            status, message = Status.numerical_error, "a later solve lost the feasible points"
        head = status, message, self._budget.iterations
        cols, rows, unit = self._scaled.col_units, self._scaled.row_units, self._scaled.cost_unit
        if ratio is None:
            return FractionalOptimum(
                *head, dual_ray=None if self._dual_ray is None else self._dual_ray / rows
            )
        duals = None if duals is None else duals * unit / rows + 0.0
        ray = None if ratio.ray is None else ratio.ray * cols
        return FractionalOptimum(*head, ratio.value * unit + 0.0, ratio.x * cols, duals, primal_ray=ray)

    def _conclude(self, best: _Ratio, last: _Ratio, duals: Vector | None) -> FractionalOptimum:
        """Nothing beats `best`. If that is a ray, and any point ties with it, the last one does."""
        assert self.point is not None
        if best.ray is not None and last.value > best.value + best.doubt + last.doubt:
            message = "the ratio approaches a finite limit along primal_ray, but no point attains it"
            return self.result(Status.unbounded, message, best)
        if duals is not None:
            duals = duals / self._denominator.at(self.point.x)
        return self.result(Status.optimal, "no point has a better ratio than x", self.point, duals)

    def _orient(self) -> _Optimum:
        """Negate both parts if the denominator is negative. Returns the point where it is nearest zero."""
        ends = []
        for sign in (1, -1):
            denominator = self._denominator.times(sign)
            lowest = self._minimize(denominator, unit_for(denominator.slopes))
            least = denominator.at(lowest.x) if lowest.ray is None else -inf
            if least > lowest.doubt + denominator.rounding(lowest.x):
                self._numerator, self._denominator = self._numerator.times(sign), denominator
                return lowest._replace(doubt=0.0)
            ends.append(sign * least + 0.0)
        raise ValueError(
            f"the denominator ranges from {ends[0]:.6g} to {ends[1]:.6g} over the feasible set, so it "
            "changes sign or is zero to within rounding: add a row that keeps it away from zero"
        )

    def _excess_over(self, ratio: float) -> _Linear:
        """N - ratio D, without the slopes that are only rounding."""
        (c, c0), (d, d0) = self._numerator, self._denominator.times(ratio)
        return _Linear(np.where(abs(c - d) > _ROUNDING * abs(c), c - d, 0), c0 - d0)

    def _unit_at(self, ratio: float) -> float:
        """For N - ratio D. It comes from the terms, since their differences may be mere rounding."""
        c = self._numerator.slopes
        return unit_for(c if c.any() else ratio * self._denominator.slopes)

    def _ratio_at(self, optimum: _Optimum) -> _Ratio:
        x, divisor = optimum.x, self._denominator.at(optimum.x)
        if not divisor > 0:
            raise Stopped(Status.numerical_error, "the denominator is zero to within the tolerances")
        value = self._numerator.at(x) / divisor
        doubt = optimum.doubt + self._numerator.rounding(x) + abs(value) * self._denominator.rounding(x)
        return _Ratio(value, _TIE * abs(value) + doubt / divisor, x)

    def _ratio_along(self, x: Vector, ray: Vector) -> _Ratio:
        rise, run = self._numerator.along(ray), self._denominator.along(ray)
        if run > 0:
            return _Ratio(rise / run, _TIE * float(abs(self._numerator.slopes) @ abs(ray)) / run, x, ray)
        return _Ratio(-inf if run == 0 and rise < 0 else inf, 0.0, x, ray)

    def _minimize(self, function: _Linear, unit: float) -> _Optimum:
        self._budget.check_time()
        self._solver.set_objective(function.slopes / unit, offset=function.offset / unit)
        solution = solve_closely(self._solver, self._budget)
        if solution.status not in (Status.optimal, Status.unbounded) or solution.x is None:
            self._dual_ray = solution.dual_ray
            raise Stopped.by(solution)
        if solution.row_duals is None:
            return _Optimum(solution.x, solution.primal_ray, None, 0.0)
        duals = solution.row_duals * unit
        doubt = _ROUNDING * float(abs(duals) @ np.asarray(abs(self._problem.A) @ abs(solution.x)))
        return _Optimum(solution.x, solution.primal_ray, duals, doubt)
