"""Sparse Gaussian elimination in exact arithmetic, for determinants and for condensing a matrix."""

from collections.abc import Iterator
from fractions import Fraction
from heapq import heapify, heappop, heappush
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from .graph import Graph


class Elimination:
    """The Schur complement. Each of its minors, with the pivots' lines, is a minor of the whole."""

    def __init__(self, graph: Graph) -> None:
        neighbours, signs = graph.neighbour.tolist(), graph.sign.tolist()
        self.entries: dict[int, dict[int, int | Fraction]] = {
            v: dict(zip(neighbours[first:end], signs[first:end], strict=True))
            for v, (first, end) in enumerate(pairwise(graph.start.tolist()))
        }
        self._is_col = graph.is_col.tolist()
        self.shape = list(graph.shape)

    def pivots(self) -> Iterator[tuple[int, int, int | Fraction]]:
        """Yield each pivot's row, column and value after its step. The shortest line goes first."""
        entries = self.entries
        waiting = [(len(line), v) for v, line in entries.items()]
        heapify(waiting)
        while waiting:
            length, v = heappop(waiting)
            if v not in entries or len(entries[v]) != length:
                continue
            if length == 0:
                self._remove(v)
                continue
            w = min(entries[v], key=lambda other: len(entries[other]))
            pivot = entries[v][w]
            across, down = self._remove(v), self._remove(w)
            del across[w]
            self._subtract(down, across, pivot if pivot in (1, -1) else 1 / Fraction(pivot))
            for changed in (*across, *down):
                heappush(waiting, (len(entries[changed]), changed))
            yield (w, v, pivot) if self._is_col[v] else (v, w, pivot)

    def lines(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that are left."""
        return [v for v in self.entries if not self._is_col[v]], [v for v in self.entries if self._is_col[v]]

    def dense(self, rows: list[int], cols: list[int]) -> NDArray[np.int8]:
        return np.array([[self.entries[i].get(j, 0) for j in cols] for i in rows], np.int8)

    def _remove(self, v: int) -> dict[int, int | Fraction]:
        line = self.entries.pop(v)
        for w in line:
            del self.entries[w][v]
        self.shape[self._is_col[v]] -= 1
        return line

    def _subtract(
        self, down: dict[int, int | Fraction], across: dict[int, int | Fraction], scale: int | Fraction
    ) -> None:
        for p, factor in down.items():
            for q, entry in across.items():
                if value := self.entries[p].get(q, 0) - scale * factor * entry:
                    self.entries[p][q] = self.entries[q][p] = value
                else:
                    del self.entries[p][q], self.entries[q][p]


def determinant(minor: Graph) -> int:
    """Of a square matrix whose vertices are its rows in order, and then its columns."""
    order = minor.shape[0]
    product: int | Fraction = 1
    partner = {}
    for row, col, pivot in Elimination(minor).pivots():
        product, partner[row] = product * pivot, col - order
    if len(partner) < order:
        return 0
    for row in range(order):  # sort the permutation by swaps
        while (other := partner[row]) != row:
            partner[row], partner[other], product = partner[other], other, -product
    return int(product)
