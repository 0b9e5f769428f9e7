"""What an answer claims, and the vectors that it offers as proof."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from ..._api import intake
from ..._api.axis import Axis
from ..._api.intake import VectorLike
from ...problem import Problem
from ...solution import Solution, Status
from .._variables import Vector
from .checks import (
    crossed_bounds,
)

Claim = Literal["optimal", "infeasible", "unbounded", "bound", "feasible", "nothing"]

CLAIMS_OF_STATUSES: dict[Status, Claim] = {
    Status.optimal: "optimal",
    Status.infeasible: "infeasible",
    Status.unbounded: "unbounded",
    Status.objective_limit: "bound",
}
# What to call each claim when there is no evidence for it.
UNPROVED_CLAIMS = {
    "optimal": "optimality",
    "infeasible": "infeasibility",
    "unbounded": "unboundedness",
    "bound": "the bound",
}
# Branch and bound leaves no certificate of these.
_UNPROVED = {
    Status.optimal: "optimality",
    Status.infeasible: "infeasibility",
    Status.objective_limit: "the bound",
}


class Answer(NamedTuple):
    x: Vector | None
    row_duals: Vector | None
    dual_ray: Vector | None
    primal_ray: Vector | None
    row_activity: Vector | None
    reduced_costs: Vector | None
    objective: float | None
    is_foreign: bool
    """Whether it came as bare vectors, as another solver's does."""


def read_answer(
    problem: Problem, solution: Solution | None, given: Mapping[str, VectorLike]
) -> tuple[Claim, Answer]:
    if solution is None:
        claim = _claim_of_vectors(set(given))
    elif not isinstance(solution, Solution):
        raise TypeError(f"solution must be a Solution, not {type(solution).__name__}; pass a point as x=")
    elif given:
        raise TypeError(f"pass either a solution or {', '.join(given)}, not both")
    else:
        claim = CLAIMS_OF_STATUSES.get(solution.status, "nothing" if solution.x is None else "feasible")

    def vector(name: str, axis: Axis) -> Vector | None:
        values = given.get(name) if solution is None else getattr(solution, name)
        return None if values is None else intake.finite_vector(axis.matched(values, name), axis.count, name)

    rows, cols = Axis.rows_of(problem), Axis.cols_of(problem)
    return claim, Answer(
        vector("x", cols),
        vector("row_duals", rows),
        vector("dual_ray", rows),
        vector("primal_ray", cols),
        vector("row_activity", rows),
        vector("reduced_costs", cols),
        None if solution is None else solution.objective,
        solution is None,
    )


def claim_of_search(problem: Problem, solution: Solution, claim: Claim) -> tuple[Claim, str | None]:
    """The part of branch and bound's claim that can be checked, and the rest."""
    has_proof = solution.dual_ray is not None or crossed_bounds(problem)
    if claim == "unbounded" or (claim == "infeasible" and has_proof):
        return claim, None
    return "nothing" if solution.x is None else "feasible", _UNPROVED.get(solution.status, "the bound")


def _claim_of_vectors(names: set[str]) -> Claim:
    match sorted(names):
        case ["row_duals", "x"]:
            return "optimal"
        case ["dual_ray"]:
            return "infeasible"
        case ["primal_ray", "x"]:
            return "unbounded"
        case ["row_duals"]:
            return "bound"
        case ["x"]:
            return "feasible"
    raise TypeError(
        "verify needs a solution, x, row_duals, both of those, dual_ray, or x and primal_ray; "
        f"it got {' and '.join(sorted(names)) or 'none of them'}"
    )
