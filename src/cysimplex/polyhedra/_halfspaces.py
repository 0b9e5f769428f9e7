"""A feasible set as one-sided inequalities, in units that do not depend on the caller's."""

from typing import TYPE_CHECKING, NamedTuple, Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..analysis._balance import WIDEST_EXPONENT, fitted_units
from ..analysis._variables import Vector
from ..problem import Problem

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Sparse: TypeAlias = "csr_array[np.float64]"
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

ROUNDING = 2.0**-46  # a sum counts as zero if it is this small beside its terms: 64 times the precision


class Halfspaces(NamedTuple):
    """Gx <= h. Each row of G is a multiple of one finite side of a two-sided row, its owner."""

    G: Sparse
    h: Vector
    sizes: Vector
    """The sum of the magnitudes of the terms that each bound was computed from."""
    owners: Indices
    factors: Vector
    """What the owner was multiplied by: a power of two, which is negative for a lower bound."""

    @classmethod
    def of_rows(cls, A: Sparse, lower: Vector, upper: Vector) -> Self:
        """The finite sides in the order of the rows, each with a largest entry between 1 and 2."""
        sides = np.column_stack([upper, -lower]).ravel()
        finite = np.flatnonzero(np.isfinite(sides))
        owners = finite // 2
        largest = np.zeros(A.shape[0])
        np.maximum.at(largest, entry_rows(A), abs(A.data))
        factors = np.where(finite % 2, -1.0, 1.0) * inverse_units(largest)[owners]
        G = A[owners]
        G.data *= factors[entry_rows(G)]
        h = sides[finite] * abs(factors)
        return cls(G, h, abs(h), owners, factors)

    def noise(self, x: Vector) -> Vector:
        """How much of each slack at x may be due to rounding, in the data or in the arithmetic."""
        G = self.G
        terms = np.bincount(entry_rows(G), abs(G.data * x[G.indices]), len(self.h))
        return ROUNDING * (self.sizes + terms)

    def slack(self, x: Vector) -> Vector:
        return np.asarray(self.h - self.G @ x)

    def normal(self, side: int) -> Vector:
        """One row of G, dense."""
        normal, entries = np.zeros(self.G.shape[1]), slice(*self.G.indptr[side : side + 2])
        normal[self.G.indices[entries]] = self.G.data[entries]
        return normal

    def is_empty_row(self) -> Mask:
        return np.asarray(np.diff(self.G.indptr) == 0)

    def is_equation(self, x: Vector) -> Mask:
        """Whether both sides of the owner are tight at x."""
        return np.asarray(np.bincount(self.owners, self.slack(x) <= self.noise(x))[self.owners] == 2)

    def around(self, x: Vector) -> Self:
        """The same set, widened by the rounding that keeps a feasible point x out of it."""
        return self._replace(h=np.maximum(self.h, np.asarray(self.G @ x)), sizes=self.noise(x) / ROUNDING)


def stacked_rows(problem: Problem) -> tuple[Sparse, Vector, Vector]:
    """The matrix and the bounds of the rows, followed by a row for the bounds of each column."""
    from scipy.sparse import csr_array, eye_array, vstack

    A = csr_array(vstack([problem.A, eye_array(problem.num_cols, format="csc")]))
    lower = np.concatenate([problem.row_lower, problem.col_lower])
    return A, lower, np.concatenate([problem.row_upper, problem.col_upper])


def balanced(A: Sparse) -> tuple[Sparse, Vector]:
    """A diag(units), and the units of the columns."""
    from scipy.sparse import csr_array

    units = fitted_units(A)[: A.shape[1]]
    return csr_array((A.data * units[A.indices], A.indices, A.indptr), shape=A.shape), units


def inverse_units(sizes: Vector) -> Vector:
    """The powers of two that bring these sizes between 1 and 2; 1 for zero."""
    exponents = np.where(sizes > 0, 1 - np.frexp(sizes)[1], 0)
    return np.asarray(np.ldexp(1.0, exponents.clip(-2 * WIDEST_EXPONENT, 2 * WIDEST_EXPONENT)))


def entry_rows(A: Sparse) -> Indices:
    return np.repeat(np.arange(A.shape[0]), np.diff(A.indptr))
