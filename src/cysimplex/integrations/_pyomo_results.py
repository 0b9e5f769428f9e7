"""A Solution as Pyomo's results, and as the values and suffixes of a model."""

import logging
from collections.abc import Iterable
from math import inf
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._api.extras import needs_extra
from ..solution import Solution, Status
from ._pyomo_model import Snapshot

with needs_extra("pyomo"):
    from pyomo import environ, opt
    from pyomo.core.base.PyomoModel import ModelSolutions
    from pyomo.core.base.suffix import active_import_suffix_generator
    from pyomo.core.kernel import suffix as kernel_suffix
    from pyomo.core.kernel.block import IBlock
    from pyomo.core.staleflag import StaleFlagManager

_Condition, _Health = opt.TerminationCondition, opt.SolverStatus
_STATUSES = {
    Status.optimal: (_Condition.optimal, _Health.ok),
    Status.infeasible: (_Condition.infeasible, _Health.warning),
    Status.unbounded: (_Condition.unbounded, _Health.warning),
    Status.time_limit: (_Condition.maxTimeLimit, _Health.aborted),
    Status.iteration_limit: (_Condition.maxIterations, _Health.aborted),
    Status.objective_limit: (_Condition.minFunctionValue, _Health.aborted),
    Status.node_limit: (_Condition.maxEvaluations, _Health.aborted),
    Status.interrupted: (_Condition.userInterrupt, _Health.aborted),
    Status.numerical_error: (_Condition.solverFailure, _Health.error),
}

SUFFIXES = "dual", "rc", "slack"

# Pyomo shows the warnings of its own loggers, and users silence them there.
logger = logging.getLogger("pyomo.solvers")

Pairs = list[tuple[Any, float]]


class Answer(NamedTuple):
    """A solution, with the model as it was when solved."""

    snapshot: Snapshot
    solution: Solution

    @property
    def has_point(self) -> bool:
        return self.solution.x is not None and self.solution.status is not Status.unbounded

    def pairs(self, kind: str) -> Pairs | None:
        """Each component with its "value" or its suffix of this name. None if the solve found none."""
        if not self.has_point:
            return None
        snapshot, solution = self
        components = snapshot.variables if kind in ("value", "rc") else snapshot.constraints
        vectors = {"value": solution.x, "rc": solution.reduced_costs, "dual": solution.row_duals}
        vector = self._slacks() if kind == "slack" else vectors[kind]
        return None if vector is None else list(zip(components, vector.tolist(), strict=True))

    def _slacks(self) -> NDArray[np.float64] | None:
        """The bound less the activity. Of two bounds, Pyomo's other solvers take the farther."""
        problem, activity = self.snapshot.problem, self.solution.row_activity
        if activity is None:
            return None
        up, down = problem.row_upper - activity, problem.row_lower - activity
        return np.where(np.isinf(down) | (np.isfinite(up) & (up > -down)), up, down)


def summary(answer: Answer, solver_name: str) -> Any:
    """Pyomo's ``SolverResults``, without the point."""
    (problem, variables, _, objective), solution = answer
    results = opt.SolverResults()
    results.solver.name = solver_name
    results.solver.termination_condition, results.solver.status = _STATUSES[solution.status]
    results.solver.message = results.solver.termination_message = solution.message
    results.solver.wallclock_time = solution.stats.seconds
    results.solver.iterations = solution.iterations
    if solution.bound is not None:
        search = results.solver.statistics.branch_and_bound
        search.number_of_bounded_subproblems = search.number_of_created_subproblems = solution.nodes
        if solution.status is Status.numerical_error and solution.x is not None:
            results.solver.status = _Health.warning  # Pyomo loads no point after an error.
    results.problem.name = problem.name
    results.problem.sense = environ.maximize if problem.maximize else environ.minimize
    results.problem.number_of_objectives = int(objective is not None)
    results.problem.number_of_constraints = problem.num_rows
    results.problem.number_of_variables = problem.num_cols
    if problem.integer is not None:
        integers = [variables[j] for j in np.flatnonzero(problem.integer)]
        results.problem.number_of_integer_variables = len(integers)
        results.problem.number_of_binary_variables = sum(variable.is_binary() for variable in integers)
        results.problem.number_of_continuous_variables = problem.num_cols - len(integers)
    results.problem.number_of_nonzeros = problem.num_nonzeros
    results.problem.lower_bound, results.problem.upper_bound = _objective_bounds(solution, problem.maximize)
    return results


