"""A model's numbers, and the Solver that follows them.

optlang reads coefficients back one line at a time, which a Solver cannot do quickly, so they are kept here
too. Edits are noted as they come, and passed on in bulk before a solve.
"""

from collections.abc import Collection, Iterable, Mapping
from math import inf, nan
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csc_array

from ...problem import Problem
from ...solver import Solver
from .._rows import Rows


class Line:
    """A row or a column. Its owner, a Constraint or a Variable, holds its name and bounds."""

    __slots__ = ("constant", "index", "owner")

    def __init__(self, owner: Any, index: int) -> None:
        self.owner = owner
        self.index = index
        self.constant = 0.0  # of a row's expression; the Solver has it in the bounds

    def bounds(self) -> tuple[float, float]:
        lower, upper = self.owner.lb, self.owner.ub
        return (
            -inf if lower is None else float(lower) - self.constant,
            inf if upper is None else float(upper) - self.constant,
        )


class Column(Line):
    __slots__ = ("rows",)

    def __init__(self, owner: Any, index: int) -> None:
        super().__init__(owner, index)
        self.rows: set[Row] = set()  # those in which it has an entry


class Row(Line):
    __slots__ = ("entries",)

    def __init__(self, owner: Any, index: int) -> None:
        super().__init__(owner, index)
        self.entries: dict[Column, float] = {}  # no zeros


def check_bounds(lower: Any, upper: Any) -> None:
    """Refuse now what the Solver would refuse later, when the edit could no longer be undone."""
    for side, bound, wrong_end in ("lower", lower, inf), ("upper", upper, -inf):
        if bound is None:
            continue
        try:
            number = nan if isinstance(bound, str | bytes) else float(bound)
        except TypeError:
            number = nan
        if number != number and not isinstance(bound, float):
            raise TypeError(f"the {side} bound must be a number or None, not {bound!r:.60}")
        if number != number or number == wrong_end:
            raise ValueError(f"the {side} bound cannot be {bound}")


