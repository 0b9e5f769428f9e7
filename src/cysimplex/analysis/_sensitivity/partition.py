"""A strictly complementary optimum, which every LP with an optimum has (Goldman and Tucker 1956).

At an optimal vertex, only the variables with neither slack nor price are in doubt. One LP over the
directions that stay optimal says which of them can have slack, and the rest can have a price. Two more LPs
then make the least new slack and the least new price as large as they can be.
"""

from dataclasses import dataclass
from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api.budget import Budget, Stopped, method_options
from ..._api.options import Options
from ..._api.pickling import Record
from ...problem import Problem
from ...solution import Solution, Status
from ...solver import Solver
from .._balance import Balanced, balanced, balanced_tolerances, crossing, solve_closely
from .._proofs.verify import verify
from .._variables import Vector, continuous_form, require_linear, sense, stacked_bounds
from .vertex import Vertex, clean_vertex

Mask = NDArray[np.bool_]

_LOST = Status.numerical_error, "rounding hides which slacks and prices are zero"


@dataclass(frozen=True, eq=False, repr=False)
class OptimalPartition(Record):
    """The result of `strictly_complementary`. A value is None where it has no meaning for the status."""

    status: Status
    message: str
    objective: float | None = None
    x: Vector | None = None
    """An optimum that is at no bound that another optimum leaves; or the start of `primal_ray`."""
    row_activity: Vector | None = None
    """Ax, but exactly the bound for a row that is at one."""
    row_duals: Vector | None = None
    reduced_costs: Vector | None = None
    cols_at_lower: Mask | None = None
    """Whether each column is at its lower bound in every optimum. A fixed column is at both bounds."""
    cols_at_upper: Mask | None = None
    rows_at_lower: Mask | None = None
    rows_at_upper: Mask | None = None
    dual_ray: Vector | None = None
    primal_ray: Vector | None = None

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.12g}"
        return f"<OptimalPartition: {self.status}{objective}>"


def strictly_complementary(problem: Problem, **options: Any) -> OptimalPartition:
    """An optimum and duals in which each inequality has either a slack or a price, and never both.

    The other of the two is exactly zero. Equations and fixed columns may have any price.

    The options are those of `solve`, except `basis` and `objective_limit`, and the limits count over the
    whole call. A discrete problem needs ``relax=True``.
    """
    given = balanced_tolerances(problem) | options
    chosen = method_options("strictly_complementary", given, "basis", "objective_limit")
    budget = Budget(chosen)
    require_linear(problem, "strictly_complementary")
    problem = continuous_form(problem, chosen["relax"])
    if message := crossing(problem):
        return OptimalPartition(Status.infeasible, message)
    scaled = balanced(problem)
    solver = Solver(scaled.problem, **chosen)
    solution = solve_closely(solver, budget)
    try:
        if solution.status != Status.optimal:
            return _without_optimum(problem, scaled, solution)
        value, price = _Centring(scaled.problem, budget, chosen).leave(clean_vertex(solver, solution))
        return _checked(
            problem, value * scaled.value_units, price * scaled.cost_unit / scaled.value_units + 0.0
        )
    except Stopped as stop:
        return OptimalPartition(stop.status, stop.message)


