"""Worked examples from textbooks and course notes, with their printed answers."""

from math import inf
from typing import NamedTuple

from cysimplex import Problem


class Case(NamedTuple):
    problem: Problem
    objective: float | None  # None if it is unbounded
    x: list[float] | None = None
    row_duals: list[float] | None = None
    reduced_costs: list[float] | None = None


def klee_minty(n):
    A = [[2 ** (i - j + 1) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    c, b = [2 ** (n - 1 - j) for j in range(n)], [5 ** (i + 1) for i in range(n)]
    return Problem(c, A, row_upper=b, maximize=True)


CASES = {
    # Lee, Linear Programming Notes
    "gadgets": Case(
        Problem([5, 4], [[1, 2], [1, 1], [2, 1]], row_upper=[120, 70, 100], maximize=True),
        310,
        x=[30, 40],
        row_duals=[0, 3, 1],
    ),
    "gadgets-new-column": Case(
        Problem([5, 4, 8], [[1, 2, 1], [1, 1, 2], [2, 1, 1]], row_upper=[120, 70, 100], maximize=True),
        970 / 3,
        x=[130 / 3, 0, 40 / 3],
    ),
    "gadgets-new-row": Case(
        Problem([5, 4], [[1, 2], [1, 1], [2, 1], [1, 0]], row_upper=[120, 70, 100, 18], maximize=True),
        294,
        x=[18, 51],
    ),
    # Lecture notes after Luenberger
    "inspectors": Case(
        Problem([40, 36], [[200, 120]], row_lower=[1800], col_upper=[8, 10]), 380, x=[8, 5 / 3]
    ),
    "three-slacks": Case(
        Problem([3, 1, 3], [[2, 1, 1], [1, 2, 3], [2, 2, 1]], row_upper=[2, 5, 6], maximize=True),
        5.4,
        x=[0.2, 0, 1.6],
    ),
    "upper-bounds": Case(
        Problem(
            [2, 1, 3, -2, 10],
            [[1, 0, 1, -1, 2], [0, 1, 2, 2, 1]],
            row_lower=[5, 9],
            row_upper=[5, 9],
            col_upper=[7, 10, 1, 5, 3],
        ),
        12,
        x=[7, 1, 1, 3, 0],
    ),
    "workshops": Case(
        Problem([4, 6, 10, 9], [[3, 4, 8, 6], [6, 2, 5, 8]], row_upper=[400, 400], maximize=True),
        600,
        row_duals=[1.5, 0],
        reduced_costs=[-0.5, 0, -2, 0],
    ),
    "block-angular": Case(
        Problem(
            [-1, -2, -4, -3],
            [[1, 1, 2, 0], [0, 1, 1, 1], [2, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 1], [0, 0, 3, 2]],
            row_upper=[4, 3, 4, 2, 2, 5],
        ),
        -10,
    ),
    # Course notes on linear programming
    "two-phase": Case(
        Problem([1, -2, 0], [[2, 0, 3], [3, 2, -1]], row_lower=[1, 5], row_upper=[1, 5]),
        -16 / 3,
        x=[0, 8 / 3, 1 / 3],
    ),
    "bland-path": Case(
        Problem([1, 3, 5, 2], [[1, 2, 3, 1], [2, 1, 1, 2]], row_upper=[3, 4], maximize=True),
        5.6,
        x=[0, 0, 0.4, 1.8],
    ),
    "graphical": Case(
        Problem(
            [1, 3],
            [[-1, 1], [2, 1], [-1, 3]],
            row_lower=[-2, -inf, -inf],
            row_upper=[inf, 10, 9],
            maximize=True,
        ),
        15,
        x=[3, 4],
    ),
    "complementary-slackness": Case(
        Problem([2, 1], [[1, 2], [2, -1], [1, -1]], row_upper=[14, 10, 3], maximize=True),
        17,
        x=[20 / 3, 11 / 3],
        row_duals=[1, 0, 1],
    ),
    # Lindahl, Linear and Convex Optimization
    "kuhn-cycling": Case(
        Problem(
            [-2, -3, 1, 12], [[-2, -9, 1, 9], [1 / 3, 1, -1 / 3, -2], [2, 3, -1, -12]], row_upper=[0, 0, 2]
        ),
        -2,
    ),
    "klee-minty-10": Case(klee_minty(10), 9765625, x=[0, 0, 0, 0, 0, 0, 0, 0, 0, 9765625]),
    "exercise-13.4b": Case(
        Problem(
            [2, -1, 1, -3, 1],
            [[1, 0, 0, 2, -1], [0, 1, 0, 1, 1], [0, 0, 1, -2, 1]],
            row_lower=[15, 12, 9],
            row_upper=[15, 12, 9],
            maximize=True,
        ),
        56,
        x=[24, 0, 0, 1, 11],
    ),
    "exercise-13.4e": Case(
        Problem([1, -2, 1], [[1, 1, -2], [1, -1, 1], [-1, -1, 1]], row_upper=[3, 2, 0]), None
    ),
    "exercise-13.5": Case(
        Problem(
            [0, -1, 0, 1, 0],
            [[1, 0, 0, 1, 1], [0, 1, 0, -2, -1], [0, 0, 1, 2, 1]],
            row_lower=[1, 1, 3],
            row_upper=[1, 1, 3],
        ),
        -2,
    ),
    "exercise-13.6": Case(
        Problem(
            [1, 2, 3, -1],
            [[1, 2, 3, 0], [2, 1, 5, 0], [1, 2, 1, 1]],
            row_lower=[15, 20, 10],
            row_upper=[15, 20, 10],
            maximize=True,
        ),
        15,
        x=[2.5, 2.5, 2.5, 0],
    ),
    "exercise-13.10a": Case(
        Problem([2, 1, 3], [[1, 1, 1], [2, -1, 0], [0, 1, 2]], row_lower=[2, 1, 2]), 4.25, x=[0.75, 0.5, 0.75]
    ),
    "exercise-13.12": Case(Problem([2, 0], [[1, 1], [2, 1]], row_upper=[5, 7], maximize=True), 7, x=[3.5, 0]),
    "milk-and-bread": Case(Problem([7.5, 20], [[2, 1], [2, 4], [0, 4]], row_lower=[6, 12, 4]), 50, x=[4, 1]),
}
