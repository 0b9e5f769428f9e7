"""Lagrangian relaxation: bound the optimum by moving rows into the objective (Geoffrion 1974)."""

from dataclasses import dataclass
from math import inf, isfinite
from typing import Any

import numpy as np

from ..._api import intake
from ..._api.axis import Axis, Selector
from ..._api.budget import Budget, Stopped, method_options
from ..._api.intake import Number, VectorLike
from ..._api.intake.tables import any_table, match_vectors
from ..._api.options import Options
from ..._api.pickling import Record
from ...analysis._balance import balanced_tolerances, crossing, solve_closely
from ...analysis._variables import Vector, sense
from ...problem import Problem
from ...solution import Status
from ...solver import Solver
from .._variants import with_costs
from .bundle import Bundle, Step, signed
from .priced_rows import PricedRows, Value

_DEFAULTS = {"gap": 1e-7, "iteration_limit": 2000}
_LEAST_GAIN = 1e-9  # absolute, with the costs near 1
_MET = 1e-9  # a combination of points meets the rows to within this
# A step moves the centre if it gains the first share of its promise, and lengthens the next if the second.
_FAIR_SHARE, _GOOD_SHARE = 0.1, 0.5
_PROBE_NODES = 1000  # of a search for any feasible point
_FAR = 1e4  # a longer subgradient may come from a big-M bound, and says nothing of the right step
_RUNAWAY = 1e3  # steps that have grown this much suggest that the bound has no limit


@dataclass(frozen=True, eq=False, repr=False)
class LagrangianBound(Record):
    """The result of `lagrangian`."""

    status: Status
    """``optimal`` means that no multipliers give a bound that is better by more than the gap."""
    bound: float
    """Whatever the status, no feasible point is better, to the accuracy of `solve`. It may be infinite."""
    multipliers: Vector | None
    """Those that give a finite bound, in the order of `rows`, and signed as `row_duals` are."""
    x: Vector | None
    """The subproblem's best point at these multipliers. It may break the relaxed rows."""
    history: Vector
    """The bound from each solve of the subproblem."""
    iterations: int
    """The number of those solves."""
    message: str

    def __repr__(self) -> str:
        return f"<LagrangianBound: {self.status}, bound {self.bound:.12g}, {self.iterations} iterations>"


def lagrangian(
    problem: Problem,
    rows: Selector,
    *,
    multipliers: VectorLike = None,
    objective: Number | None = None,
    **options: Any,
) -> LagrangianBound:
    """The best bound on the optimum that comes from pricing these rows in place of enforcing them.

    The subproblem keeps all else, such as integer columns, so the bound can beat the LP relaxation's.

    Parameters
    ----------
    rows
        The rows to relax, by index or by name.
    multipliers
        Where to start; one of the wrong sign starts at zero. By default they start at zero, or for a
        discrete problem at the duals of its LP relaxation.
    objective
        The objective of a known feasible point. It sizes the first step, and a bound that reaches it is best.
    options
        As for `solve`, except `basis`, `start` and `objective_limit`. `time_limit` counts over the whole
        call. `iteration_limit` counts solves of the subproblem, and is 2000 by default. `gap`, which is 1e-7
        by default, and `absolute_gap` say how near the best bound is near enough.
    """
    given = _DEFAULTS | balanced_tolerances(problem) | options
    chosen = method_options("lagrangian", given, "basis", "start", "objective_limit")
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    axis = Axis.rows_of(problem)
    index = axis.select(rows, "rows")
    for row in np.flatnonzero(np.bincount(index) > 1):
        raise ValueError(f"rows has {axis.describe(int(row))} more than once")
    if any_table(multipliers):
        (multipliers,) = match_vectors(axis.lines(rows, index), multipliers=multipliers)
    start = None if multipliers is None else intake.finite_vector(multipliers, len(index), "multipliers")
    known = None if objective is None else intake.finite_number(objective, "objective")

    ascent = _Ascent(problem, index, chosen)
    try:
        return ascent.result(Status.optimal, ascent.climb(start, known))
    except Stopped as stop:
        return ascent.result(stop.status, stop.message)


