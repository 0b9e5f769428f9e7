"""What the methods share: follow the iterates, keep the path, and stop at the first proof or limit."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np

from .._api.budget import Budget, Stopped, method_options
from .._api.engine_call import describe_crossed_bounds
from ..analysis._variables import Vector, sense, stacked_bounds
from ..problem import Problem
from ..solution import Status
from ._inequality_form import InequalityForm
from ._iterate import Iterate
from ._proofs import broken_by_point
from ._rounding import farkas_multipliers, improving_ray, optimum
from ._run import Run
from ._standard_form import StandardForm

# A method yields its start, and then an iterate after each step. It returns if it can get no further.
Method = Callable[[InequalityForm, Vector | None], Iterator[Iterate]]

# Which right-hand side and which cost serve as units, from the least (0) to the greatest (1). Where their
# sizes differ hugely, only a run can tell which matter, so a run that stalls is repeated in other units.
_UNITS = (0.3, 0.5), (1.0, 1.0), (0.0, 0.0), (1.0, 0.0)


def in_standard_form(steps: Callable[[StandardForm], Iterator[Iterate]]) -> Method:
    def method(form: InequalityForm, start: Vector | None) -> Iterator[Iterate]:
        for quantiles in _UNITS:
            standard = StandardForm(form, start, quantiles)
            # The arithmetic of a run that has gone on too long overflows, or meets a singular matrix.
            with suppress(FloatingPointError, np.linalg.LinAlgError):
                iterates = steps(standard)
                first = next(iterates)
                yield first._replace(ray=standard.falling_line) if standard.falling_line.any() else first
                yield from iterates

    return method


class Driver:
    def __init__(
        self, name: str, problem: Problem, iteration_limit: int | None, time_limit: float | None
    ) -> None:
        options = method_options(name, {"iteration_limit": iteration_limit, "time_limit": time_limit})
        self._name, self._problem = name, problem
        self._iteration_limit, self._budget = options["iteration_limit"], Budget(options)
        self._path: list[Vector] = []
        self._feasible: Vector | None = None  # the first iterate that is

    def run(self, method: Method, start: Vector | None, *, with_costs: bool = True) -> Run:
        self._path = [] if start is None else [start]
        lower, upper = stacked_bounds(self._problem)
        for variable in np.flatnonzero(lower > upper):
            return self._result(Status.infeasible, describe_crossed_bounds(self._problem, int(variable)))
        try:
            with np.errstate(all="raise", under="ignore"):
                return self._follow(method, InequalityForm(self._problem, with_costs=with_costs), start)
        except Stopped as stop:
            return self._result(stop.status, stop.message)
        except (FloatingPointError, np.linalg.LinAlgError):
            return self._result(Status.numerical_error, "the numbers are beyond the range of the arithmetic")

    def _follow(self, method: Method, form: InequalityForm, start: Vector | None) -> Run:
        iterates = method(form, None if start is None else start / form.col_units)
        first = next(iterates, None)
        if first is None:
            raise FloatingPointError
        if start is None:
            self._visit(first.x * form.col_units)
        if (run := self._judge(method, form, Iterate(first.x, farkas=_clash_of_equations(form)))) is not None:
            return run
        for k, iterate in enumerate(chain([first], iterates)):
            if k:
                self._visit(iterate.x * form.col_units)
            if (run := self._judge(method, form, iterate)) is not None:
                return run
        return self._result(Status.numerical_error, "the method stalled before it could prove a status")

    def _visit(self, x: Vector) -> None:
        if self._path:
            if self._iteration_limit is not None and len(self._path) > self._iteration_limit:
                raise Stopped(Status.iteration_limit, "the iteration limit was reached")
            self._budget.check_time()
        self._path.append(x)

    def _judge(self, method: Method, form: InequalityForm, iterate: Iterate) -> Run | None:
        """The result, if one of the iterate's estimates rounds to a proof."""
        if iterate.farkas is not None and (y := farkas_multipliers(form, iterate.farkas)) is not None:
            message = "a combination of the constraints cannot hold"
            return self._result(Status.infeasible, message, dual_ray=form.row_multipliers(y))
        if iterate.ray is not None and (d := improving_ray(form, iterate.ray)) is not None:
            return self._unbounded_if_feasible(method, form, d * form.col_units)
        if iterate.multipliers is not None and (pair := optimum(form, iterate.x, iterate.multipliers)):
            x = pair[0] * form.col_units + 0.0
            if len(self._path) > 1:
                self._path[-1] = x
            if not form.with_costs:
                return self._result(Status.optimal, "x is feasible, but the objective was not optimised", x)
            duals = sense(self._problem) * form.cost_unit * form.row_multipliers(pair[1]) + 0.0
            return self._result(Status.optimal, "an optimum was found", x, row_duals=duals)
        return None

    def _unbounded_if_feasible(self, method: Method, form: InequalityForm, ray: Vector) -> Run:
        """A ray proves nothing without a feasible point. If the path has none, run again without costs."""
        x = next((x for x in self._path if not broken_by_point(form, x / form.col_units).any()), None)
        if x is None:
            run = self._follow(method, InequalityForm(self._problem, with_costs=False), None)
            if run.x is None:
                return run
            x = run.x
        message = "the objective improves without limit along a ray"
        return self._result(Status.unbounded, message, x, primal_ray=ray / abs(ray).max())

    def _result(self, status: Status, message: str, x: Vector | None = None, **proof: Any) -> Run:
        problem = self._problem
        path = np.array(self._path or [np.zeros(problem.num_cols)])
        objective = None if x is None or status != Status.optimal else float(problem.c @ x + problem.offset)
        return Run(self._name, status, message, path, x, objective, **proof)


def _clash_of_equations(form: InequalityForm) -> Vector:
    """The equations' least-squares residual. Unless it is zero, it proves them inconsistent."""
    G, h = form.G * form.is_equation[:, None], form.h * form.is_equation
    return np.asarray(G @ np.linalg.lstsq(G, h)[0] - h)
