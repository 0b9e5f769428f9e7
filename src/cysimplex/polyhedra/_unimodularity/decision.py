"""Take a matrix apart until each block is decided (Seymour 1980, without its 3-sums)."""

import numpy as np

from .._limit import LimitError
from .elimination import Elimination
from .exhaustive import refuting_minor
from .graph import Graph, Indices
from .realization import realize
from .signs import first_missigned, odd_hole
from .two_sums import summands

_SMALL = 12  # rows or columns; the exhaustive test of so few takes about a millisecond
_ATTEMPTS = 12  # to shrink a block to a part that fails
_MOST_CHUNKS = 256  # in a pass of shrinking; each costs a realisation


def refuting_lines(graph: Graph, limit: int) -> Indices | None:
    """The lines of a minor whose determinant is not 0, 1 or -1, or None if there is no such minor."""
    waiting, hard = list(graph.blocks()), []
    while waiting:
        block, found = waiting.pop(), None
        if network := _realized(block):
            if (col := first_missigned(*network)) is not None:
                found = odd_hole(network[0], col)
                assert found is not None
        elif parts := summands(block):
            waiting += [smaller for part in parts for smaller in block.induced(part).blocks()]
        elif (found := odd_hole(block)) is None:
            hard.append(block)
        if found is not None:
            return block.line[found]

    # Any block may refute the whole, so the ones that cannot be decided come last.
    hard.sort(key=lambda block: min(block.shape))
    for block in hard:
        lines = _shrink_to_failure(block) if min(block.shape) > min(_SMALL, limit) else None
        if lines is None and min(block.shape) <= limit:
            lines = _test_condensed(block, limit)
        if lines is not None:
            return lines
    if hard and min(shape := hard[-1].shape) > limit:
        raise LimitError(
            f"total unimodularity is undecided: a block of {shape[0]} rows and {shape[1]} columns is not a "
            f"network matrix, the transpose of one or a 2-sum, and both its sides exceed limit={limit}"
        )
    return None


def _realized(block: Graph) -> tuple[Graph, Indices] | None:
    """The block or its transpose, with the tree that gives its pattern."""
    for side in block, block.transposed():
        if (ends := realize(side)) is not None:
            return side, ends
    return None


def _shrink_to_failure(block: Graph) -> Indices | None:
    """Look for a refuting minor in small parts that have no tree. To find none proves nothing."""
    rng = np.random.default_rng(0)
    for attempt in range(_ATTEMPTS):
        part = _shrunk(block.transposed() if attempt % 2 else block, rng)
        if (found := odd_hole(part)) is not None:
            return part.line[found]
        if (lines := _test_condensed(part, _SMALL)) is not None:
            return lines
    return None


def _shrunk(block: Graph, rng: np.random.Generator) -> Graph:
    """Delete ever smaller random chunks of lines, as long as what is left has no tree."""
    length = block.size
    while length > 1 and 2 * block.size <= _MOST_CHUNKS * length:
        length = max(1, min(length, block.size) // 2)
        lines = rng.permutation(block.line)
        for first in range(0, len(lines), length):
            kept = np.flatnonzero(~np.isin(block.line, lines[first : first + length]))
            if len(kept) < block.size:
                block = next((part for part in block.induced(kept).blocks() if realize(part) is None), block)
    return block


def _test_condensed(block: Graph, most: int) -> Indices | None:
    """Pivot until at most so many rows or columns are left, and test those. Without pivots, it is exact."""
    elimination = Elimination(block)
    used: list[int] = []
    pivots = elimination.pivots()
    while min(elimination.shape) > most and (step := next(pivots, None)):
        used += step[:2]
        if abs(step[2]) != 1:
            return block.line[used]
    rows, cols = sorted(elimination.lines(), key=len)
    for i in rows:
        for j, entry in elimination.entries[i].items():
            if abs(entry) != 1:
                return block.line[[*used, i, j]]
    if not rows or (minor := refuting_minor(elimination.dense(rows, cols))) is None:
        return None
    return block.line[[*used, *(rows[i] for i in minor[0]), *(cols[j] for j in minor[1])]]
