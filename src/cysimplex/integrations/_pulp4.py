"""How PuLP 4 calls a solver: in steps that end with statistics, and with a list of edits for a re-solve.

A variable's id is its column, and a constraint's is its row.
"""

from math import isfinite
from operator import attrgetter
from typing import Any

from .._api.extras import needs_extra
from ..solution import Solution, Status
from ..solver import Solver
from ._idle_columns import resting_bounds
from ._ordered_sets import ordered_set
from ._pulp_model import assign_values, columns_of, gather, objective_of, problem_of, run
from ._pulp_options import settings_of
from ._rows import Rows

with needs_extra("pulp"):
    import pulp

# The members of pulp.LpSolveStatus.
_STATUSES = {
    Status.optimal: "Optimal",
    Status.infeasible: "Infeasible",
    Status.unbounded: "Unbounded",
    Status.time_limit: "TimeLimit",
    Status.iteration_limit: "IterationLimit",
    Status.objective_limit: "GapLimit",
    Status.node_limit: "NodeLimit",
    Status.interrupted: "Interrupted",
    Status.numerical_error: "NumericalError",
}
_column = attrgetter("id")
# This class, which brings re-solves, is new in PuLP 4.3.
_CAN_RESOLVE = hasattr(pulp, "LpSolver_API")
_Base: Any = pulp.LpSolver_API if _CAN_RESOLVE else pulp.LpSolver


class SolverModel:
    """What ``model.solverModel`` is for as long as it is re-solved. It reads as its last `Solution`."""

    def __init__(self, solver: Solver) -> None:
        self.solver = solver
        self.solution: Solution | None = None
        self._idle: set[int] = set()

    def rest_idle_columns(self, variables: list[Any], used: list[int]) -> None:
        """PuLP keeps a variable that nothing mentions. It is fixed until something does."""
        idle = set(range(len(variables))).difference(used)
        if cols := sorted(idle | self._idle):
            columns = [
                (*resting_bounds(x.lowBound, x.upBound, x.cat == pulp.LpInteger), False)
                if x.id in idle
                else (x.lowBound, x.upBound, x.cat == pulp.LpInteger)
                for x in map(variables.__getitem__, cols)
            ]
            lower, upper, integer = zip(*columns, strict=True)
            self.solver.set_col_bounds(cols, lower, upper)
            self.solver.set_integer(cols, integer)
        self._idle = idle

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.solution, name)

    def __repr__(self) -> str:
        return f"<SolverModel: {self.solution!r}>"


class SolverForPulp4(_Base):  # type: ignore[misc]
    def actualSolve(self, lp: Any, **options: Any) -> Any:
        start = pulp.apis.core.clocks()
        self.buildSolverModel(lp)
        self.callSolver(lp, **options)
        return self.buildStats(
            lp, *self.findSolutionValues(lp), start=start, best_bound=self.findBestBound(lp)
        )

    def buildSolverModel(self, lp: Any) -> None:
        sets = [
            ordered_set(kind, [j for j, _ in members], [weight for _, weight in members], name)
            for kind, name, members in lp._model.sos_export()
            if members
        ]
        lp.solverModel = SolverModel(Solver(problem_of(lp, lp.variables(), _column, sets)))
        if _CAN_RESOLVE:
            self._start_tracking(lp)

    def callSolver(self, lp: Any, *, changes: Any = None, **options: Any) -> None:
        model, variables = lp.solverModel, lp.variables()
        model.rest_idle_columns(variables, lp._model.used_variable_ids())
        model.solution = run(model.solver, variables, settings_of(self, options))

    def findSolutionValues(self, lp: Any, result: Any = None) -> tuple[Any, bool]:
        solution = lp.solverModel.solution
        assign_values(solution, lp.variables(), lp.constraints())
        has_solution = solution.x is not None and solution.status is not Status.unbounded
        return pulp.LpSolveStatus[_STATUSES[solution.status]], has_solution

    def findBestBound(self, lp: Any) -> float | None:
        bound: float | None = lp.solverModel.solution.bound
        return bound if bound is not None and isfinite(bound) else None

    def canUpdate(self, lp: Any) -> bool:
        return True

    def applyChanges(self, lp: Any, changes: Any) -> None:
        solver: Solver = lp.solverModel.solver
        variables, constraints = lp.variables(), lp.constraints()
        old_entries, new_entries = self._split_coefficients(lp, changes, solver.num_cols)
        if changes.new_cols:
            transposed = Rows()
            for j in changes.new_cols:
                rows, values = new_entries.get(j, ((), ()))
                transposed.add(rows, values, None, None)
            lower, upper, integer = columns_of([variables[j] for j in changes.new_cols])
            solver.add_cols(0.0, transposed.matrix(solver.num_rows).T, lower, upper, integer=integer)
        if changes.new_rows:
            new = gather((constraints[i] for i in changes.new_rows), _column)
            solver.add_rows(new.matrix(len(variables)), new.lower, new.upper)
        for i, j, value in old_entries:
            solver.set_coefficient(i, j, value)
        if changes.row_bounds:
            changed = [constraints[i] for i in changes.row_bounds]
            lower, upper = [row.getLb() for row in changed], [row.getUb() for row in changed]
            solver.set_row_bounds(changes.row_bounds, lower, upper)
        if cols := sorted({*changes.var_bounds, *changes.var_category}):
            lower, upper, integer = columns_of([variables[j] for j in cols])
            solver.set_col_bounds(cols, lower, upper)
            solver.set_integer(cols, integer)
        if changes.objective_replaced or changes.obj_coeffs or changes.sense_changed or changes.new_cols:
            costs, offset = objective_of(lp, len(variables), _column)
            solver.set_objective(costs, maximize=lp.sense == pulp.LpMaximize, offset=offset)
