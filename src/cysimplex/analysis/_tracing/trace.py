"""Follow one run of the engine on a small model, pivot by pivot."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._api.engine_call import _PHASES
from ..._api.options import DEFAULTS, updated
from ..._core.bindings import native
from ...basis import Basis, BasisStatus
from ...problem import Problem
from ...solution import Progress, Solution, Status
from ...solver import Solver
from .._variables import continuous_form, labels, require_linear, stacked_bounds
from .steps import Step, Trace

# Every step keeps a dense tableau, so both its size and the number of steps are bounded.
MOST_VARIABLES = 100
_TEXTBOOK = {
    "method": "primal",
    "pricing": "dantzig",
    "presolve": False,
    "scale": False,
    "crash": False,
    "iteration_limit": 10_000,
}


class _Visit(NamedTuple):
    """A basis that the engine reached, and the variable that pricing chose there."""

    phase: str
    statuses: bytes
    candidate: int | None


def trace(problem: Problem, **options: Any) -> Trace:
    """Solve a model of at most 100 rows and columns together, and keep each basis with its tableau.

    The options are those of `solve`, but the defaults are a textbook's: the primal simplex with Dantzig's
    rule, no scaling or crash, and at most 10,000 iterations. There is no presolve and no second thread.
    A callback is called before every pivot. Integer columns need ``relax=True``.
    """
    solver = Solver(problem)
    require_linear(problem, "trace")
    if problem.num_rows + problem.num_cols > MOST_VARIABLES:
        raise ValueError(
            f"the problem is too large to trace: it has {problem.num_rows} rows and {problem.num_cols} "
            f"columns, and the limit is {MOST_VARIABLES} together. verbose=True logs a solve of any size"
        )
    chosen = updated(DEFAULTS, _TEXTBOOK | options)
    problem = continuous_form(problem, chosen["relax"])
    if chosen["presolve"] is True:
        raise ValueError("a trace cannot use presolve=True: its pivots would be on another model")
    if chosen["method"] == "interior":
        raise ValueError('a trace shows the tableau at each pivot, so its method cannot be "interior"')
    if chosen["threads"] > 1:
        raise ValueError(f"a trace follows one run, so threads must be 1, not {chosen['threads']}")
    method = "simplex" if chosen["method"] == "auto" else chosen["method"]
    visits, solution = _watch_solve(solver, chosen | {"presolve": False, "method": method})
    names = variable_names(problem)
    return Trace(names, _steps(problem, names, visits, solution.status), solution)


def _watch_solve(solver: Solver, options: dict[str, Any]) -> tuple[list[_Visit], Solution]:
    engine = solver._engine
    # By iteration. A candidate can be rejected, so the last report of an iteration is the one that counts.
    visits: dict[int, _Visit] = {}

    def record(progress: Progress) -> object:
        statuses, candidate = native.current_statuses(engine), native.current_candidate(engine)
        visits[progress.iteration] = _Visit(progress.phase, statuses, candidate)
        native.report_next_pivot(engine)
        return options["callback"] is not None and options["callback"](progress)

    solution = solver.solve(**options | {"callback": record})
    if solution.basis is not None and engine.is_loaded:
        last = visits.get(solution.iterations)
        visits[solution.iterations] = _Visit(
            _PHASES[native.current_phase(engine)],
            solution.basis._status,
            None if last is None else last.candidate,
        )
    return list(visits.values()), solution


def variable_names(problem: Problem) -> tuple[str, ...]:
    """The columns', then the rows'. A row that has a column's name is marked, so that all differ."""
    names = list(labels(problem.col_names, "C", problem.num_cols))
    for name in labels(problem.row_names, "R", problem.num_rows):
        while name in names:
            name += " (row)"
        names.append(name)
    return tuple(names)


def _steps(problem: Problem, names: tuple[str, ...], visits: list[_Visit], end: Status) -> tuple[Step, ...]:
    n = problem.num_cols
    lower, upper = stacked_bounds(problem)
    costs = np.concatenate([problem.c, np.zeros(problem.num_rows)])
    statuses = [_on_finite_bounds(visit.statuses, lower, upper) for visit in visits]
    steps = []
    basic: list[int] = []
    for k, (visit, status) in enumerate(zip(visits, statuses, strict=True)):
        basis = Basis(status[:n], status[n:])
        basic = _keep_places(basic, np.flatnonzero(status == BasisStatus.basic).tolist())
        tableau = _tableau(problem, basis, basic)
        values = np.where(status == BasisStatus.lower, lower, np.where(status == BasisStatus.upper, upper, 0))
        values[basic] = 0.0 - tableau @ values
        flipped: list[int] = []
        if k + 1 < len(visits):
            entering, leaving, flipped = _move(status, statuses[k + 1], lower < upper)
        else:
            entering = visit.candidate if end == Status.unbounded else None
            leaving = visit.candidate if (end, visit.phase) == (Status.infeasible, "dual phase 2") else None
        steps.append(
            Step(
                phase=visit.phase,
                basis=basis,
                basic=tuple(names[j] for j in basic),
                x=values[:n],
                row_activity=values[n:],
                objective=float(costs @ values + problem.offset),
                infeasibility=float(np.maximum(np.maximum(lower - values, values - upper), 0).sum()),
                reduced_costs=costs - costs[basic] @ tableau,
                tableau=tableau,
                entering=None if entering is None else names[entering],
                leaving=None if leaving is None else names[leaving],
                flipped=tuple(names[j] for j in flipped),
            )
        )
    return tuple(steps)


def _on_finite_bounds(
    statuses: bytes, lower: NDArray[np.float64], upper: NDArray[np.float64]
) -> NDArray[np.int8]:
    """Move nonbasic variables off the bounds that exist only in the subproblem of dual phase 1."""
    status = np.frombuffer(statuses, np.int8)
    has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
    return np.select(
        [status == BasisStatus.basic, has_upper & ((status == BasisStatus.upper) | ~has_lower), has_lower],
        [BasisStatus.basic, BasisStatus.upper, BasisStatus.lower],
        BasisStatus.zero,
    ).astype(np.int8)


def _keep_places(old: list[int], new: list[int]) -> list[int]:
    """The new basic variables, with the one that entered in the row of the one that left."""
    entered = (j for j in new if j not in old)
    return [j if j in new else next(entered) for j in old] or new


def _tableau(problem: Problem, basis: Basis, basic: list[int]) -> NDArray[np.float64]:
    """From factors of its own, since a solve with the traced engine's would alter its choices."""
    solver = Solver(problem, basis=basis)
    tableau = np.zeros((problem.num_rows, problem.num_cols + problem.num_rows))
    for row, variable in zip(tableau, basic, strict=True):
        row += solver.tableau_row(variable)
    tableau[:, basic] = np.eye(len(basic))
    return tableau


def _move(
    before: NDArray[np.int8], after: NDArray[np.int8], can_move: NDArray[np.bool_]
) -> tuple[int | None, int | None, list[int]]:
    """The variables that enter, leave and flip. A restart or a repair is no exchange, and names neither."""
    was_basic, is_basic = before == BasisStatus.basic, after == BasisStatus.basic
    entered, left = np.flatnonzero(is_basic & ~was_basic), np.flatnonzero(was_basic & ~is_basic)
    flipped = np.flatnonzero(~was_basic & ~is_basic & (before != after) & can_move).tolist()
    return (int(entered[0]), int(left[0]), flipped) if len(entered) == 1 else (None, None, flipped)
