"""What the infeasible set and the feasibility relaxation share."""

from collections.abc import Mapping, Sequence

from .._options import DEFAULTS, updated
from ..problem import Problem


def check_request(problem: Problem, options: Mapping[str, object]) -> None:
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {problem!r:.60}")
    chosen = updated(DEFAULTS, options)
    if problem.integer is not None and not chosen["relax"]:
        raise ValueError("the problem has integer columns: pass relax=True for its LP relaxation")
    if chosen["objective_limit"] is not None:
        raise ValueError("objective_limit does not apply: feasibility does not depend on the objective")


def labels(names: Sequence[str] | None, prefix: str, count: int) -> Sequence[str]:
    """The lines' names, or R7 or C7 for line 7 where they have none."""
    return [f"{prefix}{k}" for k in range(count)] if names is None else names
