"""From the engine's answer to a proved one: refinement, the elastic problem, and then exact pivots."""

from fractions import Fraction

import numpy as np

from .._api.axis import Axis
from ..basis import Basis
from ..problem import Problem
from ..solution import Status
from ..solver import Solver
from .answer import Answer, Hint, statuses_of
from .control import Control
from .elastic import seek_feasibility
from .model import Model
from .numbers import Poll, Scaled, to_fraction
from .pivots import pivot_to_proof
from .refinement import refine
from .solution import ExactSolution
from .vertex import BASIC, LOWER

_MESSAGES = {
    Status.optimal: "x is feasible, and the duals prove it optimal, exactly",
    Status.infeasible: "dual_ray proves exactly that no point is feasible",
    Status.unbounded: "x is feasible, and primal_ray improves it without end, exactly",
}


def solve_rationally(problem: Problem, binary: bool, basis: Basis | None, control: Control) -> ExactSolution:
    """The counts, the time and the problem are left for the caller to fill in."""
    solver = Solver(problem, relax=True, basis=basis)
    model = Model.of(problem, binary)
    for variable in model.crossed()[:1].tolist():
        return ExactSolution(Status.infeasible, _describe_crossed(problem, model, variable))
    answer = refine(model, _first_hint(solver, control), control)
    if answer.status == Status.numerical_error and not answer.vertex.standing.is_feasible:
        answer = seek_feasibility(answer.vertex, control)
        if answer.status == Status.numerical_error:
            answer = refine(model, Hint(answer.vertex.status), control)
    if answer.status == Status.numerical_error:
        answer = pivot_to_proof(answer.vertex, control)
    return _in_fractions(answer, control.poll)


def _first_hint(solver: Solver, control: Control) -> Hint:
    problem, solution = solver.problem, control.run(solver)
    if solution.basis is None:  # presolve proved the status
        solution = control.run(solver, presolve=False, method="dual")
    control.log(f"in floating point: {solution!r}")
    basis, ray = statuses_of(solution), None
    if basis is None:
        basis = np.repeat(np.array([LOWER, BASIC], np.int8), [problem.num_cols, problem.num_rows])
    control.last_basis = basis.tobytes()
    with np.errstate(over="ignore", invalid="ignore"):
        if solution.dual_ray is not None:
            ray = np.concatenate([-(problem.A.T @ solution.dual_ray), solution.dual_ray])
        elif solution.primal_ray is not None:
            ray = np.concatenate([solution.primal_ray, problem.A @ solution.primal_ray])
    return Hint(basis, solution.status, ray)


def _in_fractions(answer: Answer, poll: Poll) -> ExactSolution:
    status, vertex, model = answer.status, answer.vertex, answer.vertex.model
    basis = Basis._trusted(vertex.status.tobytes(), model.num_cols)
    ray = None if answer.ray is None else _normalized(answer.ray, poll)
    if status == Status.infeasible:
        return ExactSolution(status, _MESSAGES[status], basis=basis, dual_ray=ray)
    x = vertex.x.fractions(poll)
    if status == Status.unbounded:
        return ExactSolution(status, _MESSAGES[status], x=x, basis=basis, primal_ray=ray)
    duals = vertex.stated_duals.fractions(poll)
    objective = to_fraction(model.objective(vertex.values))
    return ExactSolution(status, _MESSAGES[status], objective, x, duals, basis)


def _normalized(ray: Scaled, poll: Poll) -> tuple[Fraction, ...]:
    """With a largest magnitude of 1."""
    return Scaled(ray.values, abs(ray.values).max()).fractions(poll)


def _describe_crossed(problem: Problem, model: Model, variable: int) -> str:
    n = model.num_cols
    line = (
        Axis.cols_of(problem).describe(variable)
        if variable < n
        else Axis.rows_of(problem).describe(variable - n)
    )
    return f"the bounds of {line} cross: lower {model.lower[variable]} exceeds upper {model.upper[variable]}"
