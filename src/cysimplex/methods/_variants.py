"""Problems that share another's matrix."""

import numpy as np

from .._api.intake import Columns
from ..analysis._variables import Vector
from ..problem import Problem


def with_costs(problem: Problem, c: Vector) -> Problem:
    """Minimise c'x over the same points."""
    bounds = problem.row_lower, problem.row_upper, problem.col_lower, problem.col_upper
    names = problem.name, problem.row_names, problem.col_names
    return Problem(
        c,
        _columns(problem),
        *bounds,
        0,
        False,
        problem.integer,
        *names,
        semicontinuous=problem.semicontinuous,
        sos=problem.sos,
    )


def recession_cone(problem: Problem) -> Problem:
    """The same objective over the directions that meet no bound."""
    bounds = problem.row_lower, problem.row_upper, problem.col_lower, problem.col_upper
    row_lower, row_upper, col_lower, col_upper = (np.where(np.isinf(side), side, 0) for side in bounds)
    return Problem(
        problem.c, _columns(problem), row_lower, row_upper, col_lower, col_upper, 0, problem.maximize
    )


def _columns(problem: Problem) -> Columns:
    return Columns(problem.num_rows, problem.num_cols, problem._indptr, problem._indices, problem._data)
