"""Sparse LU factors in exact arithmetic.

Any nonzero is a stable pivot, so the order serves only to keep the factors small: singletons first,
then the least Markowitz count, with ties going to the entry that has the fewest bits.
"""

from collections.abc import Callable, Iterator, Sequence, Sized
from heapq import heapify, heappop, heappush
from typing import Any, NamedTuple, TypeAlias

Rational: TypeAlias = Any  # gmpy2's mpq, which is optional and has no type stubs
Line: TypeAlias = dict[int, Rational]

SEARCHED_LINES = 4  # of the shortest rows, and as many columns; a wider search saves little fill


class SingularError(ArithmeticError):
    """The matrix has no inverse."""


class _Step(NamedTuple):
    """One elimination: each row i loses multipliers[i] times the pivot's row."""

    row: int
    col: int
    pivot: Rational
    rest_of_row: Line
    multipliers: Line


class _ShortestLines:
    """The active rows or columns by length. Stale heap entries are dropped as they surface."""

    def __init__(self, lines: Sequence[Sized]) -> None:
        self._lines = lines
        self._active = [True] * len(lines)
        self._heap = [(len(line), k) for k, line in enumerate(lines)]
        heapify(self._heap)

    def resized(self, k: int) -> None:
        heappush(self._heap, (len(self._lines[k]), k))

    def retire(self, k: int) -> None:
        self._active[k] = False

    def peek(self, count: int) -> list[int]:
        found: list[int] = []
        while self._heap and len(found) < count:
            length, k = heappop(self._heap)
            if self._active[k] and length == len(self._lines[k]) and k not in found:
                if length == 0:
                    raise SingularError
                found.append(k)
        for k in found:
            self.resized(k)
        return found


class _ActiveMatrix:
    """What remains to be eliminated: values by row, and the pattern by column."""

    def __init__(self, rows: Sequence[Line]) -> None:
        self._rows = [dict(row) for row in rows]
        self._cols: list[set[int]] = [set() for _ in rows]
        for i, row in enumerate(rows):
            for j in row:
                self._cols[j].add(i)
        self._short_rows, self._short_cols = _ShortestLines(self._rows), _ShortestLines(self._cols)

    def choose_pivot(self) -> tuple[int, int]:
        (j,), (i,) = self._short_cols.peek(1), self._short_rows.peek(1)
        if len(self._cols[j]) == 1:
            return next(iter(self._cols[j])), j
        if len(self._rows[i]) == 1:
            return i, next(iter(self._rows[i]))
        return min(self._candidates(), key=self._cost)

    def _candidates(self) -> Iterator[tuple[int, int]]:
        for j in self._short_cols.peek(SEARCHED_LINES):
            yield from ((i, j) for i in self._cols[j])
        for i in self._short_rows.peek(SEARCHED_LINES):
            yield from ((i, j) for j in self._rows[i])

    def _cost(self, position: tuple[int, int]) -> tuple[int, int]:
        i, j = position
        entry = self._rows[i][j]
        bits = entry.numerator.bit_length() + entry.denominator.bit_length()
        return (len(self._rows[i]) - 1) * (len(self._cols[j]) - 1), bits

    def eliminate(self, row: int, col: int, poll: Callable[[], None]) -> _Step:
        rest = self._rows[row]
        for j in rest:
            self._cols[j].remove(row)
        pivot = rest.pop(col)
        self._short_rows.retire(row)
        self._short_cols.retire(col)
        multipliers = {}
        for i in self._cols[col]:
            poll()
            multipliers[i] = self._rows[i].pop(col) / pivot
            self._subtract(i, multipliers[i], rest)
        for j in rest:
            self._short_cols.resized(j)
        return _Step(row, col, pivot, rest, multipliers)

    def _subtract(self, i: int, multiplier: Rational, line: Line) -> None:
        target = self._rows[i]
        for j, entry in line.items():
            if value := target.get(j, 0) - multiplier * entry:
                target[j] = value
                self._cols[j].add(i)
            else:
                del target[j]
                self._cols[j].remove(i)
        self._short_rows.resized(i)


class RationalLU:
    """The factors of a square matrix B, given as the nonzeros of each row by column.

    `poll` is called between short pieces of work, and may raise to stop it.
    """

    def __init__(self, rows: Sequence[Line], poll: Callable[[], None]) -> None:
        self._poll = poll
        self._steps: list[_Step] = []
        active = _ActiveMatrix(rows)
        for _ in rows:
            poll()
            self._steps.append(active.eliminate(*active.choose_pivot(), poll))

    def solve(self, rhs: Sequence[Rational]) -> list[Rational]:
        """The x with Bx = rhs."""
        work = list(rhs)
        x: list[Rational] = [0] * len(rhs)
        for step in self._steps:
            self._scatter(work, work[step.row], step.multipliers)
        for step in reversed(self._steps):
            x[step.col] = (work[step.row] - self._dot(step.rest_of_row, x)) / step.pivot
        return x

    def solve_transposed(self, rhs: Sequence[Rational]) -> list[Rational]:
        """The y with B'y = rhs."""
        work = list(rhs)
        y: list[Rational] = [0] * len(rhs)
        for step in self._steps:
            y[step.row] = work[step.col] / step.pivot
            self._scatter(work, y[step.row], step.rest_of_row)
        for step in reversed(self._steps):
            y[step.row] -= self._dot(step.multipliers, y)
        return y

    def _scatter(self, vector: list[Rational], factor: Rational, line: Line) -> None:
        """vector -= factor * line."""
        if factor:
            for k, entry in line.items():
                self._poll()
                vector[k] -= factor * entry

    def _dot(self, line: Line, vector: Sequence[Rational]) -> Rational:
        total = 0
        for k, entry in line.items():
            if vector[k]:
                self._poll()
                total += entry * vector[k]
        return total
