"""The answer to a solve, as SciPy's OptimizeResult."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...basis import Basis
from ...problem import Problem
from ...solution import Status
from .inputs import Vector

CODES_AND_MESSAGES = {
    Status.optimal: (0, "Optimization terminated successfully."),
    Status.time_limit: (1, "Time limit reached."),
    Status.iteration_limit: (1, "Iteration limit reached."),
    Status.node_limit: (1, "Node limit reached."),
    Status.infeasible: (2, "The problem is infeasible."),
    Status.unbounded: (3, "The problem is unbounded."),
    Status.objective_limit: (4, "Objective limit reached."),
    Status.interrupted: (4, "The solve was interrupted."),
    Status.numerical_error: (4, "Numerical difficulties encountered: no answer could be proved."),
}


class Answer(NamedTuple):
    """The part of a Solution that linprog reports."""

    status: Status
    iterations: int
    objective: float | None
    x: Vector | None
    row_activity: Vector | None
    row_duals: Vector | None
    reduced_costs: Vector | None
    basis: Basis | None
    bound: float | None = None
    gap: float | None = None
    nodes: int = 0
    crossover_pivots: int = 0


@cache
def result_type() -> Any:
    """Cached, because even a repeated import statement shows in the time of a tiny solve."""
    from scipy.optimize import OptimizeResult

    return OptimizeResult


def as_result(answer: Answer, problem: Problem, b_ub: Vector, b_eq: Vector) -> Any:
    status, iterations, objective, x, activity, row_duals, reduced_costs, basis = answer[:8]
    bound, gap, nodes, crossover_pivots = answer[8:]
    code, message = CODES_AND_MESSAGES[status]
    split = len(b_ub)
    slack = con = above_lower = below_upper = None
    ub_marginals = eq_marginals = lower_marginals = upper_marginals = None
    if x is None or activity is None or status is Status.unbounded:
        x = objective = None
    else:
        slack, con = b_ub - activity[:split], b_eq - activity[split:]
        above_lower, below_upper = x - problem.col_lower, problem.col_upper - x
    if code == 0 and row_duals is not None and reduced_costs is not None:
        ub_marginals, eq_marginals = row_duals[:split], row_duals[split:]
        lower_marginals = np.maximum(reduced_costs, 0.0)
        upper_marginals = reduced_costs - lower_marginals
    elif bound is not None and x is not None:
        # An integer point has no duals, and SciPy gives zeros for them.
        ub_marginals, eq_marginals = np.zeros(split), np.zeros(len(b_eq))
        lower_marginals, upper_marginals = np.zeros(len(x)), np.zeros(len(x))
    if status is Status.infeasible:
        is_crossed, is_semi = problem.col_lower > problem.col_upper, problem.semicontinuous
        for col in np.flatnonzero(is_crossed if is_semi is None else is_crossed & ~is_semi)[:1]:
            message += f" No value lies within the bounds of x[{col}]."
    Result = result_type()
    result = Result(
        x=x,
        fun=objective,
        slack=slack,
        con=con,
        ineqlin=Result(residual=slack, marginals=ub_marginals),
        eqlin=Result(residual=con, marginals=eq_marginals),
        lower=Result(residual=above_lower, marginals=lower_marginals),
        upper=Result(residual=below_upper, marginals=upper_marginals),
        status=code,
        success=code == 0,
        message=message,
        nit=iterations,
        crossover_nit=crossover_pivots,
        basis=basis,
    )
    if x is not None and bound is not None:
        result.update(mip_node_count=nodes, mip_dual_bound=bound, mip_gap=gap)
    elif x is not None and not problem.is_discrete:
        result.update(mip_node_count=0, mip_dual_bound=0.0, mip_gap=0.0)
    return result
