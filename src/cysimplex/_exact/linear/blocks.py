"""Solve a square sparse system block by block, in its block triangular form.

Most of a basis is triangular, and needs only substitution. Small blocks are eliminated, and large ones
lifted.
"""

from itertools import pairwise
from operator import mul

import numpy as np

from ..numbers import ZERO, Indices, Poll, Rational, Rationals, Scaled, array_of, mpq, mpz, zeros
from ..sparse import Sparse
from .block_order import match_columns, strong_components
from .elimination import SingularError, eliminate
from .lifting import LiftedSystem

_LARGEST_ELIMINATED = 12  # above this order, lifting is quicker
_LEAST_SCALE_BITS = 128  # a shorter denominator makes gcds too cheap to be worth avoiding


class TriangularSystem:
    """The equations `rows` determine the unknowns `cols`, in blocks that begin at `starts`."""

    def __init__(self, matrix: Sparse, rows: Indices, cols: Indices, starts: Indices, poll: Poll) -> None:
        self._rows, self._cols, self._starts, self._poll = rows, cols, starts, poll
        self._matrix = matrix = matrix.part(rows, cols)
        block = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
        is_inside = block[matrix.rows] == block[matrix.cols]
        self._inside, self._before = (
            Sparse(matrix.shape, matrix.rows[mask], matrix.cols[mask], matrix.values[mask])
            for mask in (is_inside, ~is_inside)
        )
        self._lifted: dict[int, LiftedSystem] = {}

    def solve(self, rhs: Rationals) -> Scaled:
        """Every block is factorised, so a singular matrix raises SingularError whatever the rhs."""
        before, inside = self._before, self._inside
        starts, cols, entries = before.starts.tolist(), before.cols.tolist(), before.values.tolist()
        diagonal, given = inside.values[inside.starts[:-1]].tolist(), rhs[self._rows].tolist()
        x: list[Rational] = []
        scale, value_of = mpz(1), x.__getitem__

        def rest_of(i: int) -> Rational:
            start, end = starts[i], starts[i + 1]
            return given[i] * scale - sum(map(mul, entries[start:end], map(value_of, cols[start:end])), ZERO)

        for first, last in pairwise(self._starts.tolist()):
            self._poll()
            if last == first + 1:
                x.append(rest_of(first) / diagonal[first])
                continue
            values, denominator = self._solve_block(first, last, [rest_of(i) for i in range(first, last)])
            # The scale takes up a denominator only if it then grows by half, which bounds its length.
            if denominator.bit_length() > max(_LEAST_SCALE_BITS, scale.bit_length() // 2):
                x[:], scale = [value * denominator for value in x], scale * denominator
                denominator = 1
            x += values if denominator == 1 else [mpq(value, denominator) for value in values]
        solution = zeros(len(x))
        solution[self._cols] = array_of(x)
        return Scaled(solution, scale)

    def _solve_block(self, first: int, last: int, rhs: list[Rational]) -> tuple[list[Rational], Rational]:
        inside, size = self._inside, last - first
        span = slice(inside.starts[first], inside.starts[last])
        rows, cols, values = inside.rows[span] - first, inside.cols[span] - first, inside.values[span]
        if size <= _LARGEST_ELIMINATED:
            lines: list[dict[int, Rational]] = [{} for _ in rhs]
            for i, j, value in zip(rows.tolist(), cols.tolist(), values.tolist(), strict=True):
                lines[i][j] = value
            solution = eliminate(lines, rhs, self._poll)
            return [solution[j] for j in range(size)], mpz(1)
        if first not in self._lifted:
            self._lifted[first] = LiftedSystem(Sparse((size, size), rows, cols, values), self._poll)
        if not any(rhs):
            return rhs, mpz(1)
        numerators, denominator = self._lifted[first].solve(array_of(rhs))
        return list(map(mpq, numerators)), denominator


def both_systems(matrix: Sparse, poll: Poll) -> tuple[TriangularSystem, TriangularSystem]:
    """Those of B and of B', whose blocks are the same in the opposite order."""
    rows, cols, starts = _block_order(matrix, poll)
    forward = TriangularSystem(matrix, rows, cols, starts, poll)
    return forward, TriangularSystem(
        matrix.transposed(), cols[::-1], rows[::-1], len(rows) - starts[::-1], poll
    )


def _block_order(matrix: Sparse, poll: Poll) -> tuple[Indices, Indices, Indices]:
    """The blocks are the strong components of the graph that a perfect matching of rows to columns gives."""
    row_of = match_columns(matrix.starts, matrix.cols, poll)
    if row_of is None:
        raise SingularError
    rows, starts = strong_components(matrix.starts, row_of[matrix.cols])
    return rows, np.argsort(row_of)[rows], starts
