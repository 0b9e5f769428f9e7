"""A matrix of zeros and signs as a bipartite graph, in which rows and columns are alike."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api.intake import Columns
from .walks import breadth_first, essential

Indices: TypeAlias = NDArray[np.intp]


class Graph(NamedTuple):
    """A vertex is a row or a column. Each entry is listed twice, once from either end."""

    start: Indices  # vertex v has the entries from start[v] to start[v + 1]
    neighbour: Indices
    sign: NDArray[np.int8]
    is_col: NDArray[np.uint8]
    line: Indices  # in the caller's matrix of m rows, i for row i and m + j for column j

    @classmethod
    def of(cls, matrix: Columns) -> "Graph":
        m, n, indptr, rows, data = matrix
        cols = np.repeat(np.arange(m, m + n), np.diff(indptr))
        by_row = np.argsort(rows, kind="stable")
        start = np.r_[0, np.cumsum(np.bincount(rows, minlength=m)), len(rows) + indptr[1:].astype(np.intp)]
        sign, line = data.astype(np.int8), np.arange(m + n)
        return cls(
            start, np.r_[cols[by_row], rows], np.r_[sign[by_row], sign], (line >= m).view(np.uint8), line
        )

    @property
    def size(self) -> int:
        return len(self.line)

    @property
    def shape(self) -> tuple[int, int]:
        cols = int(np.count_nonzero(self.is_col))
        return self.size - cols, cols

    def transposed(self) -> "Graph":
        return self._replace(is_col=self.is_col ^ np.uint8(1))

    def induced(self, vertices: Indices) -> "Graph":
        """The submatrix of these lines, in this order."""
        place = np.full(self.size, -1)
        place[vertices] = np.arange(len(vertices))
        degrees = np.diff(self.start)[vertices]
        ends = np.cumsum(degrees)
        entries = np.arange(degrees.sum()) + np.repeat(self.start[vertices + 1] - ends, degrees)
        neighbour = place[self.neighbour[entries]]
        kept = np.flatnonzero(neighbour >= 0)
        start = np.searchsorted(kept, np.append(0, ends))
        return Graph(
            start, neighbour[kept], self.sign[entries[kept]], self.is_col[vertices], self.line[vertices]
        )

    def blocks(self) -> Iterator["Graph"]:
        """The connected parts, less zero, unit and parallel lines, each in breadth-first order.

        The matrix is totally unimodular if they all are, and a network matrix if they all are.
        """
        order, firsts = breadth_first(self, essential(self))
        start, neighbour, sign, is_col, line = self.induced(order)
        for first, end in pairwise([*firsts, len(order)]):
            entries = slice(start[first], start[end])
            starts = start[first : end + 1] - start[first]
            yield Graph(starts, neighbour[entries] - first, sign[entries], is_col[first:end], line[first:end])
