"""Tell an integer program's solution from its relaxation's."""

from .problem import Problem
from .solution import Solution


def is_of_relaxation(problem: Problem, solution: Solution) -> bool:
    """Branch and bound always gives a bound, and the simplex method never does."""
    return problem.integer is not None and solution.bound is None
