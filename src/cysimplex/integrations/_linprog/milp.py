"""A replacement for scipy.optimize.milp."""

import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ...solution import Solution, Status
from ...solver import solve
from .milp_inputs import read_problem
from .options import translate_options
from .result import CODES_AND_MESSAGES, result_type

if TYPE_CHECKING:
    from scipy.optimize import OptimizeResult

# SciPy's messages go on with HiGHS's number for the status, and its callers and its tests look for that.
_HIGHS_NUMBERS = {
    Status.numerical_error: 4,
    Status.optimal: 7,
    Status.infeasible: 8,
    Status.unbounded: 10,
    Status.objective_limit: 11,
    Status.time_limit: 13,
    Status.iteration_limit: 14,
    Status.node_limit: 14,
    Status.interrupted: 17,
}


def milp(
    c: ArrayLike,
    *,
    integrality: ArrayLike | None = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
) -> "OptimizeResult":
    """Minimise ``c @ x`` subject to ``lb <= A @ x <= ub``, the bounds and integrality.

    The arguments, errors, status codes and result are those of `scipy.optimize.milp`. Unlike SciPy, it
    matches arguments from pandas by label, and ``x`` is in the order of `c`.

    Parameters
    ----------
    integrality
        For each variable, or for all: 0 continuous, 1 integer, 2 semi-continuous (zero or within its
        bounds) or 3 semi-integer.
    bounds
        A `scipy.optimize.Bounds`, or its arguments ``(lb, ub)``. By default no variable is negative.
    constraints
        A `scipy.optimize.LinearConstraint`, its arguments ``(A, lb, ub)``, or a sequence of either.
    options
        "disp", "presolve", "node_limit", "time_limit" and "mip_rel_gap", and those of `linprog`. An
        unknown name or a bad value warns, and is ignored.

    Returns
    -------
    scipy.optimize.OptimizeResult
        With SciPy's fields.
    """
    problem = read_problem(c, integrality, bounds, constraints)
    chosen, complaints = translate_options(options or {}, "milp")
    for complaint in complaints:
        warnings.warn(complaint, RuntimeWarning, stacklevel=2)
    result: OptimizeResult = _as_result(solve(problem, **chosen))
    return result


def _as_result(solution: Solution) -> Any:
    status = solution.status
    # SciPy counts nodes as iterations.
    code, message = CODES_AND_MESSAGES[Status.iteration_limit if status is Status.node_limit else status]
    x = None if status is Status.unbounded else solution.x
    is_of_search = x is not None and solution.bound is not None
    return result_type()(
        status=code,
        message=f"{message} (HiGHS Status {_HIGHS_NUMBERS[status]}: equivalent to cysimplex's {status})",
        success=code == 0,
        x=x,
        fun=None if x is None else solution.objective,
        mip_node_count=solution.nodes if is_of_search else None,
        mip_dual_bound=solution.bound if is_of_search else None,
        mip_gap=solution.gap if is_of_search else None,
    )
