"""Whether every square submatrix has the determinant 0, 1 or -1."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.intake import Columns, MatrixLike
from ..._api.intake.exact_numbers import Exact, exact_matrix
from ..._api.intake.tables import Lines, Matrix, any_table
from ..._api.options import positive_count
from ..._api.pickling import Record
from ...problem import Problem
from .decision import refuting_lines
from .elimination import determinant
from .exhaustive import MOST_ROWS
from .graph import Graph

Names = tuple[str, ...] | None


@dataclass(frozen=True, eq=False, repr=False)
class Unimodularity(Record):
    """The result of `total_unimodularity`. Its truth value is `holds`. If so, the other fields are None."""

    holds: bool
    rows: NDArray[np.intp] | None = None
    """The positions, in rising order, of the rows of a square submatrix that refutes it."""
    cols: NDArray[np.intp] | None = None
    determinant: int | float | Fraction | Decimal | None = None
    """Of that submatrix, exactly. It is an int, unless the submatrix is one entry that is not."""
    row_names: Names = None
    """Of `rows`, if the rows have names or labels."""
    col_names: Names = None

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        if self.rows is None:
            return "<Unimodularity: holds>"
        return f"<Unimodularity: fails, a minor of order {len(self.rows)} is {self.determinant}>"


def total_unimodularity(A: "MatrixLike | Problem", *, limit: int = 20) -> Unimodularity:
    """Decide whether a matrix is totally unimodular, and if it is not, give a minor that shows it.

    Parameters
    ----------
    A
        A dense or sparse matrix, a DataFrame, or a `Problem`, of which only the matrix counts.
    limit
        Network matrices, their transposes and 2-sums are recognised at any size. Any other block is tested
        exhaustively if it has at most so many rows or so many columns. Each one more doubles the time.

    Raises
    ------
    LimitError
        If such a block exceeds the limit, and no refuting minor was found.
    """
    limit = positive_count(limit, "limit")
    if limit > MOST_ROWS:
        raise ValueError(f"limit is {limit}, but must not exceed {MOST_ROWS}")
    matrix, exact, row_names, col_names = _read(A)
    value: Any
    if entry := _refuting_entry(matrix, exact):
        rows, cols, value = np.array([entry[0]]), np.array([entry[1]]), entry[2]
    else:
        graph = Graph.of(matrix)
        if (lines := refuting_lines(graph, limit)) is None:
            return Unimodularity(True)
        lines = np.sort(lines)
        rows, cols = lines[lines < matrix.num_rows], lines[lines >= matrix.num_rows] - matrix.num_rows
        if len(rows) != len(cols) or abs(value := determinant(graph.induced(lines))) < 2:
            raise RuntimeError("the minor that cysimplex found refutes nothing, which is a bug")
    return Unimodularity(False, rows, cols, value, _named(row_names, rows), _named(col_names, cols))


def _read(A: Any) -> tuple[Columns, Mapping[tuple[int, int], Exact], Names, Names]:
    """The matrix, its entries that were given as more than a double, and its names."""
    if isinstance(A, Problem):
        notes: Mapping[Any, Exact] = A._given
        exact = {place[1:]: number for place, number in notes.items() if place[0] == "A"}
        return (
            Columns(A.num_rows, A.num_cols, A._indptr, A._indices, A._data),
            exact,
            A.row_names,
            A.col_names,
        )
    rows, cols = Lines("row"), Lines("column")
    if any_table(A):
        A = Matrix(A, "A", rows, cols).matched()
    return intake.matrix(A, "A"), exact_matrix(A), rows.names, cols.names


def _refuting_entry(
    matrix: Columns, exact: Mapping[tuple[int, int], Exact]
) -> tuple[int, int, float | Exact] | None:
    for (row, col), number in exact.items():
        if number not in (0, 1, -1):
            return row, col, number
    for k in np.flatnonzero(abs(matrix.data) != 1):
        entry, col = float(matrix.data[k]), int(np.searchsorted(matrix.indptr, k, side="right")) - 1
        return int(matrix.indices[k]), col, int(entry) if entry.is_integer() else entry
    return None


def _named(names: Names, positions: NDArray[np.intp]) -> Names:
    return None if names is None else tuple(names[k] for k in positions)