class _Centring:
    """Moves from a vertex into the relative interiors of the primal and the dual optimal faces."""

    def __init__(self, problem: Problem, budget: Budget, options: Options) -> None:
        from scipy.sparse import eye_array, hstack

        self._budget, self._options = budget, options
        self._lower, self._upper = stacked_bounds(problem)
        # The changes of the values, and of the prices, are the null spaces of these.
        self._primal = hstack([problem.A, -eye_array(problem.num_rows)], format="csc")
        self._dual = hstack([eye_array(problem.num_cols), problem.A.T], format="csc")

    def leave(self, vertex: Vertex) -> tuple[Vector, Vector]:
        value, price = vertex
        lower, upper = self._lower, self._upper
        is_fixed = lower == upper
        way = 1.0 * (value == lower) - (value == upper)  # in which a variable would leave its bound
        is_held, in_doubt = is_fixed | (price != 0), (way != 0) & (price == 0)
        if not in_doubt.any():
            return vertex
        can_leave = self._can_leave(is_held, way * in_doubt)
        is_tight = is_held | (in_doubt & ~can_leave)

        room = np.where(is_tight, 0, [value - lower, upper - value])
        value = value + self._spread(self._primal, room, way * can_leave)
        room = np.where([way > 0, way < 0], abs(price), inf) * 1.0
        room[:, ~is_tight] = 0
        return value, price + self._spread(self._dual, room, way * (in_doubt & is_tight))

    def _can_leave(self, is_held: Mask, way: Vector) -> Mask:
        """Maximise the sum of min(1, move) over the cone of optimal directions.

        In a cone, each move that can be positive can be 1 (Freund, Roundy and Todd 1985).
        """
        doubted = np.flatnonzero(way)
        lower, upper = np.where(is_held | (way > 0), 0, -inf), np.where(is_held | (way < 0), 0, inf)
        solver = Solver(Problem(0, self._primal, 0, 0, lower, upper, maximize=True), **self._options)
        solver.add_cols(1, self._primal[:, doubted] * way[doubted], 0, 1)
        can_leave = np.zeros(len(way), bool)
        can_leave[doubted] = self._optimum(solver)[len(way) :] > 0.5
        return can_leave

    def _spread(self, matrix: Any, room: Vector, way: Vector) -> Vector:
        """A change d + t way in the null space, with t up to 1, that leaves some of the room down and up."""
        if not way.any():
            return np.zeros(len(way))
        push = way * np.minimum(1, room.max(axis=0) / 4)
        lower, upper = -room[0] / 2, room[1] / 2
        solver = Solver(Problem(0, matrix, 0, 0, lower, upper, maximize=True), **self._options)
        solver.add_cols(1, (matrix @ push)[:, None], 0, 1)
        least = self._optimum(solver)[-1] / 2
        # With half of that secured, each goes on alone, so that one tight spot does not keep all small.
        moved = np.flatnonzero(way)
        solver.set_col_bounds(len(way), least, least)
        solver.add_cols(1, matrix[:, moved] * push[moved], 0, 1)
        found = self._optimum(solver)
        change: Vector = found[: len(way)].clip(lower, upper) + least * push
        change[moved] += found[len(way) + 1 :].clip(0, 1) * push[moved]
        return change

    def _optimum(self, solver: Solver) -> Vector:
        solution = solve_closely(solver, self._budget)
        if solution.status in (Status.infeasible, Status.unbounded):  # zero is feasible, and there is a cap
            raise Stopped(*_LOST)
        if solution.status != Status.optimal or solution.x is None:
            raise Stopped.by(solution)
        return solution.x


def _checked(problem: Problem, value: Vector, price: Vector) -> OptimalPartition:
    """The result, if it is optimal and strictly complementary on the caller's own data."""
    n, (lower, upper) = problem.num_cols, stacked_bounds(problem)
    x, y, push = value[:n], price[n:], sense(problem) * price
    at_lower, at_upper = value == lower, value == upper
    is_strict = (lower == upper) | ((at_lower == (push > 0)) & (at_upper == (push < 0)))
    proof = verify(problem, x=x, row_duals=y, relax=True)
    if not (is_strict.all() and proof):
        raise Stopped(*_LOST)
    message = "each inequality has either a slack or a price"
    masks = at_lower[:n], at_upper[:n], at_lower[n:], at_upper[n:]
    assert isinstance(proof.objective, float)
    return OptimalPartition(Status.optimal, message, proof.objective, x, value[n:], y, price[:n], *masks)


def _without_optimum(problem: Problem, scaled: Balanced, solution: Solution) -> OptimalPartition:
    proof: dict[str, Any]
    if solution.dual_ray is not None:
        proof = {"dual_ray": solution.dual_ray / scaled.row_units}
    elif solution.primal_ray is not None and solution.x is not None:
        proof = {"x": solution.x * scaled.col_units, "primal_ray": solution.primal_ray * scaled.col_units}
    else:
        raise Stopped.by(solution)
    if not verify(problem, relax=True, **proof):
        raise Stopped(Status.numerical_error, "the ray does not hold on the problem as it was given")
    return OptimalPartition(solution.status, solution.message, **proof)
