"""A replacement for scipy.optimize.linprog."""

import threading
import warnings
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..._api.intake import MatrixLike
from ..._api.intake.tables import any_table
from ..._api.options import DEFAULTS, Options
from ..._core.bindings.native import Engine
from ...basis import Basis
from ...problem import Problem
from ...solution import Status
from ...solver import solve
from .inputs import DEFAULT_BOUNDS, check_guess, read_problem
from .options import LEGACY_METHODS, METHODS, translate_options
from .presolve import default_presolve, has_contradicted_column
from .result import Answer, as_result, result_type
from .tables import matched

if TYPE_CHECKING:
    from scipy.optimize import OptimizeResult

_USUAL_OPTIONS = {
    (method, presolve): DEFAULTS | {"method": method, "presolve": presolve}
    for method in METHODS.values()
    for presolve in (True, "auto")
}
_SEARCH_OPTIONS = frozenset({"absolute_gap", "gap", "node_limit"})  # they change nothing for an LP
_STATUSES = tuple(Status)  # in the order of the engine's enumeration


def linprog(
    c: ArrayLike,
    A_ub: MatrixLike = None,
    b_ub: ArrayLike | None = None,
    A_eq: MatrixLike = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = DEFAULT_BOUNDS,
    method: str = "highs",
    callback: "Callable[[OptimizeResult], object] | None" = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
    *,
    basis: Basis | None = None,
) -> "OptimizeResult":
    """Minimise ``c @ x`` subject to ``A_ub @ x <= b_ub``, ``A_eq @ x == b_eq`` and the bounds.

    The arguments, errors, status codes and result are those of `scipy.optimize.linprog`. Unlike SciPy,
    it matches arguments from pandas by label: ``x`` is in the order of `c`, and the rows in their matrix's.

    Parameters
    ----------
    bounds
        One (min, max) pair for all the variables, or a pair for each. None is no bound.
    method
        Any of SciPy's names. "highs" leaves the choice to this package's solver. "highs-ipm" and
        "interior-point" run its interior point with crossover, and the others its simplex method.
    callback
        Refused under the "highs" methods, as in SciPy. Under the others it is called once, at the end.
    options
        By SciPy's and HiGHS's names. An unknown name or a bad value warns, and is ignored.
    x0
        Checked, and not used: `basis` gives a warm start.
    integrality
        For each variable, or for all: 0 continuous, 1 integer, 2 semi-continuous (zero or within its
        bounds) or 3 semi-integer. Methods other than "highs" warn and relax.
    basis
        Where to start: the ``basis`` of a result with the same numbers of constraints and variables.

    Returns
    -------
    scipy.optimize.OptimizeResult
        With SciPy's fields and ``basis``, whose rows are those of A_ub and then those of A_eq.
    """
    name = method.lower()
    if name not in METHODS:
        raise ValueError(f"Unknown solver '{method}'")
    if x0 is not None and name != "revised simplex":
        _warn("x0 is used only when method is 'revised simplex'. Pass `basis` for a warm start.")
    if integrality is not None and not np.any(integrality):
        integrality = None
    if integrality is not None and name != "highs":
        _warn("Only `method='highs'` supports integer constraints. Ignoring `integrality`.")
        integrality = None
    if any_table(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality):
        c, A_ub, b_ub, A_eq, b_eq, bounds, integrality = matched(
            c, A_ub, b_ub, A_eq, b_eq, bounds, integrality
        )
    problem, b_ub, b_eq = read_problem(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality)
    if x0 is not None:
        check_guess(x0, problem.num_cols)
    if callback is not None and name not in LEGACY_METHODS:
        raise NotImplementedError(f"Method '{method}' does not support the callback interface.")

    chosen, complaints = translate_options(options, name) if options else ({}, [])
    for complaint in complaints:
        _warn(complaint)
    answer = _solve(problem, METHODS[name], chosen, basis)
    result: OptimizeResult = as_result(answer, problem, b_ub, b_eq)
    if callback is not None and answer.status is Status.optimal:
        callback(result_type()(result, phase=2, complete=True))
    return result


def _warn(message: str) -> None:
    from scipy.optimize import OptimizeWarning

    warnings.warn(message, OptimizeWarning, stacklevel=3)


def _solve(problem: Problem, method: str, options: Options, basis: Basis | None) -> Answer:
    presolve = options.get("presolve", default_presolve(problem))
    if presolve and basis is None and not problem.is_discrete:
        tolerance = (options if "primal_tolerance" in options else DEFAULTS)["primal_tolerance"]
        if has_contradicted_column(problem, tolerance):
            return Answer(Status.infeasible, 0, None, None, None, None, None, None)
        if not options or options.keys() <= _SEARCH_OPTIONS:
            return _solve_with_defaults(problem, _USUAL_OPTIONS[method, presolve])
    solution = solve(problem, **{"method": method} | options | {"presolve": presolve, "basis": basis})
    *fields, _ = Answer._fields
    return Answer._make([*(getattr(solution, field) for field in fields), solution.stats.crossover_pivots])


def _solve_with_defaults(problem: Problem, options: Options) -> Answer:
    """Straight to the engine: a Solver and a Solution would be a large part of a tiny solve's time."""
    watch_signals = threading.current_thread() is threading.main_thread()
    outcome, _, values, counts = Engine(problem).solve(options, None, watch_signals)
    objective, x, activity, row_duals, reduced_costs, statuses = values[:6]
    basis = None if statuses is None else Basis._trusted(statuses, problem.num_cols)
    (dual, primal), (interior, _, crossover_pivots) = counts[2:4], counts[10:13]
    status, iterations = _STATUSES[outcome], dual + primal + interior
    return Answer(
        status,
        iterations,
        objective,
        x,
        activity,
        row_duals,
        reduced_costs,
        basis,
        None,
        None,
        0,
        crossover_pivots,
    )
