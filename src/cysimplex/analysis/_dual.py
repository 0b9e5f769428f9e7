"""The dual of a linear program."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._api import intake
from .._api.exact_values import Place
from ..problem import Problem
from ._variables import continuous_form, describe, labels, require_linear, stacked_bounds


def dual(problem: Problem, *, relax: bool = False) -> Problem:
    """The dual problem, which has the opposite sense and the same optimal objective.

    Row j of the dual belongs to column j of `problem`, and its row dual is x[j]. The dual's columns are:

    1. The dual value y[i] of each row, in order. It is fixed at zero for a free row, and for a ranged
       row it is the price of the lower bound alone.
    2. The price of the upper bound of each ranged row, in order. Add it to the first part to get y[i].
    3. The price of each column's lower bound that is finite and not zero, or of its fixed value.
    4. The price of each column's upper bound that is finite and not zero, unless the column is fixed.

    A column bound of zero makes its row an inequality, as in the textbooks. Names are kept, and the
    columns of parts 2 to 4 end in ``.lower`` or ``.upper``.

    A problem with integer columns is refused unless ``relax=True`` asks for the dual of its relaxation.
    """
    from scipy.sparse import eye_array, hstack

    require_linear(problem, "dual")
    problem = continuous_form(problem, relax)
    m, n = problem.num_rows, problem.num_cols
    for j in np.flatnonzero(abs(problem.c) >= intake.INFINITE_BOUND):
        raise ValueError(f"the cost of {describe(problem, j)} is too large to be a bound of the dual")

    lower, upper = stacked_bounds(problem)
    has_lower, has_upper, fixed = np.isfinite(lower), np.isfinite(upper), lower == upper
    ranged = n + np.flatnonzero((has_lower & has_upper & ~fixed)[n:])
    priced_lower = np.flatnonzero((has_lower & (lower != 0))[:n])
    priced_upper = np.flatnonzero((has_upper & (upper != 0) & ~fixed)[:n])

    # Each column of the dual prices one bound of one variable.
    variables = np.r_[n + np.arange(m), ranged, priced_lower, priced_upper]
    part_sizes = [len(ranged), len(priced_lower), len(priced_upper)]
    of_lower = np.r_[has_lower[n:], np.repeat([False, True, False], part_sizes)]
    bounds = np.where(of_lower, lower[variables], upper[variables])
    of_upper = np.isfinite(bounds) & (~of_lower | fixed[variables])

    # The price of a lower bound is positive in a minimisation and negative in a maximisation.
    positive, negative = (of_upper, of_lower) if problem.maximize else (of_lower, of_upper)
    positive_slack, negative_slack = problem.col_lower == 0, problem.col_upper == 0
    if problem.maximize:
        positive_slack, negative_slack = negative_slack, positive_slack

    def move(place: Any) -> Iterator[Place]:
        """Where a number that is more than a double goes."""
        name = place[0]
        if name == "offset":
            yield place
        elif name == "c":
            sides = ("row_lower", positive_slack), ("row_upper", negative_slack)
            yield from ((side, place[1]) for side, has_slack in sides if not has_slack[place[1]])
        else:
            variable = place[1] + (0 if name.startswith("col") else n)
            first, last = variables.searchsorted([variable, variable + 1], sorter=order)
            for k in order[first:last].tolist():
                if name == "A":
                    yield "A", place[2], k
                elif np.isfinite(bounds[k]) and of_lower[k] == name.endswith("lower"):
                    yield "c", k

    order = np.argsort(variables)
    result = Problem(
        np.where(np.isfinite(bounds), bounds, 0.0),
        hstack([eye_array(n, format="csc"), problem.A.T.tocsc()], format="csc")[:, variables],
        row_lower=np.where(positive_slack, -np.inf, problem.c),
        row_upper=np.where(negative_slack, np.inf, problem.c),
        col_lower=np.where(negative, -np.inf, 0.0),
        col_upper=np.where(positive, np.inf, 0.0),
        offset=problem.offset,
        maximize=not problem.maximize,
        name=None if problem.name is None else f"{problem.name}.dual",
        row_names=problem.col_names,
        col_names=_price_names(problem, variables[m:], of_lower[m:]),
    )
    result._inherit_notes(problem, move)
    return result


def _price_names(problem: Problem, variables: NDArray[np.intp], of_lower: Iterable[bool]) -> list[str] | None:
    """The rows' names, then a distinct name for each further price."""
    if problem.row_names is None and problem.col_names is None:
        return None
    names = list(labels(problem.row_names, "R", problem.num_rows))
    owners = [*(labels(problem.col_names, "C", problem.num_cols)), *names]
    taken = set(names)
    for variable, is_lower in zip(variables, of_lower, strict=True):
        name = f"{owners[variable]}.{'lower' if is_lower else 'upper'}"
        while name in taken:
            name += "_"
        taken.add(name)
        names.append(name)
    return names
