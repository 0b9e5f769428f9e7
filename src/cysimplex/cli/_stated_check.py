"""Check as much of a solution file's claim as the file has evidence for."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..analysis import Check, Verification
from ..analysis._proofs.answer import UNPROVED_CLAIMS
from ..io import StatedSolution
from ..problem import Problem


def check_stated(
    problem: Problem,
    stated: StatedSolution,
    is_discrete: bool,
    tolerance: float,
    check: Callable[..., Verification],
) -> Verification:
    """`check` verifies bare vectors. `tolerance` is relative, and is for the stated objective."""
    claim, x = stated.claim, stated.x
    # The duals in an integer program's file are those of some LP in its search.
    duals = None if is_discrete else stated.row_duals
    unproved = UNPROVED_CLAIMS.get(claim)
    nothing = Verification("nothing", {}, unproved=unproved)
    if claim == "infeasible":
        if stated.dual_ray is not None:
            return check(dual_ray=stated.dual_ray)
        return check(dual_ray=np.zeros(problem.num_rows)) or nothing  # crossed bounds need no ray
    if claim == "unbounded":
        return nothing if x is None or stated.primal_ray is None else check(x=x, primal_ray=stated.primal_ray)
    if claim == "bound" and duals is not None and problem._hessian is None:
        result = check(row_duals=duals)
    elif x is None:
        return nothing
    elif claim == "optimal" and duals is not None:
        result = check(x=x, row_duals=duals)
    else:
        result = replace(check(x=x), unproved=unproved)
    if stated.objective is None or result.objective is None:
        return result
    objective = float(stated.objective)
    error = abs(objective - float(result.objective))
    agrees = Check(bool(error <= tolerance * (1 + abs(objective))), error)
    return replace(result, checks={**result.checks, "objective": agrees})
