"""A Solver that follows a changing Pyomo model, and so keeps its basis.

Edits reach it in bulk before each solve, as the difference from what it holds. So a constraint that was
removed, and added again with another bound, costs only a change of that bound.
"""

from operator import is_

from scipy.sparse import csc_array

from ..solver import Solver
from ._pyomo_model import Snapshot, Translation, gather
from ._pyomo_parts import Column, Row
from ._rows import Rows


class Mirror:
    """The tables of rows and columns are in the Solver's order. After an exception it is of no use."""

    def __init__(self, translation: Translation) -> None:
        self.snapshot = translation.snapshot()
        self.solver = Solver(self.snapshot.problem)
        self._columns, self._rows = translation.columns(), dict(translation.rows)
        self._objective, self._sets = translation.objective, list(translation.sets.values())

    def follow(self, translation: Translation) -> None:
        columns, sets = translation.columns(), list(translation.sets.values())
        renews_sets = (
            len(sets) != len(self._sets)
            or not all(map(is_, sets, self._sets))
            or not self._columns.keys() <= columns.keys()
        )
        if renews_sets and (count := len(self.snapshot.problem.sos)):
            self.solver.delete_sos(list(range(count)))
        new_entries = self._follow_old_rows(translation.rows, columns)
        self._follow_old_columns(columns)
        self._add_columns(columns, new_entries)
        index = {key: j for j, key in enumerate(self._columns)}
        self._add_rows(translation.rows, index)
        if renews_sets:
            for sos in translation.ordered_sets(index):
                self.solver.add_sos(sos.kind, sos.cols, sos.weights)
        self._sets = sets
        variables = [column.variable for column in self._columns.values()]
        if (objective := translation.objective) is not self._objective:
            if self._objective.products:  # The old Q may not suit the new sense.
                self.solver.set_quadratic(None)
            costs = objective.costs(index)
            self.solver.set_objective(costs, maximize=objective.maximize, offset=objective.offset)
            if (Q := objective.hessian(variables)) is not None:
                self.solver.set_quadratic(csc_array((Q.data, Q.indices, Q.indptr), shape=(len(index),) * 2))
            self._objective = objective
        constraints = [row.component for row in self._rows.values()]
        self.snapshot = Snapshot(self.solver.problem, variables, constraints, objective.component)

    def _follow_old_rows(
        self, rows: dict[int, Row], columns: dict[int, Column]
    ) -> dict[int, dict[int, float]]:
        """A row stays unless it differs in a column that stays. Returns the new columns' entries by row."""
        kept: dict[int, Row] = {}
        gone, changed = [], {}
        new_entries: dict[int, dict[int, float]] = {}
        for i, (key, old) in enumerate(self._rows.items()):
            row = rows.get(key)
            if row is old:
                kept[key] = old
                continue
            entries = {} if row is None else row.terms.by_id()
            before = {col: value for col, value in old.terms.by_id().items() if col in columns}
            if row is None or before != {col: a for col, a in entries.items() if col in self._columns}:
                gone.append(i)
                continue
            for col in entries.keys() - before.keys():
                new_entries.setdefault(col, {})[len(kept)] = entries[col]
            if (row.lower, row.upper) != (old.lower, old.upper):
                changed[i] = row
            kept[key] = row
        if changed:
            lower, upper = [row.lower for row in changed.values()], [row.upper for row in changed.values()]
            self.solver.set_row_bounds(list(changed), lower, upper)
        if gone:
            self.solver.delete_rows(gone)
        self._rows = kept
        return new_entries

    def _follow_old_columns(self, columns: dict[int, Column]) -> None:
        gone, changed = [], {}
        for j, (key, old) in enumerate(self._columns.items()):
            column = columns.get(key)
            if column is None:
                gone.append(j)
            elif column is not old and column[1:] != old[1:]:
                changed[j] = column
        if changed:
            _, lower, upper, integer = zip(*changed.values(), strict=True)
            self.solver.set_col_bounds(list(changed), lower, upper)
            self.solver.set_integer(list(changed), integer)
        if gone:
            self.solver.delete_cols(gone)
        if changed or gone:
            self._columns = {key: columns[key] for key in self._columns if key in columns}

    def _add_columns(self, columns: dict[int, Column], entries: dict[int, dict[int, float]]) -> None:
        if len(columns) == len(self._columns):
            return
        new = {key: column for key, column in columns.items() if key not in self._columns}
        transposed = Rows()
        for key, column in new.items():
            own = entries.get(key, {})
            transposed.add(own.keys(), own.values(), column.lower, column.upper)
        A, integer = transposed.matrix(len(self._rows)).T, [column.integer for column in new.values()]
        self.solver.add_cols(0.0, A, transposed.lower, transposed.upper, integer=integer)
        self._columns |= new

    def _add_rows(self, rows: dict[int, Row], index: dict[int, int]) -> None:
        if len(rows) == len(self._rows):
            return
        new = {key: row for key, row in rows.items() if key not in self._rows}
        gathered = gather(new.values(), index)
        self.solver.add_rows(gathered.matrix(len(index)), gathered.lower, gathered.upper)
        self._rows |= new
