"""Tell an integer program's solution from its relaxation's."""

from ..problem import Problem
from ..solution import Solution


def is_of_search(solution: Solution) -> bool:
    """Branch and bound always gives a bound. Any other method gives one only with the duals that prove it."""
    return solution.bound is not None and solution.row_duals is None


def is_of_relaxation(problem: Problem, solution: Solution) -> bool:
    return problem.is_discrete and not is_of_search(solution)
