"""Dantzig-Wolfe decomposition (Dantzig and Wolfe 1960)."""

from collections.abc import Iterable
from contextlib import closing
from typing import Any

import numpy as np

from ..._api.axis import Selector
from ..._api.budget import Budget, Stopped, method_options
from ..._api.engine_call import describe_crossed_bounds
from ..._api.options import positive_count
from ...analysis._variables import continuous_form, require_linear, stacked_bounds
from ...problem import Problem
from ...solution import Solution, Status
from .blocks import detected_structure, given_structure
from .outcome import Outcome
from .rounds import Decomposition


def dantzig_wolfe(
    problem: Problem,
    blocks: Iterable[Selector] | None = None,
    *,
    round_limit: int | None = None,
    **options: Any,
) -> Solution:
    """Solve a block-angular problem by decomposition, and prove the status on the whole problem.

    The solution has no basis, and its x need not be a vertex. One that was stopped early has the best x
    found, the best `bound` with the duals that prove it, and their `gap`, as far as they are known.

    Parameters
    ----------
    blocks
        A list of rows for each block; the other rows link them. No column may be in rows of two blocks.
        By default they are detected.
    round_limit
        The most rounds of pricing; the status is then ``iteration_limit``.
    options
        As for `solve`, except `basis` and `objective_limit`. The limits count over the whole call.
        `threads` solve the blocks. `callback` is given a `DecompositionProgress` after each round, and a
        true result stops the call.
    """
    chosen = method_options("dantzig_wolfe", options, "basis", "objective_limit")
    budget = Budget(chosen)
    require_linear(problem, "dantzig_wolfe")
    problem = continuous_form(problem, chosen["relax"])
    round_limit = None if round_limit is None else positive_count(round_limit, "round_limit")
    outcome = Outcome(problem, chosen, budget)
    try:
        structure = (
            detected_structure(problem, budget) if blocks is None else given_structure(problem, blocks)
        )
    except Stopped as stop:
        return outcome.unproved(stop.status, stop.message)
    for variable in np.flatnonzero(np.greater(*stacked_bounds(problem))):
        return outcome.solution(Status.infeasible, describe_crossed_bounds(problem, int(variable)))
    with closing(Decomposition(problem, structure, chosen, budget, outcome)) as decomposition:
        return decomposition.solve(round_limit)
