"""A problem's contents, to compare and to name."""

import cysimplex as cs

_VECTORS = "c", "row_lower", "row_upper", "col_lower", "col_upper", "_indptr", "_indices", "_data"


def contents(problem):
    integer = None if problem.integer is None else problem.integer.tobytes()
    labels = problem.name, problem.row_names, problem.col_names
    vectors = (getattr(problem, name).tobytes() for name in _VECTORS)
    hessian = problem._hessian and tuple(array.tobytes() for array in problem._hessian[2:])
    semicontinuous = None if problem.semicontinuous is None else problem.semicontinuous.tobytes()
    discrete = integer, semicontinuous, problem.sos
    return *vectors, hessian, problem.offset, problem.maximize, *discrete, *labels


def assert_same_problem(problem, other):
    assert contents(problem) == contents(other)


def named(p, integer=None):
    rows, cols = [f"r{i}" for i in range(p.num_rows)], [f"x{j}" for j in range(p.num_cols)]
    bounds = p.row_lower, p.row_upper, p.col_lower, p.col_upper
    return cs.Problem(p.c, p.A, *bounds, p.offset, p.maximize, integer, "named", rows, cols, Q=p.Q)
