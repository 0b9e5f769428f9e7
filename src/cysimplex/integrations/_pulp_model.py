"""A PuLP model as a Problem, and a Solution as its values. This much is the same in PuLP 3 and 4."""

from collections.abc import Callable, Iterable, Sequence
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._api.extras import needs_extra
from ..problem import Problem
from ..solution import Solution
from ..solver import Solver
from ..sos import SOS
from ._log_file import solve_with_log_file
from ._pulp_options import Settings
from ._rows import Rows

with needs_extra("pulp"):
    import pulp

# The column of a variable.
Column = Callable[[Any], int]


def gather(constraints: Iterable[Any], column: Column) -> Rows:
    rows = Rows()
    for row in constraints:
        terms = list(row.items())
        rows.add([column(x) for x, _ in terms], [a for _, a in terms], row.getLb(), row.getUb())
    return rows


def objective_of(lp: Any, num_cols: int, column: Column) -> tuple[NDArray[np.float64], float]:
    """The costs and the offset."""
    objective, costs = lp.objective, np.zeros(num_cols)
    if objective is None:
        return costs, 0.0
    for variable, cost in objective.items():
        costs[column(variable)] = cost
    return costs, objective.constant


def columns_of(variables: Sequence[Any]) -> tuple[list[float | None], list[float | None], list[bool]]:
    """The lower bounds, the upper bounds, and whether each is integer."""
    lower, upper = [x.lowBound for x in variables], [x.upBound for x in variables]
    return lower, upper, [x.cat == pulp.LpInteger for x in variables]


def problem_of(lp: Any, variables: Sequence[Any], column: Column, sets: Sequence[SOS]) -> Problem:
    costs, offset = objective_of(lp, len(variables), column)
    rows = gather(lp.constraints(), column)
    lower, upper, integer = columns_of(variables)
    return Problem(
        *(costs, rows.matrix(len(variables)), rows.lower, rows.upper, lower, upper),
        offset=offset,
        maximize=lp.sense == pulp.LpMaximize,
        integer=integer,
        name=lp.name,
        sos=sets,
    )


def run(solver: Solver, variables: Sequence[Any], settings: Settings) -> Solution:
    options, problem = settings.options, solver.problem
    if settings.warm_start and problem.is_discrete and not options["relax"]:
        # A fixed column, such as the dummy that PuLP adds to a constant objective, may hold a stale value.
        values = {
            j: variables[j].varValue for j in np.flatnonzero(problem.col_lower < problem.col_upper).tolist()
        }
        if start := {j: value for j, value in values.items() if value is not None}:
            options = {"start": start} | options
    return solve_with_log_file(solver.solve, problem, settings.log_path, options)


def assign_values(solution: Solution, variables: Sequence[Any], constraints: Sequence[Any]) -> None:
    """What this solve did not find is cleared, so that nothing is left from an earlier one."""
    slacks = None
    if solution.row_activity is not None:
        # As with CBC, the slack is the right-hand side less the activity, whatever the row's sense.
        slacks = np.array([-row.constant for row in constraints], np.float64) - solution.row_activity
    for components, attribute, vector in (
        (variables, "varValue", solution.x),
        (variables, "dj", solution.reduced_costs),
        (constraints, "slack", slacks),
        (constraints, "pi", solution.row_duals),
    ):
        if vector is not None:
            for component, value in zip(components, vector.tolist(), strict=True):
                setattr(component, attribute, value)
            continue
        for component in components:
            setattr(component, attribute, None)
            if getattr(component, attribute) is not None:  # PuLP 4 ignores None, except as a varValue.
                setattr(component, attribute, nan)
