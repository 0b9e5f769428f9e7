"""One call of the engine, with its reports and its result in the public types."""

import threading
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._core.bindings.native import Engine
from ..basis import Basis
from ..problem import Problem
from ..solution import Progress, Solution, Stats, Status
from .gap import relative_gap
from .options import Options

Callback = Callable[[Progress], object] | None
Names = tuple[str, ...] | None

# Each in the order of the engine's enumeration.
_STATUSES = tuple(Status)
_PHASES = (
    "dual phase 1",
    "dual phase 2",
    "primal phase 1",
    "primal phase 2",
    "branch and bound",
    "interior point",
    "crossover",
    "active set",
)

_MESSAGES = {
    Status.optimal: "x is feasible, and the duals prove it optimal",
    Status.infeasible: "dual_ray proves that no point is feasible",
    Status.unbounded: "x is feasible, and primal_ray improves it without end",
    Status.time_limit: "the time limit was reached",
    Status.iteration_limit: "the iteration limit was reached",
    Status.objective_limit: "the duals prove that no point is as good as the objective limit",
    Status.node_limit: "the node limit was reached",
    Status.interrupted: "the solve was interrupted",
    Status.numerical_error: "no answer could be proved; the model may be badly scaled or ill-conditioned",
}
# Where branch and bound gives the status, there are no duals and no dual ray.
SEARCH_MESSAGES = _MESSAGES | {
    Status.optimal: "x is an integer point, and branch and bound left none better by more than the gap",
    Status.infeasible: "branch and bound found that no integer point is feasible",
    Status.objective_limit: "branch and bound found no integer point as good as the objective limit",
}


def run(
    engine: Engine,
    options: Options,
    callback: Callback,
    describe_crossed: Callable[[int], str],
    names: tuple[Names, Names],
    integer: bytes | None = None,
    start: NDArray[np.float64] | None = None,
) -> Solution:
    """names has the columns' and then the rows'. integer has a flag for each column."""

    def report(iteration: int, phase: int, *figures: Any) -> object:
        return callback and callback(Progress(iteration, _PHASES[phase], *figures))

    watch_signals = threading.current_thread() is threading.main_thread()
    outcome, crossed, answer, counts = engine.solve(
        options, None if callback is None else report, watch_signals, integer, start
    )
    objective, x, activity, row_duals, reduced_costs, basis, dual_ray, primal_ray, bounds = answer
    seconds, stages, dual_iterations, primal_iterations, refactorizations, reasons = counts[:6]
    size, residuals, bound, nodes = counts[6:10]
    interior_iterations, interior_stalled, crossover_pivots, active_set_iterations = counts[10:]
    messages = _MESSAGES if integer is None or dual_ray is not None else SEARCH_MESSAGES
    status = _STATUSES[outcome]
    stats = Stats._of(
        {
            "seconds": seconds,
            "stage_seconds": stages,
            "dual_iterations": dual_iterations,
            "primal_iterations": primal_iterations,
            "refactorizations": refactorizations,
            "presolved_size": size,
            "residuals": residuals,
            "refactorization_reasons": reasons,
            "interior_iterations": interior_iterations,
            "interior_stalled": interior_stalled,
            "crossover_pivots": crossover_pivots,
            "active_set_iterations": active_set_iterations,
        }
    )
    return Solution._of(
        {
            "status": status,
            "objective": objective,
            "x": x,
            "row_activity": activity,
            "row_duals": row_duals,
            "reduced_costs": reduced_costs,
            "basis": None if basis is None else Basis._trusted(basis, engine.num_cols),
            "dual_ray": dual_ray,
            "primal_ray": primal_ray,
            "iterations": dual_iterations + primal_iterations + interior_iterations + active_set_iterations,
            "message": messages[status] if crossed < 0 else describe_crossed(crossed),
            "stats": stats,
            "bound": bound,
            "gap": None if bound is None or objective is None else relative_gap(objective, bound),
            "nodes": nodes,
            "col_names": names[0],
            "row_names": names[1],
            "_bounds": bounds,
        }
    )


def stated_lines(problem: Problem) -> dict[str, Any]:
    """The fields that a solution takes from its problem."""
    bounds = np.r_[problem.col_lower, problem.row_lower, problem.col_upper, problem.row_upper]
    return {"col_names": problem.col_names, "row_names": problem.row_names, "_bounds": bounds}


def describe_crossed_bounds(problem: Problem, variable: int) -> str:
    if variable < problem.num_cols:
        kind, k, names, lower, upper = (
            "column",
            variable,
            problem.col_names,
            problem.col_lower,
            problem.col_upper,
        )
    else:
        k = variable - problem.num_cols
        kind, names, lower, upper = "row", problem.row_names, problem.row_lower, problem.row_upper
    label = f"{kind} {k}" if names is None else f"{kind} {k} ({names[k]!r})"
    return f"the bounds of {label} cross: lower {lower[k]} exceeds upper {upper[k]}"
