"""The dense linear algebra that the methods share."""

import numpy as np

from ..analysis._variables import Vector
from ._inequality_form import Matrix

_CANCELLED = 1e-11  # a difference this small beside its terms is zero
_RHS_CANCELLED = 1e-14  # the same for a right-hand side, which has no say in the rank


def pivot(table: Matrix, i: int, j: int) -> None:
    """A step of Gauss-Jordan elimination, in a table whose last column is the right-hand side."""
    row = table[i] / table[i, j]
    change = np.outer(table[:, j], row)
    table -= change
    table[abs(table) <= abs(change) * np.append(np.full(len(row) - 1, _CANCELLED), _RHS_CANCELLED)] = 0
    table[i] = row


def solve_equations(A: Matrix, b: Vector) -> tuple[list[int], Vector, Matrix]:
    """A largest set of independent rows of Az = b, a solution of those, and a basis of A's null space."""
    table, n = np.column_stack([A, b]), A.shape[1]
    rows: list[int] = []
    cols: list[int] = []
    while True:
        # Short columns first, so that a row with a slack of its own is solved for that.
        merit = abs(table[:, :n]) / np.maximum(1, np.count_nonzero(table[:, :n], axis=0)) ** 2
        merit[rows] = 0
        if not merit.any():
            break
        row, col = divmod(int(merit.argmax()), n)
        rows.append(row)
        cols.append(col)
        pivot(table, row, col)
    particular, null_space = np.zeros(n), np.eye(n)
    particular[cols], null_space[cols] = table[rows, n], -table[rows, :n]
    return sorted(rows), particular, np.delete(null_space, cols, axis=1)


def split(v: Vector, M: Matrix) -> tuple[Vector, Vector]:
    """Write v = M'y + p with Mp = 0, for M with independent rows. Returns y, and the projection p.

    Near an optimum the columns of M differ hugely in size. Householder's QR copes if the largest go first.
    """
    order = np.argsort(-abs(M).max(axis=0, initial=0))
    Q, R = np.linalg.qr(M.T[order], mode="complete")
    rank, turned, p = len(M), Q.T @ v[order], np.empty_like(v)
    p[order] = Q[:, rank:] @ turned[rank:]
    return np.linalg.solve(R[:rank], turned[:rank]), p
