"""Units in which a problem's numbers are near 1, whatever units it came in."""

import numpy as np

from ..analysis._variables import Vector
from ..problem import Problem

_FITS = 6
_SIDE_WEIGHT = 0.01  # of a bound or a cost beside an entry of A: they settle only what A leaves open
_RIDGE = 1e-9  # gives the unit 1 to whatever no number touches


def balanced_units(problem: Problem) -> tuple[Vector, float]:
    """Powers of two for the columns and for the objective.

    Every number is near a ratio of two units: a_ij to row i over column j, and a bound to its line over 1.
    The exponents are fitted by least squares (Curtis and Reid 1972). Each fit gives less weight to the
    numbers that the last one missed, so that a few huge bounds do not set the units.
    """
    m, n = problem.num_rows, problem.num_cols
    # A line for each unit: the columns, the rows, the objective, and last the number 1.
    numbers = np.zeros((2, n + m + 2, n + m + 2))
    numbers[0, n:-1, :n] = np.vstack([problem.A.toarray(), problem.c])
    numbers[0, :-2, -1] = np.r_[problem.col_lower, problem.row_lower]
    numbers[1, :-2, -1] = np.r_[problem.col_upper, problem.row_upper]
    present = np.isfinite(numbers) & (numbers != 0)
    _, above, below = np.nonzero(present)
    exponents = np.log2(abs(numbers[present]))
    importance = np.where((above < n + m) & (below < n), 1, _SIDE_WEIGHT)

    weights = importance
    for _ in range(_FITS):
        links, pull = np.zeros(numbers.shape[1:]), np.zeros(numbers.shape[1:])
        np.add.at(links, (above, below), weights)
        np.add.at(pull, (above, below), weights * exponents)
        links += links.T
        laplacian = np.diag(links.sum(axis=1) + _RIDGE) - links
        fit = np.append(np.linalg.solve(laplacian[:-1, :-1], (pull - pull.T).sum(axis=1)[:-1]), 0)
        weights = importance / np.maximum(1, abs(exponents - fit[above] + fit[below]))
    units = 2.0 ** np.round(fit)
    return units[:n], float(units[-2])


def sizes(values: Vector) -> Vector:
    """The magnitudes in rising order, less those that are rounding beside the largest; [1] if all are 0."""
    magnitudes = np.sort(abs(values))
    return magnitudes[magnitudes > 1e-14 * magnitudes[-1]] if magnitudes.any() else np.ones(1)