class _Ascent:
    """It maximises the bound of a minimisation, in the units of `PricedRows`."""

    def __init__(self, problem: Problem, rows: Any, options: Options) -> None:
        self._problem, self._rows = problem, rows
        self._iteration_limit = options["iteration_limit"]
        self._options = options | {"iteration_limit": None}
        self._budget = Budget(self._options)
        self._priced = PricedRows(problem, rows, self._options, self._budget)
        self._bundle = Bundle(self._priced.lower, self._priced.upper, self._budget)
        self._best: Value | None = None
        self._history: list[float] = []

    def climb(self, start: Vector | None, known: float | None) -> str:
        """Returns the reason why the bound is the best."""
        priced = self._priced
        if message := crossing(self._problem):
            raise Stopped(Status.infeasible, message)
        start = self._first_multipliers() if start is None else start
        target = inf if known is None else priced.own_value(known)
        centre = self._evaluate(signed(start / priced.multiplier_units, priced.lower, priced.upper))
        length = self._first_length(centre, target)
        suspect_length = _RUNAWAY * length
        while True:
            allowed = self._allowed_gap()
            if self._best is not None and abs(target - self._best.bound) <= allowed:
                return "the bound has reached the known objective"
            step = self._step(centre.multipliers, length)
            promised = step.promise - centre.value
            if promised <= allowed:
                if abs(step.direction).max(initial=0) <= _MET:
                    return "no multipliers give a better bound"
                length *= 10  # a short step promises little, however far the best may be
            trial = self._evaluate(step.multipliers)
            gain = trial.value - centre.value if isfinite(trial.value) else -inf
            if gain > max(_FAIR_SHARE * promised, 0) or not isfinite(centre.value):
                centre = trial
                if gain >= _GOOD_SHARE * promised:
                    length *= 2
            if length > suspect_length:
                suspect_length *= _RUNAWAY
                self._stop_if_infeasible()

    def result(self, status: Status, message: str) -> LagrangianBound:
        priced, best = self._priced, self._best
        history = np.array([priced.callers_value(bound) for bound in self._history])
        if best is None or status == Status.infeasible:
            bound = sense(self._problem) * (inf if status == Status.infeasible else -inf)
            return LagrangianBound(status, bound, None, None, history, len(history), message)
        y = best.multipliers * priced.multiplier_units + 0.0
        x = None if best.x is None else best.x * priced.scaled.col_units
        return LagrangianBound(status, priced.callers_value(best.bound), y, x, history, len(history), message)

    def _first_multipliers(self) -> Vector:
        """The LP's duals cost little beside a search, and give at least the LP's bound."""
        if self._problem.is_discrete and not self._options["relax"]:
            relaxed = self._budget.solve(Solver(self._problem, **self._options), relax=True)
            if relaxed.status == Status.infeasible:
                raise Stopped.by(relaxed)
            if relaxed.row_duals is not None:
                return np.asarray(relaxed.row_duals[self._rows])
        return np.zeros(len(self._rows))

    def _first_length(self, first: Value, target: float) -> float:
        """The step that would reach the target if L were linear (Polyak 1969), or one as large as a cost."""
        priced = self._priced
        subgradient = np.clip(first.activity, priced.lower, priced.upper) - first.activity
        if not subgradient.any():
            return 1.0
        length = priced.typical_cost / min(abs(subgradient).max(), _FAR)
        polyak = (target - first.value) / (subgradient @ subgradient)
        return float(np.clip(polyak, length / 10, length * 10) if 0 < polyak < inf else length)

    def _allowed_gap(self) -> float:
        if self._best is None:
            return 0.0
        options: Any = self._options
        bound, absolute = self._best.bound, options["absolute_gap"] / abs(self._priced.scaled.cost_unit)
        size = min(abs(bound), abs(bound - self._priced.own_value(0)))  # without the offset, or with it
        return float(max(options["gap"] * size, absolute, _LEAST_GAIN))

    def _evaluate(self, y: Vector) -> Value:
        self._budget.check_time()
        if self._iteration_limit is not None and len(self._history) >= self._iteration_limit:
            raise Stopped(Status.iteration_limit, "the iteration limit was reached")
        value, solution = self._priced.evaluate(y)
        self._history.append(value.bound)
        if value.bound > (-inf if self._best is None else self._best.bound):
            self._best = value
        if solution.status not in (Status.optimal, Status.unbounded) or value.x is None:
            raise Stopped.by(solution)
        self._bundle.add(self._priced.cost_at(value.x), value.activity)
        if solution.primal_ray is not None:
            self._bundle.add(*self._priced.rates_along(solution.primal_ray), is_ray=True)
        return value

    def _step(self, centre: Vector, length: float) -> Step:
        try:
            return self._bundle.step(centre, length)
        except Stopped as stop:
            if stop.status == Status.time_limit:
                raise
            self._stop_if_infeasible()
            if stop.status == Status.unbounded and self._best is None:
                raise Stopped(Status.unbounded, "no multipliers give a finite bound") from None
            raise Stopped(
                Status.numerical_error, "rounding has kept the next step from being found"
            ) from None

    def _stop_if_infeasible(self) -> None:
        """A rising bound never proves that there is no feasible point, so look for one."""
        points = with_costs(self._priced.scaled.problem, np.zeros(self._problem.num_cols))
        found = solve_closely(Solver(points, **self._options), self._budget, node_limit=_PROBE_NODES)
        if found.status == Status.infeasible:
            raise Stopped.by(found)