class Program:
    """The Solver has the first of these rows and columns. The rest are new, and have not been passed on."""

    def __init__(self) -> None:
        self.solver = Solver()
        self.cols: list[Column] = []
        self.rows: list[Row] = []
        self.integers: set[Column] = set()
        self.costs: dict[Column, float] = {}  # no zeros
        self.products: dict[tuple[Column, Column], float] = {}  # the objective's terms q x y
        self.offset = 0.0
        self.maximize = True
        # What the Solver has yet to hear of. Dicts keep the order, so that runs repeat.
        self.changed_cols: dict[Column, None] = {}
        self.changed_rows: dict[Row, None] = {}
        self._changed_types: dict[Column, None] = {}
        self._changed_entries: dict[tuple[Row, Column], None] = {}
        self._changed_costs: dict[Column, None] = {}
        self._products_changed = False
        self._sent_sense_and_offset: tuple[bool, float] | None = None

    def add_col(self, owner: Any) -> Column:
        col = Column(owner, len(self.cols))
        self.cols.append(col)
        if owner.type != "continuous":
            self.integers.add(col)
        return col

    def add_row(self, owner: Any) -> Row:
        self.rows.append(Row(owner, len(self.rows)))
        return self.rows[-1]

    def set_integer(self, col: Column, is_integer: bool) -> None:
        (self.integers.add if is_integer else self.integers.discard)(col)
        self._changed_types[col] = self.changed_cols[col] = None

    def set_entries(self, row: Row, entries: Mapping[Column, float]) -> None:
        is_sent = row.index < self.solver.num_rows
        for col, value in entries.items():
            if value:
                row.entries[col] = value
                col.rows.add(row)
            elif row.entries.pop(col, None):
                col.rows.remove(row)
            if is_sent:
                self._changed_entries[row, col] = None

    def replace_row(self, row: Row, constant: float, entries: dict[Column, float]) -> None:
        self.set_entries(row, dict.fromkeys(row.entries, 0.0) | entries)
        if constant != row.constant:
            row.constant = constant
            self.changed_rows[row] = None

    def set_costs(self, costs: Mapping[Column, float]) -> None:
        for col, value in costs.items():
            if value:
                self.costs[col] = value
            else:
                self.costs.pop(col, None)
            self._changed_costs[col] = None

    def replace_objective(
        self, offset: float, costs: dict[Column, float], products: dict[tuple[Column, Column], float]
    ) -> None:
        self.set_costs(dict.fromkeys(self.costs, 0.0) | costs)
        self._products_changed |= products != self.products
        self.offset, self.products = offset, products

    def delete_rows(self, rows: Collection[Row]) -> None:
        self.send_lines()
        self.solver.delete_rows(_indices(rows))
        for row in rows:
            for col in row.entries:
                col.rows.remove(row)
        self.rows = _renumbered([row for row in self.rows if row not in rows])

    def delete_cols(self, cols: Collection[Column]) -> None:
        self.send_lines()
        self.solver.delete_cols(_indices(cols))
        for col in cols:
            for row in col.rows:
                del row.entries[col]
            self.costs.pop(col, None)
            self._changed_costs.pop(col, None)
            self.integers.discard(col)
        self.products = {(x, y): q for (x, y), q in self.products.items() if not (x in cols or y in cols)}
        self.cols = _renumbered([col for col in self.cols if col not in cols])

    def send_lines(self) -> None:
        """Pass on all but the objective."""
        solver = self.solver
        if cols := self.cols[solver.num_cols :]:
            empty = csc_array((solver.num_rows, len(cols)))
            solver.add_cols(0.0, empty, *_bounds(cols), integer=[col in self.integers for col in cols])
        if self._changed_entries:
            for row, col in self._changed_entries:
                solver.set_coefficient(row.index, col.index, row.entries.get(col, 0.0))
            self._changed_entries.clear()
        if rows := self.rows[solver.num_rows :]:
            solver.add_rows(self._matrix(rows), *_bounds(rows))
        if types := self._changed_types:
            solver.set_integer(_indices(types), [col in self.integers for col in types])
            types.clear()
        if self.changed_cols:
            solver.set_col_bounds(_indices(self.changed_cols), *_bounds(self.changed_cols))
            self.changed_cols.clear()
        if self.changed_rows:
            solver.set_row_bounds(_indices(self.changed_rows), *_bounds(self.changed_rows))
            self.changed_rows.clear()

    def send_objective(self) -> None:
        """Q and the sense go together, since either may be set first and only the pair can be convex."""
        solver = self.solver
        if changed := self._changed_costs:
            solver.set_costs(_indices(changed), np.array([self.costs.get(col, 0.0) for col in changed]))
            changed.clear()
        sent = self._sent_sense_and_offset
        if self._products_changed or (self.products and (sent is None or sent[0] != self.maximize)):
            self._products_changed = True
            solver.set_quadratic(None)
        if sent != (self.maximize, self.offset):
            solver.set_objective(maximize=self.maximize, offset=self.offset)
            self._sent_sense_and_offset = self.maximize, self.offset
        if self._products_changed:
            try:
                solver.set_quadratic(self._hessian())
            except ValueError:
                self.problem(None)  # It finds the same fault, and can name the variables.
                raise
            self._products_changed = False

    def problem(self, name: str | None) -> Problem:
        return Problem(
            [self.costs.get(col, 0.0) for col in self.cols],
            self._matrix(self.rows),
            *_bounds(self.rows),
            *_bounds(self.cols),
            offset=self.offset,
            maximize=self.maximize,
            integer=np.array([col in self.integers for col in self.cols], bool),
            name=name,
            row_names=[row.owner.name for row in self.rows],
            col_names=[col.owner.name for col in self.cols],
            Q=self._hessian(),
        )

    def _matrix(self, rows: Iterable[Row]) -> Any:
        gathered = Rows()
        for row in rows:
            gathered.add([col.index for col in row.entries], row.entries.values(), None, None)
        return gathered.matrix(len(self.cols))

    def _hessian(self) -> Any:
        """In x'Qx / 2, the term q x y puts q on each side of the diagonal, and so 2 q on it if x is y."""
        if not self.products:
            return None
        first, second = (_indices(side) for side in zip(*self.products, strict=True))
        half = coo_array((np.array(list(self.products.values())), (first, second)), (len(self.cols),) * 2)
        return half + half.T


def _indices(lines: Iterable[Line]) -> NDArray[np.int32]:
    return np.array([line.index for line in lines], np.int32)


def _bounds(lines: Iterable[Line]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    pairs = np.array([line.bounds() for line in lines]).reshape(-1, 2)
    return pairs[:, 0], pairs[:, 1]


def _renumbered(lines: list[Any]) -> list[Any]:
    for index, line in enumerate(lines):
        line.index = index
    return lines
