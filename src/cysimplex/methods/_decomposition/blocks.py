"""The block-angular structure of a problem: checked if it is given, and otherwise looked for."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._api import intake
from ..._api.axis import Axis, Selector
from ..._api.budget import Budget
from ...analysis._variables import describe
from ...problem import Problem
from .block_growth import grow_blocks

Indices: TypeAlias = NDArray[np.intp]


class Structure(NamedTuple):
    """The block of each row and column; -1 for a linking row, and for a column that is only in those."""

    of_row: Indices
    of_col: Indices
    num_blocks: int

    def groups(self) -> list[tuple[Indices, Indices]]:
        """The rows and columns of the master, and then of each block."""
        return list(zip(self._grouped(self.of_row), self._grouped(self.of_col), strict=True))

    def _grouped(self, labels: Indices) -> list[Indices]:
        order = np.argsort(labels, kind="stable")
        return np.split(order, np.searchsorted(labels[order], np.arange(self.num_blocks)))

    def covered_area(self) -> int:
        """The area of the matrix that the blocks and the linking rows take."""
        rows, cols = (
            np.bincount(side + 1, minlength=self.num_blocks + 1) for side in (self.of_row, self.of_col)
        )
        return int(rows[0] * len(self.of_col) + rows[1:] @ cols[1:])


def given_structure(problem: Problem, blocks: Iterable[Selector]) -> Structure:
    if isinstance(blocks, str | bytes) or not isinstance(blocks, Iterable):
        raise TypeError(f"blocks must be a sequence of lists of rows, not {blocks!r:.60}")
    axis, of_row = Axis.rows_of(problem), np.full(problem.num_rows, -1, np.intp)
    for k, block in enumerate(blocks):
        if isinstance(block, str) or not isinstance(block, Iterable | slice):
            raise TypeError(f"blocks[{k}] must be a list of rows, not {block!r:.60}")
        rows = axis.select(block, f"blocks[{k}]")
        if not len(rows):
            raise ValueError(f"blocks[{k}] has no rows")
        for i in rows[of_row[rows] >= 0]:
            row = describe(problem, problem.num_cols + i)
            raise ValueError(f"{row} is in both blocks[{of_row[i]}] and blocks[{k}]")
        of_row[rows] = k
    if not np.any(of_row >= 0):
        raise ValueError("blocks is empty: give at least one list of rows, or None to have them found")
    return _with_columns(problem, of_row)


def detected_structure(problem: Problem, budget: Budget) -> Structure:
    """Of the structures that grow from a few orders of the rows, the one that covers the least area."""
    rows = intake.transposed_matrix(problem.A, "A", problem.num_cols)
    candidates = []
    for order in _orders(problem, np.diff(rows.indptr)):
        merging, _ = grow_blocks(rows, order, len(order))
        # With no merging at all, rows that would join two blocks link them, wherever they stand.
        for count in sorted({merging, 0}):
            budget.check_time()
            labels = grow_blocks(rows, order, count)[1]
            labels[labels >= 0] = np.unique(labels[labels >= 0], return_inverse=True)[1]
            if labels.max(initial=0) > 0:
                candidates.append(_with_columns(problem, labels))
    if not candidates:
        raise ValueError("no two blocks of rows were found that share no column: pass blocks, or use solve")
    return min(candidates, key=Structure.covered_area)


def _orders(problem: Problem, lengths: NDArray[np.int32]) -> Iterator[Indices]:
    """Linking rows tend to stand out by length, kind or place, so one of these orders ends in them."""
    place, is_equation = np.arange(problem.num_rows), problem.row_lower == problem.row_upper
    for keys in [lengths], [lengths, ~is_equation], [lengths, is_equation], [-lengths], [place], [-place]:
        order = np.lexsort(keys)
        yield order[lengths[order] > 0]


def _with_columns(problem: Problem, of_row: Indices) -> Structure:
    of_entry = of_row[problem._indices]
    cols = np.repeat(np.arange(problem.num_cols), np.diff(problem._indptr))[of_entry >= 0]
    of_entry = of_entry[of_entry >= 0]
    of_col = np.full(problem.num_cols, -1, np.intp)
    of_col[cols] = of_entry
    for e in np.flatnonzero(of_col[cols] != of_entry):
        first, second = sorted((of_entry[e], of_col[cols[e]]))
        raise ValueError(
            f"{describe(problem, cols[e])} is in rows of both blocks[{first}] and blocks[{second}]: "
            "join the blocks, or leave those rows out so that they link"
        )
    return Structure(of_row, of_col, int(of_row.max()) + 1)
