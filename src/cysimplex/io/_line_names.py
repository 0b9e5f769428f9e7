"""What a result file calls the rows and columns."""

from collections.abc import Sequence

from ..problem import Problem


def row_names(problem: Problem) -> Sequence[str]:
    return problem.row_names or [f"R{i}" for i in range(problem.num_rows)]


def col_names(problem: Problem) -> Sequence[str]:
    return problem.col_names or [f"C{j}" for j in range(problem.num_cols)]
