"""The two ways to solve a discrete problem: the search, and the relaxation."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..._core.bindings import native
from ..._core.bindings.native import Engine
from ...problem import Problem
from ...solution import Solution
from ..engine_call import Callback, describe_crossed_bounds, run
from ..options import Options
from .set_search import SetSearch
from .start import Vector, report_fate, usable_start


def run_search(
    engine: Engine,
    problem: Problem,
    start: Vector | None,
    options: Options,
    callback: Callback,
    announce: Callable[[SetSearch | None], None],
) -> Solution:
    """The engine holds `problem`. A search on another engine is announced, so that it can be interrupted."""
    start = None if start is None else usable_start(problem, start)
    if problem.integer is None or problem.semicontinuous is not None or problem.sos:
        search = SetSearch(problem, options, callback)
        try:
            announce(search)
            solution, fate = search.solve(start), search.start_fate
        finally:
            announce(None)
    else:
        describe, names = partial(describe_crossed_bounds, problem), (problem.col_names, problem.row_names)
        solution = run(engine, options, callback, describe, names, problem.integer.tobytes(), start)
        fate = engine.start_fate
    if start is not None:
        report_fate(problem, start, fate, options["objective_limit"] is not None)
    return solution


def run_widened(engine: Engine, problem: Problem, options: Options, callback: Callback) -> Solution:
    """The relaxation, in which the bounds of each semi-continuous column reach to zero."""
    assert problem.semicontinuous is not None
    cols, widened = np.flatnonzero(problem.semicontinuous).astype(np.int32), problem._widened()
    describe, names = partial(describe_crossed_bounds, widened), (problem.col_names, problem.row_names)
    try:
        native.set_bounds(engine, False, cols, widened.col_lower[cols], widened.col_upper[cols])
        return run(engine, options, callback, describe, names)
    finally:
        native.set_bounds(engine, False, cols, problem.col_lower[cols], problem.col_upper[cols])
