"""A solver for CVXPY: ``problem.solve(solver=CySimplex())``."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._api.extras import needs_extra
from .._api.options import DEFAULTS, updated
from .._api.version import __version__
from ..problem import Problem
from ..solution import Solution, StartWarning, Status
from ..solver import Solver
from ._restart import restarted

with needs_extra("cvxpy"):
    from cvxpy import settings
    from cvxpy.error import SolverError
    from cvxpy.reductions import solution as cvxpy_solution
    from cvxpy.reductions.solvers import utilities
    from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

__all__ = ["CySimplex"]

# Any other outcome is a limit.
_STATUSES = {
    Status.optimal: settings.OPTIMAL,
    Status.infeasible: settings.INFEASIBLE,
    Status.unbounded: settings.UNBOUNDED,
    Status.numerical_error: settings.SOLVER_ERROR,
}

# CVXPY reads this option while it compiles, and then passes it on with the solver's own.
_COMPILER_OPTION = "use_quad_obj"
_GIVEN_VALUES = "given_values"  # our key in CVXPY's data


class _LastSolve(NamedTuple):
    solver: Solver
    integer_point: NDArray[np.float64] | None


class CySimplex(ConicSolver):  # type: ignore[misc]
    """Solves a CVXPY problem that reduces to an LP, to a MIP, or to a QP without integer variables.

    The options are those of `cysimplex.solve`, and keywords of ``problem.solve`` override them. Give
    ``method`` here, because CVXPY keeps that keyword for itself. ``solver_stats.extra_stats`` is the
    `Solution`.
    """

    MIP_CAPABLE = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS
    BOUNDED_VARIABLES = True

    def __init__(self, **options: Any) -> None:
        super().__init__()
        updated(DEFAULTS, options)  # A mistake is reported where it is made.
        self._options = options

    # CVXPY drops its compiled problem and the warm start unless the solver equals the previous one.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, CySimplex) and type(other) is type(self) and other._options == self._options

    def __hash__(self) -> int:
        return hash(type(self))

    def name(self) -> str:
        """The name in ``solver_stats.solver_name``."""
        return "CYSIMPLEX"

    def import_solver(self) -> None:
        """The solver is imported with this module."""

    def supports_quad_obj(self) -> bool:
        """CVXPY then passes a quadratic objective as a matrix, and not as a cone."""
        return True

    def cite(self, data: dict[str, Any]) -> str:
        """A BibTeX entry."""
        return f"@misc{{cysimplex,\n  title = {{cysimplex}},\n  note = {{Version {__version__}}}\n}}"

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any] | None,
        solver_cache: dict[str, Any] | None = None,
    ) -> Solution:
        """Called by CVXPY: solve the compiled problem, from where the last solve ended if there was one."""
        options = {"verbose": bool(verbose)} | self._options | (solver_opts or {})
        options.pop(_COMPILER_OPTION, None)
        cache = {} if solver_cache is None else solver_cache
        problem = _problem(data)
        if problem.Q is not None and problem.integer is not None and not options.get("relax"):
            raise SolverError(
                "cysimplex cannot solve a problem with both integer variables and a quadratic objective Q; "
                "relax=True solves it without the integrality"
            )
        last = cache.get(self.name()) if warm_start else None
        solver = Solver(problem) if last is None else restarted(last.solver, problem)
        point = last.integer_point if last is not None else None
        is_search = problem.is_discrete and not options.get("relax")
        if is_search and warm_start and options.get("start") is None:
            solution = _search_from(data[_GIVEN_VALUES] if point is None else point, solver, options)
        else:
            solution = solver.solve(**options)
        if is_search and solution.x is not None:
            point = solution.x
        cache[self.name()] = _LastSolve(solver, point)
        return solution

    def invert(self, solution: Solution, inverse_data: Any) -> Any:
        """Called by CVXPY: the solution in its own terms."""
        status = _STATUSES.get(solution.status, settings.USER_LIMIT)
        stats = {
            settings.SOLVE_TIME: solution.stats.seconds,
            settings.NUM_ITERS: solution.iterations,
            settings.EXTRA_STATS: solution,
        }
        duals = {}
        multipliers = solution.dual_ray if solution.status is Status.infeasible else solution.row_duals
        if multipliers is not None:
            # CVXPY's Lagrangian adds y'(Ax - b), so its y is minus the objective's rate of change with b.
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            duals = utilities.get_dual_values(0.0 - multipliers, utilities.extract_dual_value, constraints)
        if status not in settings.SOLUTION_PRESENT:
            return cvxpy_solution.failure_solution(status, stats, duals)
        if solution.x is None or solution.objective is None:
            # CVXPY demands values at a limit, though no feasible point may be known.
            objective, x = np.nan, np.full(inverse_data["num_cols"], np.nan)
        else:
            objective, x = solution.objective, solution.x.copy()
        return cvxpy_solution.Solution(status, objective, {inverse_data[self.VAR_ID]: x}, duals, stats)

    def apply(self, problem: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Called by CVXPY: the compiled problem, with its offset and its integer variables."""
        data, inverse_data = super().apply(problem)
        data[settings.OFFSET] = inverse_data[settings.OFFSET]
        data[settings.BOOL_IDX] = [int(index[0]) for index in problem.x.boolean_idx]
        data[settings.INT_IDX] = [int(index[0]) for index in problem.x.integer_idx]
        if data[settings.BOOL_IDX] or data[settings.INT_IDX]:
            data[_GIVEN_VALUES] = _given_values(problem)
        inverse_data["num_cols"] = problem.x.size
        return data, inverse_data


def _given_values(compiled: Any) -> NDArray[np.float64]:
    """The variables' ``value`` by column, or NaN where there is none."""
    values = np.full(compiled.x.size, np.nan)
    for variable in compiled.variables:
        if variable.value is not None:
            first = compiled.var_id_to_col[variable.id]
            values[first : first + variable.size] = np.ravel(variable.value, order="F")
    return values


def _search_from(start: NDArray[np.float64], solver: Solver, options: dict[str, Any]) -> Solution:
    """CVXPY starts warm by default, so a start that does not fit is no mistake of the user's."""
    if np.isnan(start).all():
        return solver.solve(**options)
    with warnings.catch_warnings():
        if not options["verbose"]:
            warnings.simplefilter("ignore", StartWarning)
        return solver.solve(**options | {"start": start})


def _problem(data: dict[str, Any]) -> Problem:
    """CVXPY's form is to minimise, with equations Ax = b first and then inequalities Ax <= b."""
    costs, rhs = data[settings.C], data[settings.B]
    is_equation = np.arange(len(rhs)) < data[ConicSolver.DIMS].zero
    lower, upper = np.full(len(costs), -np.inf), np.full(len(costs), np.inf)
    for bounds, key in (lower, settings.LOWER_BOUNDS), (upper, settings.UPPER_BOUNDS):
        if data[key] is not None:
            bounds[:] = data[key]
    boolean = data[settings.BOOL_IDX]
    lower[boolean], upper[boolean] = np.maximum(lower[boolean], 0), np.minimum(upper[boolean], 1)
    integer = np.zeros(len(costs), bool)
    integer[boolean + data[settings.INT_IDX]] = True
    row_lower, offset = np.where(is_equation, rhs, -np.inf), float(data[settings.OFFSET])
    # CVXPY accepts a matrix that is only nearly symmetric, and x'Px depends on its symmetric part alone.
    P = data.get(settings.P)
    Q = None if P is None else P / 2 + P.T / 2
    return Problem(costs, data[settings.A], row_lower, rhs, lower, upper, offset, integer=integer, Q=Q)
