"""The matrix of a fit, and a well-conditioned basis of the space that its columns span."""

from math import sqrt
from typing import Any

import numpy as np

from ...analysis._variables import Vector

EPSILON = float(np.finfo(float).eps)
_DENSE_SHARE = 0.25  # a matrix with this share of nonzeros is factorised whatever its size
_RANK_ROUNDING = 4 * EPSILON  # of the largest singular value, times max(sqrt(m), min(m, n))


class Design:
    """A is the weighted matrix, with each column's largest entry near 1.

    Columns such as years and their squares are so nearly parallel that the engine's tolerances would hide
    the differences. So fits are made to `basis`, which is U of A = U S V', less the singular values that
    are only rounding. A large sparse matrix is its own basis.
    """

    def __init__(self, matrix: Any, weights: Vector, dense_work: float) -> None:
        m, n = matrix.shape
        self.A = matrix.copy()
        self.A.data *= weights[matrix.indices]
        self.A.eliminate_zeros()
        largest = abs(self.A).max(axis=0).toarray().ravel() if self.A.nnz else np.ones(n)
        self.col_units = np.ldexp(0.5, np.frexp(largest)[1])
        self.A.data /= np.repeat(self.col_units, np.diff(self.A.indptr))
        self.basis = self.A
        is_affordable = m * n * min(m, n) <= dense_work or matrix.nnz >= _DENSE_SHARE * m * n
        self.is_orthonormal = bool(self.A.nnz and is_affordable)
        if self.is_orthonormal:
            self.A = self.A.toarray()
            U, S, Vt = np.linalg.svd(self.A, full_matrices=False)
            rank = np.count_nonzero(S / S[0] > _RANK_ROUNDING * max(sqrt(m), len(S)))
            self.basis, self._S, self._V = U[:, :rank], S[:rank], Vt[:rank].T

    def coefficients(self, z: Vector) -> Vector:
        """An x with Ax = basis z."""
        return self._V @ (z / self._S) if self.is_orthonormal else z

    def rounding(self, x: Vector) -> float:
        """The size of the rounding errors in Ax."""
        return EPSILON * float((abs(self.A) @ abs(x)).max())

    def shortest(self, x: Vector) -> Vector:
        """The x with the same Ax that is shortest in the caller's units, unless rounding would spoil Ax."""
        if not self.is_orthonormal or len(self._S) == len(x):
            return x
        units = self.col_units / self.col_units.max()
        row_space = np.linalg.qr(self._V * units[:, None])[0]
        projected: Vector = units * (row_space @ (row_space.T @ (x / units)))
        projected += self.coefficients(self.basis.T @ (self.A @ (x - projected)))
        is_same_fit = abs(self.A @ (projected - x)).max() <= 8 * sqrt(len(x)) * self.rounding(x)
        return projected if is_same_fit else x
