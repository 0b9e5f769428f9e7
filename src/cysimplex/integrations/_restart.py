"""A warm start for libraries that hand over the whole of a changed model."""

from ..problem import Problem
from ..solver import Solver


def restarted(solver: Solver, problem: Problem) -> Solver:
    """A solver for the problem that keeps all it can of this one, which it may edit and return."""
    old = solver.problem
    if (old.num_rows, old.num_cols) != (problem.num_rows, problem.num_cols):
        return Solver(problem)
    if (
        old.is_discrete
        or problem.is_discrete
        or old.maximize != problem.maximize
        or (old.row_names, old.col_names) != (problem.row_names, problem.col_names)
        or (old.A - problem.A).count_nonzero()
    ):
        return Solver(problem, basis=solver.basis)
    everything = slice(None)
    if not _have_same_hessian(old, problem):
        solver.set_quadratic(problem.Q)
    solver.set_objective(problem.c, offset=problem.offset)
    solver.set_row_bounds(everything, problem.row_lower, problem.row_upper)
    solver.set_col_bounds(everything, problem.col_lower, problem.col_upper)
    return solver


def _have_same_hessian(first: Problem, second: Problem) -> bool:
    if first.Q is None or second.Q is None:
        return first.Q is second.Q
    return not (first.Q - second.Q).count_nonzero()