def _objective_bounds(solution: Solution, maximize: bool) -> tuple[float, float]:
    """The optimum lies between the bound, from the duals or the search, and what a feasible point attains."""
    proved, attained = (inf, -inf) if maximize else (-inf, inf)
    if solution.objective is not None and solution.status is not Status.unbounded:
        if solution.status in (Status.optimal, Status.objective_limit):
            proved = solution.objective
        if solution.status is not Status.objective_limit:
            attained = solution.objective
    if solution.bound is not None:
        proved = solution.bound
    return (attained, proved) if maximize else (proved, attained)


def add_point(results: Any, answer: Answer, model: Any, use_names: bool) -> None:
    snapshot, solution = answer
    symbols = environ.SymbolMap(environ.NameLabeler() if use_names else environ.NumericLabeler("x"))
    point = opt.Solution()
    point._cuid = False  # Its keys are labels.
    is_optimal = solution.status is Status.optimal
    point.status = opt.SolutionStatus.optimal if is_optimal else opt.SolutionStatus.stoppedByLimit
    if solution.bound is not None and solution.objective is not None:
        point.gap = abs(solution.objective - solution.bound)  # Pyomo's is absolute.
    if snapshot.objective is not None:
        point.objective[symbols.getSymbol(snapshot.objective)] = {"Value": solution.objective}
    # A kernel model refuses a value for a fixed variable, and Pyomo expects nothing of a row without bounds.
    is_free = np.isinf(snapshot.problem.row_lower) & np.isinf(snapshot.problem.row_upper)
    left_out = {id(snapshot.constraints[i]) for i in np.flatnonzero(is_free)}
    left_out.update(id(variable) for variable in snapshot.variables if variable.fixed)
    for kind in "value", *SUFFIXES:
        of_variables = kind in ("value", "rc")
        entries, key = point.variable if of_variables else point.constraint, kind.capitalize()
        for component, number in answer.pairs(kind) or ():
            if id(component) not in left_out:
                entries.setdefault(symbols.getSymbol(component), {})[key] = number
    results.solution.insert(point)
    # Where each kind of model looks for the symbols.
    if isinstance(model, IBlock):
        point.symbol_map = symbols
    else:
        results._smap = symbols


def load_results(results: Any, model: Any) -> None:
    if isinstance(model, IBlock):
        model.load_solution(results.solution(0))
    else:
        if not hasattr(model, "solutions"):  # A block, unlike a model, starts without one.
            model.solutions = ModelSolutions(model)
        model.solutions.load_from(results)
    results.solution.clear()


def load_answer(answer: Answer, model: Any) -> None:
    """What `load_results` does to the variables and suffixes, without the detour through labels."""
    StaleFlagManager.mark_all_as_stale()
    load_values(answer.pairs("value") or ())
    if isinstance(model, IBlock):
        found = kernel_suffix.import_suffix_generator(model, descend_into=False)
        suffixes = {suffix.storage_key: suffix for suffix in found}
    else:
        suffixes = dict(active_import_suffix_generator(model))
    for name, suffix in suffixes.items():
        suffix.clear()
        if name in SUFFIXES:
            suffix.update(answer.pairs(name) or ())


def load_values(pairs: Iterable[tuple[Any, float]]) -> None:
    for variable, value in pairs:
        if not variable.fixed:
            variable.set_value(value, skip_validation=True)
    StaleFlagManager.mark_all_as_stale(delayed=True)


def load_suffix(model: Any, name: str, pairs: Pairs) -> None:
    """The model gets the suffix if it has none."""
    if not hasattr(model, name):
        kind = kernel_suffix.suffix if isinstance(model, IBlock) else environ.Suffix
        setattr(model, name, kind(direction=kind.IMPORT))
    getattr(model, name).update(pairs)
