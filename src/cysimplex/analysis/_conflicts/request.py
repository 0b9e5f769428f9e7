"""The check of the problem and the options, which both analyses of a conflict make."""

from collections.abc import Mapping

from ..._api.options import DEFAULTS, updated
from ...problem import Problem
from .._variables import continuous_form


def check_request(problem: Problem, options: Mapping[str, object]) -> Problem:
    """The problem with the bounds of its LP relaxation."""
    chosen = updated(DEFAULTS, options)
    continuous = continuous_form(problem, chosen["relax"])
    if chosen["objective_limit"] is not None:
        raise ValueError("objective_limit does not apply: feasibility does not depend on the objective")
    return continuous
