"""Express semi-continuous columns and special ordered sets by extra integer columns, called switches.

A semi-continuous x in [l, u], with l > 0, gets a whole number z >= 0 and the rows l z <= x <= M z. Where
M = u, z is binary. A large or infinite u needs no large M: from M >= 2 l on, the intervals for z = 1, 2, ...
overlap, and cover everything from l up. Negative bounds are the mirror image.

The nonzeros of a set lie in one *window* of as many neighbours as its kind. The binary w_i says that this is
window i or a later one, so that a branch on w_i splits the set in two, as Beale and Tomlin (1970) do. A
member of windows a to b then has l (w_a - w_b+1) <= x <= u (w_a - w_b+1). A set with a member that has no
such bounds is left *open*, for set_search.py.
"""

from math import ceil, inf

import numpy as np
from numpy.typing import NDArray

from ...problem import Problem
from ...sos import SOS
from ..intake import Columns

Vector = NDArray[np.float64]

# The most that M may be, over max(l, 1). A z within the integer tolerance of 0 then keeps x near 0.
_WIDEST_SPAN = 1e4
_LARGEST_BOUND = 1e9  # of a set's member; a larger one would be too large an entry
_BOUNDING_ROUNDS = 3
_BOUND_MARGIN = 1e-9  # of the size of a row's terms, by which a bound that it implies is widened


class Switched:
    """`problem` has the original's columns and rows first, and no semi-continuous columns or sets."""

    def __init__(self, original: Problem, start: Vector | None) -> None:
        self._start = np.full(original.num_cols, np.nan) if start is None else start
        self._first_switch, self._first_link = original.num_cols, original.num_rows
        self._switches: list[tuple[float, float]] = []  # each one's upper bound and starting value
        self._links: list[tuple[float, float]] = []  # each new row's bounds
        self._entries: list[tuple[int, int, float]] = []
        self.open_sets: list[SOS] = []
        widened = original._widened()
        if original.semicontinuous is not None:
            for j in np.flatnonzero(original.semicontinuous).tolist():
                self._switch_column(j, original.col_lower[j], original.col_upper[j])
        sets = [sos for sos in original.sos if len(sos.cols) > sos.kind]
        lower, upper = _implied_bounds(widened) if sets else (widened.col_lower, widened.col_upper)
        reach = np.maximum(abs(lower), abs(upper))
        for sos in sets:
            if reach[list(sos.cols)].max() <= _LARGEST_BOUND:
                self._switch_set(sos, lower, upper)
            else:
                self.open_sets.append(sos)
        self.problem = self._assemble(widened)
        self.start = None if start is None else np.r_[start, [value for _, value in self._switches]]

    def _add_switch(self, upper: float, start: float) -> int:
        self._switches.append((upper, start))
        return self._first_switch + len(self._switches) - 1

    def _add_link(self, entries: dict[int, float], lower: float, upper: float) -> None:
        row = self._first_link + len(self._links)
        self._entries += [(row, j, value) for j, value in entries.items()]
        self._links.append((lower, upper))

    def _switch_column(self, j: int, lower: float, upper: float) -> None:
        if lower > upper or lower <= 0 <= upper:
            return
        sign, near, far = (1, lower, upper) if lower > 0 else (-1, -upper, -lower)
        reach, size = min(far, _WIDEST_SPAN * max(near, 1)), abs(self._start[j])
        z = self._add_switch(1 if reach == far else inf, size if np.isnan(size) else ceil(size / reach))
        self._add_link({j: sign, z: -near}, 0, inf)
        self._add_link({j: sign, z: -reach}, -inf, 0)

    def _switch_set(self, sos: SOS, lower: Vector, upper: Vector) -> None:
        last, window = len(sos.cols) - sos.kind, window_of(sos, self._start)
        w = {i: self._add_switch(1, np.nan if window is None else window >= i) for i in range(1, last + 1)}
        for i in range(1, last):
            self._add_link({w[i]: 1, w[i + 1]: -1}, 0, inf)
        for place, j in enumerate(sos.cols):
            first, beyond = max(place - sos.kind + 1, 0), min(place, last) + 1
            # w_0 is 1, and the w beyond the last window is 0.
            is_active = {w[i]: sign for i, sign in ((first, 1), (beyond, -1)) if i in w}
            for side, bound in ((1, upper[j]), (-1, -lower[j])):
                if is_active and bound != 0:
                    entries = {k: -bound * sign for k, sign in is_active.items()}
                    self._add_link({j: side} | entries, -inf, bound * (first == 0))

    def _assemble(self, p: Problem) -> Problem:
        rows, cols, values = np.reshape(self._entries, (-1, 3)).T
        rows = np.r_[p._indices, rows].astype(np.int32)
        cols = np.r_[np.repeat(np.arange(p.num_cols), np.diff(p._indptr)), cols].astype(np.int32)
        added, order = len(self._switches), np.lexsort((rows, cols))
        m, n = p.num_rows + len(self._links), p.num_cols + added
        indptr = np.r_[0, np.cumsum(np.bincount(cols, minlength=n))].astype(np.int32)
        link_lower, link_upper = np.reshape(self._links, (-1, 2)).T
        return Problem(
            np.r_[p.c, np.zeros(added)],
            Columns(m, n, indptr, rows[order], np.r_[p._data, values][order]),
            np.r_[p.row_lower, link_lower],
            np.r_[p.row_upper, link_upper],
            np.r_[p.col_lower, np.zeros(added)],
            np.r_[p.col_upper, [upper for upper, _ in self._switches]],
            p.offset,
            p.maximize,
            np.r_[np.zeros(p.num_cols) if p.integer is None else p.integer, np.ones(added)],
        )


def window_of(sos: SOS, start: Vector) -> int | None:
    """The window that holds most of the start's values; None if values that are not given could change it."""
    sizes = abs(start[list(sos.cols)])
    if np.isnan(sizes).any() and np.count_nonzero(sizes > 0) < sos.kind:
        return None
    return int(np.convolve(np.nan_to_num(sizes), np.ones(sos.kind), "valid").argmax())


def _implied_bounds(p: Problem) -> tuple[Vector, Vector]:
    """The columns' bounds, with the huge and infinite ones replaced by what the rows imply, if anything."""
    bounds = {1: p.col_upper.copy(), -1: -p.col_lower}  # the upper bounds of x and of -x
    rows, cols = p._indices, np.repeat(np.arange(p.num_cols), np.diff(p._indptr))
    for _ in range(_BOUNDING_ROUNDS):
        for entries, limit in ((p._data, p.row_upper), (-p._data, -p.row_lower)):
            least = -abs(entries) * np.where(entries > 0, bounds[-1][cols], bounds[1][cols])
            is_open = np.isinf(least)
            least[is_open] = 0
            total, size, opened = (
                np.bincount(rows, t, p.num_rows)[rows] for t in (least, abs(least), is_open)
            )
            room = limit[rows] - (total - least) + _BOUND_MARGIN * (size + abs(limit[rows]))
            implied = np.where(opened > is_open, inf, room / abs(entries))
            for side, bound in bounds.items():
                useful = (side * entries > 0) & (bound[cols] > _LARGEST_BOUND)
                np.minimum.at(bound, cols[useful], np.maximum(implied[useful], 1))
    return -bounds[-1], bounds[1]
