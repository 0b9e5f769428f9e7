"""A sparse matrix of rational numbers."""

from functools import cached_property

import numpy as np

from .numbers import Indices, Poll, Rationals, zeros

_ENTRIES_AT_ONCE = 2048  # bounds the memory for products of huge numbers, and the time between polls


class Sparse:
    """Its entries are in order of their rows."""

    def __init__(self, shape: tuple[int, int], rows: Indices, cols: Indices, values: Rationals) -> None:
        self.shape, self.rows, self.cols, self.values = shape, rows, cols, values

    @cached_property
    def starts(self) -> Indices:
        return np.searchsorted(self.rows, np.arange(self.shape[0] + 1))

    def transposed(self) -> "Sparse":
        order = np.argsort(self.cols, kind="stable")
        return Sparse(self.shape[::-1], self.cols[order], self.rows[order], self.values[order])

    def part(self, rows: Indices, cols: Indices) -> "Sparse":
        """These rows and columns, in this order."""
        new_row, new_col = np.full(self.shape[0], -1), np.full(self.shape[1], -1)
        new_row[rows], new_col[cols] = np.arange(len(rows)), np.arange(len(cols))
        i, j = new_row[self.rows], new_col[self.cols]
        kept = np.flatnonzero((i >= 0) & (j >= 0))
        kept = kept[np.argsort(i[kept], kind="stable")]
        return Sparse((len(rows), len(cols)), i[kept], j[kept], self.values[kept])

    def times(self, vector: Rationals, poll: Poll) -> Rationals:
        result, used = zeros(self.shape[0]), np.flatnonzero(vector.astype(bool)[self.cols])
        for first in range(0, len(used), _ENTRIES_AT_ONCE):
            poll()
            entries = used[first : first + _ENTRIES_AT_ONCE]
            rows = self.rows[entries]
            heads = np.flatnonzero(np.concatenate([[True], rows[1:] != rows[:-1]]))
            sums = np.add.reduceat(self.values[entries] * vector[self.cols[entries]], heads)
            sums[0] += result[rows[0]]
            result[rows[heads]] = sums
        return result
