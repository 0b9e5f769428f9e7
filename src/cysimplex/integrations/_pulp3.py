"""How PuLP 3 calls a solver: the sets are dictionaries, and the model keeps the status."""

from typing import Any

from .._api.extras import needs_extra
from ..solution import Solution, Status
from ..solver import Solver
from ..sos import SOS
from ._ordered_sets import ordered_set
from ._pulp_model import assign_values, problem_of, run
from ._pulp_options import settings_of

with needs_extra("pulp"):
    import pulp


class SolverForPulp3(pulp.LpSolver):  # type: ignore[misc]
    def actualSolve(self, lp: Any, **options: Any) -> int:
        settings = settings_of(self, options)
        variables = list(lp.variables())
        # By identity, because == on PuLP's variables builds a constraint.
        columns = {id(variable): j for j, variable in enumerate(variables)}
        sets = _ordered_sets(lp, variables, columns)
        problem = problem_of(lp, variables, lambda variable: columns[id(variable)], sets)
        solution = run(Solver(problem), variables, settings)
        assign_values(solution, variables, lp.constraints())
        lp.solverModel = solution
        lp.assignStatus(*_statuses(solution))
        return int(lp.status)


def _ordered_sets(lp: Any, variables: list[Any], columns: dict[int, int]) -> list[SOS]:
    """A variable that is only in a set is not among the model's, so it is appended here."""
    if not lp.sos1 and not lp.sos2:
        return []
    by_name = {variable.name: j for j, variable in enumerate(variables)}

    def column(member: Any) -> int:
        if id(member) in columns:
            return columns[id(member)]
        # The sets of a model that went through toDict hold copies of its variables.
        if member.name not in by_name:
            by_name[member.name] = len(variables)
            variables.append(member)
        return by_name[member.name]

    return [
        ordered_set(kind, list(map(column, members)), list(members.values()), name)
        for kind, sets in ((1, lp.sos1), (2, lp.sos2))
        for name, members in sets.items()
        if members
    ]


def _statuses(solution: Solution) -> tuple[int, int]:
    """The model's status and its solution's."""
    proved = {
        Status.optimal: (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
        Status.infeasible: (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
        Status.unbounded: (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
    }
    found = pulp.LpSolutionNoSolutionFound if solution.x is None else pulp.LpSolutionIntegerFeasible
    stopped = pulp.LpStatusUndefined if solution.status is Status.numerical_error else pulp.LpStatusNotSolved
    return proved.get(solution.status, (stopped, found))
