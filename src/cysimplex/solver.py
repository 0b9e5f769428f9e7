"""Solve a problem, once or again and again."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from functools import partial
from math import inf
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ._api import intake
from ._api.axis import Axis, Key, Selector
from ._api.discrete.restrictions import Restrictions, indices_of, mask_of
from ._api.discrete.runs import run_search, run_widened
from ._api.discrete.set_search import SetSearch
from ._api.discrete.start import read_start, warn_unused
from ._api.engine_call import Callback, describe_crossed_bounds, run
from ._api.entries import Entries, exact_entries, numbered_entries
from ._api.exact_edits import ExactEdits
from ._api.exact_values import NO_VALUES, Notes, line_notes, matrix_notes, vector_notes
from ._api.hessian import checked_hessian, frozen_hessian
from ._api.intake import Columns, MatrixLike, Number, VectorLike, any_exact, one_bound
from ._api.intake.exact_numbers import exact_vector
from ._api.intake.tables import KnownLines, Labels, Lines, Matrix, any_table, match_vectors
from ._api.options import DEFAULTS, Options, parameters_section, updated
from ._api.pickling import unpack, versioned, wrong_type
from ._core.bindings import native
from ._core.bindings.native import Engine, Exclusive
from .basis import Basis
from .problem import Problem
from .solution import Progress, Solution
from .sos import SOS

__all__ = ["Solver", "solve"]


def solve(problem: Problem, **options: Any) -> Solution:
    """Solve a problem, and prove the status on it before returning.

    On a discrete problem it runs branch and bound. Every point is then checked on the problem, but
    the bound has no separate proof.
    """
    if options or type(problem) is not Problem or problem.is_discrete:
        return Solver(problem, **options).solve()
    # What a Solver sets up for edits would be a large part of a tiny solve's time.
    names = problem.col_names, problem.row_names
    return run(Engine(problem), DEFAULTS, None, partial(describe_crossed_bounds, problem), names)


if solve.__doc__:  # python -OO has no docstrings
    solve.__doc__ += parameters_section()


class Solver:
    """A problem that can be edited, with the basis, factors and weights that its next solve starts from.

    Without a problem, it starts empty. The options are those of `solve`. They hold for every solve, except
    `basis` and `start`, which start the first.

    Rows and columns are given by index or by name, alone or in a sequence, or as a slice or a mask.
    Scalars broadcast, and a bound of None is no bound. An edit that raises has changed nothing.

    Values from pandas are matched with the rows or columns by label, and plain values are in the order of
    the selection. New rows and columns take their labels as names, unless one of those is in use.

    Fractions, Decimals and large integers are kept in `problem` for `solve_exact`, as `Problem` keeps them.
    """

    def __init__(self, problem: Problem | None = None, **options: Any) -> None:
        if problem is None:
            problem = Problem()
        elif not isinstance(problem, Problem):
            raise TypeError(f"problem must be a Problem, not {problem!r:.60}")
        self._name, self._maximize, self._offset = problem.name, problem.maximize, problem.offset
        self._problem: Problem | None = problem  # None while edits have outdated it
        self._rows = Axis("row", problem.num_rows, problem.row_names, problem._labels[0])
        self._cols = Axis("column", problem.num_cols, problem.col_names, problem._labels[1])
        self._discrete = Restrictions(indices_of(problem.integer), indices_of(problem.semicontinuous))
        for sos in problem.sos:
            self._discrete.add_set(sos, self._cols)
        self._exact: ExactEdits | None = None  # while every number is a double
        if problem._given is not NO_VALUES or problem._written is not NO_VALUES:
            self._exact = ExactEdits(problem._given, problem._written, problem.num_rows, problem.num_cols)
        self._search: SetSearch | None = None  # while one is running
        self._engine = Engine(problem)
        self._exclusive = Exclusive()
        self._options = updated(DEFAULTS, options)
        self._start_from(self._options["basis"])
        self._options["basis"] = None

    @property
    def problem(self) -> Problem:
        """The problem as it now stands."""
        if self._problem is not None:
            return self._problem
        with self._exclusive:
            return self._current_problem()

    @property
    def num_rows(self) -> int:
        """The number of rows now."""
        return self._rows.count

    @property
    def num_cols(self) -> int:
        """The number of columns now."""
        return self._cols.count

    @property
    def basis(self) -> Basis | None:
        """Where the next solve starts; None if it starts from scratch."""
        with self._exclusive:
            status = self._engine.get_basis()
            return None if status is None else Basis._trusted(status, self._cols.count)

    def solve(self, **options: Any) -> Solution:
        """Solve from the kept basis. Options given here hold for this call alone."""
        chosen = updated(self._options, options) if options else self._options
        with self._exclusive:
            self._engine.clear_interrupt()
            self._start_from(chosen["basis"])
            if self._options["start"] is not None:
                self._options = self._options | {"start": None}
            return self._run_with_log(chosen) if chosen["verbose"] else self._run(chosen, chosen["callback"])

    def interrupt(self) -> None:
        """From any thread: make the solve that is running return with status ``interrupted``."""
        self._engine.interrupt()
        if (search := self._search) is not None:
            search.interrupt()

    def copy(self) -> Self:
        """An independent Solver with the same problem, options and basis."""
        return type(self)(self.problem, **self._options | {"basis": self.basis})

    # The engine's edit is all or nothing, but Ctrl-C or a lack of memory can strike on either side of it.
    # So each edit does all that can fail first, and after an exception it follows the engine's shape.

    def set_costs(self, cols: Selector, values: VectorLike) -> None:
        """Replace the costs of these columns."""
        with self._exclusive:
            index = self._cols.select(cols, "cols")
            if any_table(values):
                (values,) = match_vectors(self._cols.lines(cols, index), values=values)
            costs = intake.finite_vector(values, len(index), "values")
            self._problem = None
            if self._exact is None and not any_exact(values):
                native.set_costs(self._engine, index, costs)
            else:
                edit = partial(native.set_costs, self._engine, index, costs)
                self._exact_edits().replace(edit, index, c=values)

    def set_objective(
        self,
        costs: VectorLike | Entries = None,
        *,
        maximize: bool | None = None,
        offset: Number | None = None,
    ) -> None:
        """Replace all the costs, the sense or the offset. What is not given stays as it is.

        The costs are a vector, or a mapping from columns to costs that leaves the others at zero.
        """
        with self._exclusive:
            maximize = self._maximize if maximize is None else intake.boolean(maximize, "maximize")
            constant = self._offset if offset is None else intake.finite_number(offset, "offset")
            if maximize != self._maximize and native.hessian_arrays(self._engine) is not None:
                raise ValueError("Q is not convex in the other sense: call set_quadratic(None) first")
            index = np.arange(0 if costs is None else self._cols.count, dtype=np.int32)
            values = np.zeros(len(index))
            if isinstance(costs, Mapping):
                entries = numbered_entries(costs, self._cols, "costs")
                values[list(entries)] = list(entries.values())
                costs = _overlaid(values, exact_entries(costs, self._cols))
            elif costs is not None:
                costs = self._cols.matched(costs, "costs")
                values = intake.finite_vector(costs, len(index), "costs")
            self._problem = None
            if self._exact is None and not any_exact(costs, offset):
                self._put_objective(index, values, maximize, constant)
            else:
                edit = partial(self._put_objective, index, values, maximize, constant)
                given = {name: new for name, new in (("c", costs), ("offset", offset)) if new is not None}
                self._exact_edits().replace(edit, index, **given)

    def set_integer(self, cols: Selector, flags: VectorLike = True) -> None:
        """Make these columns integer, or with False continuous."""
        self._set_flags("integer", cols, flags)

    def set_semicontinuous(self, cols: Selector, flags: VectorLike = True) -> None:
        """Let these columns be zero as well as within their bounds, or with False only within them."""
        self._set_flags("semicontinuous", cols, flags)

    def add_sos(
        self, kind: int, cols: Iterable[Key], weights: VectorLike = None, *, name: str | None = None
    ) -> int:
        """Append a special ordered set, with the arguments of `SOS`, and return its index."""
        with self._exclusive:
            self._problem = None
            self._discrete.add_set(SOS(kind, cols, weights, name), self._cols)
            return len(self._discrete.sets) - 1

    def delete_sos(self, sets: Selector) -> None:
        """Delete special ordered sets, by index or by name. Later ones move up."""
        with self._exclusive:
            self._problem = None
            self._discrete.delete_sets(sets)

    def set_quadratic(self, Q: MatrixLike) -> None:
        """Replace Q, which is checked as `Problem` checks it. None makes the objective linear."""
        with self._exclusive:
            if any_table(Q):
                cols = self._cols.lines()
                Q = Matrix(Q, "Q", cols, cols).matched()
            hessian = checked_hessian(Q, self._cols.count, self._maximize, self._cols.names)
            self._problem = None
            native.set_hessian(self._engine, hessian)

    def set_col_bounds(self, cols: Selector, lower: VectorLike, upper: VectorLike) -> None:
        """Replace both bounds of these columns."""
        self._set_bounds(False, cols, lower, upper)

    def set_row_bounds(self, rows: Selector, lower: VectorLike, upper: VectorLike) -> None:
        """Replace both bounds of these rows."""
        self._set_bounds(True, rows, lower, upper)

    def set_coefficient(self, row: Key, col: Key, value: Number) -> None:
        """Replace one entry of A. Zero removes it."""
        with self._exclusive:
            i, j = self._rows.index(row, "row"), self._cols.index(col, "col")
            number = intake.finite_number(value, "value")
            self._problem = None
            if self._exact is None and not any_exact(value):
                native.set_coefficient(self._engine, i, j, number)
            else:
                edit = partial(native.set_coefficient, self._engine, i, j, number)
                self._exact_edits().replace_entry(edit, i, j, value)

    def add_row(
        self,
        entries: Entries | None = None,
        lower: Number | None = -inf,
        upper: Number | None = inf,
        *,
        name: str | None = None,
    ) -> int:
        """Append one row, from a mapping of columns to coefficients, and return its index."""
        with self._exclusive:
            return self._add_line(self._rows, self._cols, name, entries, 0.0, lower, upper)

    def add_col(
        self,
        name: str | None = None,
        *,
        cost: Number = 0.0,
        lower: Number | None = 0.0,
        upper: Number | None = inf,
        integer: bool = False,
        semicontinuous: bool = False,
        entries: Entries | None = None,
    ) -> int:
        """Append one column, and return its index. `entries` maps existing rows to its coefficients."""
        with self._exclusive:
            j, discrete = self._cols.count, self._discrete
            try:
                if integer is not False and intake.boolean(integer, "integer"):
                    discrete.integer.add(j)
                if semicontinuous is not False and intake.boolean(semicontinuous, "semicontinuous"):
                    discrete.semicontinuous.add(j)
                return self._add_line(self._cols, self._rows, name, entries, cost, lower, upper)
            except BaseException:
                if self._engine.num_cols == j:
                    discrete.integer.discard(j)
                    discrete.semicontinuous.discard(j)
                raise

    def add_rows(
        self, A: MatrixLike, lower: VectorLike, upper: VectorLike, *, names: Sequence[str] | None = None
    ) -> None:
        """Append the rows of A, or one row if A is a vector."""
        with self._exclusive:
            if any_table(A, lower, upper):
                new = Lines("row", None, names)
                matrix = Matrix.of_lines(A, "A", new, self._cols.lines(), are_rows=True)
                lower, upper = match_vectors(new, lower=lower, upper=upper)
                A, names = matrix.matched(), self._rows.unused(new.names) if names is None else new.names
            A = _as_matrix(A, (1, -1))
            rows = intake.transposed_matrix(A, "A", self._cols.count)
            count = rows.num_cols
            new_names, bounds = self._rows.check_new(count, names), _bounds(lower, upper, count)
            first, was_named = self._rows.count, self._rows.is_named
            self._problem = None
            try:
                self._rows.extend(count, new_names)
                if any_exact(A, lower, upper):
                    notes = matrix_notes(A, first_row=first)
                    notes |= vector_notes(first, count, row_lower=lower, row_upper=upper)
                    self._append_exactly(notes, native.add_rows, rows, *bounds)
                else:
                    native.add_rows(self._engine, rows, *bounds)
            except BaseException:
                if self._engine.num_rows == first:
                    self._rows.retract(first, was_named)
                raise

    def add_cols(
        self,
        c: VectorLike,
        A: MatrixLike,
        lower: VectorLike = 0.0,
        upper: VectorLike = np.inf,
        *,
        integer: VectorLike = None,
        names: Sequence[str] | None = None,
    ) -> None:
        """Append the columns of A, or one column if A is a vector."""
        with self._exclusive:
            if any_table(c, A, lower, upper, integer):
                new = Lines("column", None, names)
                matrix = Matrix.of_lines(A, "A", self._rows.lines(), new, are_rows=False)
                c, lower, upper, integer = match_vectors(new, c=c, lower=lower, upper=upper, integer=integer)
                A, names = matrix.matched(), self._cols.unused(new.names) if names is None else new.names
            A = _as_matrix(A, (-1, 1))
            cols = intake.matrix(A, "A", self._rows.count)
            count = cols.num_cols
            cost, is_integer = intake.finite_vector(c, count, "c"), intake.mask(integer, count, "integer")
            new_names, bounds = self._cols.check_new(count, names), _bounds(lower, upper, count)
            first, was_named = self._cols.count, self._cols.is_named
            new_integers = () if is_integer is None else (first + np.flatnonzero(is_integer)).tolist()
            self._problem = None
            try:
                self._discrete.integer.update(new_integers)
                self._cols.extend(count, new_names)
                if any_exact(c, A, lower, upper):
                    notes = matrix_notes(A, first_col=first)
                    notes |= vector_notes(first, count, c=c, col_lower=lower, col_upper=upper)
                    self._append_exactly(notes, native.add_cols, cost, cols, *bounds)
                else:
                    native.add_cols(self._engine, cost, cols, *bounds)
            except BaseException:
                if self._engine.num_cols == first:
                    self._cols.retract(first, was_named)
                    for j in new_integers:  # difference_update may allocate
                        self._discrete.integer.discard(j)
                raise

    def delete_rows(self, rows: Selector) -> None:
        """Later rows move up. The basis is mended if a row was tight."""
        with self._exclusive:
            index = self._rows.select(rows, "rows")
            rest = self._rows.without(index)
            exact = self._exact and self._exact.without("row", index, self._rows.count)
            self._problem = None
            try:
                native.delete_lines(self._engine, True, index)
            finally:
                if self._engine.num_rows == rest.count:
                    self._rows, self._exact = rest, exact

    def delete_cols(self, cols: Selector) -> None:
        """Later columns move up. A column leaves its sets, and the basis is mended if it was basic."""
        with self._exclusive:
            index = self._cols.select(cols, "cols")
            rest, discrete = self._cols.without(index), self._discrete.without_cols(index, self._cols.count)
            exact = self._exact and self._exact.without("column", index, self._cols.count)
            self._problem = None
            try:
                native.delete_lines(self._engine, False, index)
            finally:
                if self._engine.num_cols == rest.count:
                    self._cols, self._discrete, self._exact = rest, discrete, exact

    @property
    def basic_variables(self) -> NDArray[np.intp]:
        """The columns of [A -I] that make up B, in order: j for column j, num_cols + i for row i.

        The order holds until the next solve, edit or pivot. Before the first solve, B is -I.
        """
        with self._exclusive:
            return native.basic_variables(self._engine)

    def solve_basis(self, rhs: VectorLike, *, transpose: bool = False) -> NDArray[np.float64]:
        """The solution of B v = rhs, or of B'v = rhs. A Series is labelled by row, or for B' by variable."""
        with self._exclusive:
            if any_table(rhs):
                lines = self._basic_lines() if intake.boolean(transpose, "transpose") else self._rows.lines()
                (rhs,) = match_vectors(lines, rhs=rhs)
            vector = intake.finite_vector(rhs, self._rows.count, "rhs")
            return native.solve_basis(self._engine, vector, intake.boolean(transpose, "transpose"))

    def tableau_row(self, variable: Key) -> NDArray[np.float64]:
        """The row of B^-1 [A -I] that belongs to a basic variable."""
        with self._exclusive:
            j = self._variable(variable, "variable")
            for position in np.flatnonzero(native.basic_variables(self._engine) == j):
                return native.tableau_row(self._engine, int(position))
            raise ValueError(f"variable {variable!r} is not basic")

    def tableau_col(self, variable: Key) -> NDArray[np.float64]:
        """A variable's column of B^-1 [A -I], in the order of `basic_variables`."""
        with self._exclusive:
            return native.tableau_col(self._engine, self._variable(variable, "variable"))

    def pivot(self, entering: Key, leaving: Key, *, to_upper: bool = False) -> None:
        """Exchange two variables. The leaving one goes to its lower or upper bound, whichever it has."""
        with self._exclusive:
            variables = self._variable(entering, "entering"), self._variable(leaving, "leaving")
            native.pivot(self._engine, *variables, intake.boolean(to_upper, "to_upper"))

    def __copy__(self) -> Self:
        return self.copy()

    def __getstate__(self) -> dict[str, Any]:
        given = ((name, value) for name, value in self._options.items() if value is not None)
        changed = {name: value for name, value in given if DEFAULTS[name] is None or value != DEFAULTS[name]}
        return versioned(problem=self.problem, basis=self.basis, options=changed)

    def __setstate__(self, state: object) -> None:
        problem, basis, options = unpack(self, state, "problem", "basis", "options")
        if not isinstance(options, dict):
            raise wrong_type(self, "options", options)
        with getattr(self, "_exclusive", nullcontext()):
            Solver.__init__(self, problem, basis=basis, **options)

    def _add_line(
        self,
        axis: Axis,
        across: Axis,
        name: str | None,
        entries: Entries | None,
        cost: Number,
        lower: Number | None,
        upper: Number | None,
    ) -> int:
        engine, is_row, first, was_named = self._engine, axis is self._rows, axis.count, axis.is_named
        price = 0.0 if is_row else intake.finite_number(cost, "cost")
        low, high = one_bound(lower, -inf), one_bound(upper, inf)
        self._problem = None
        try:
            axis.append(name)
            numbers = across.numbers()
            if not (
                type(entries) is dict
                and not any_exact(cost, lower, upper)
                and native.add_line(engine, is_row, entries, numbers, price, low, high)
            ):
                doubles = {} if entries is None else numbered_entries(entries, across, "entries")
                exact = {} if entries is None else exact_entries(entries, across)
                if exact or any_exact(cost, lower, upper):
                    notes = line_notes(is_row, first, exact, cost, lower, upper)
                    self._append_exactly(notes, native.add_line, is_row, doubles, numbers, price, low, high)
                else:
                    native.add_line(engine, is_row, doubles, numbers, price, low, high)
        except BaseException:
            if (engine.num_rows if is_row else engine.num_cols) == first:
                axis.retract(first, was_named)
            raise
        return first

    def _set_bounds(self, are_rows: bool, lines: Selector, lower: VectorLike, upper: VectorLike) -> None:
        with self._exclusive:
            axis = self._rows if are_rows else self._cols
            index = axis.select(lines, "rows" if are_rows else "cols")
            if any_table(lower, upper):
                lower, upper = match_vectors(axis.lines(lines, index), lower=lower, upper=upper)
            bounds = _bounds(lower, upper, len(index))
            self._problem = None
            if self._exact is None and not any_exact(lower, upper):
                native.set_bounds(self._engine, are_rows, index, *bounds)
            else:
                edit = partial(native.set_bounds, self._engine, are_rows, index, *bounds)
                kind = "row" if are_rows else "col"
                self._exact_edits().replace(edit, index, **{f"{kind}_lower": lower, f"{kind}_upper": upper})

    def _put_objective(
        self, index: NDArray[np.int32], costs: NDArray[np.float64], maximize: bool, offset: float
    ) -> None:
        native.set_objective(self._engine, index, costs, maximize, offset)
        self._maximize, self._offset = maximize, offset

    def _exact_edits(self) -> ExactEdits:
        if self._exact is None:
            self._exact = ExactEdits(NO_VALUES, NO_VALUES, 0, 0)
        return self._exact

    def _append_exactly(self, notes: Notes, add: Callable[..., object], *arguments: object) -> None:
        engine = self._engine
        size = engine.num_rows + engine.num_cols
        edit = partial(add, engine, *arguments)
        self._exact_edits().append(edit, lambda: engine.num_rows + engine.num_cols > size, notes)

    def _set_flags(self, kind: str, cols: Selector, flags: VectorLike) -> None:
        with self._exclusive:
            index = self._cols.select(cols, "cols")
            if any_table(flags):
                (flags,) = match_vectors(self._cols.lines(cols, index), flags=flags)
            mask = intake.mask(flags, len(index), "flags")
            flag_of = dict(
                zip(index.tolist(), [False] * len(index) if mask is None else mask.tolist(), strict=True)
            )
            marked: set[int] = getattr(self._discrete, kind)
            self._problem = None
            marked.update(j for j, flag in flag_of.items() if flag)
            marked.difference_update(j for j, flag in flag_of.items() if not flag)

    def _variable(self, key: Key, argument: str) -> int:
        if not isinstance(key, str):
            return Axis("variable", self._cols.count + self._rows.count, None).index(key, argument)
        if self._rows.has(key) and self._cols.has(key):
            raise ValueError(f"{argument}: {key!r} names both a column and a row, so give its number")
        if self._rows.has(key):
            return self._cols.count + self._rows.index(key, argument)
        return self._cols.index(key, argument)

    def _basic_lines(self) -> Lines:
        names = dict(enumerate(self._cols.names or ()))
        names.update(enumerate(self._rows.names or (), self._cols.count))
        basic = tuple(names[j] for j in native.basic_variables(self._engine).tolist() if j in names)
        labels = Labels(basic, "text") if len(basic) == self._rows.count else None
        return Lines("variable", KnownLines("the basis", None, labels))

    def _current_problem(self) -> Problem:
        if self._problem is None:
            columns, c, row_lower, row_upper, col_lower, col_upper = native.model_arrays(self._engine)
            discrete, n = self._discrete, self._cols.count
            problem = Problem(
                *(c, Columns(*columns), row_lower, row_upper, col_lower, col_upper),
                offset=self._offset,
                maximize=self._maximize,
                integer=mask_of(discrete.integer, n),
                name=self._name,
                row_names=self._rows.names,
                col_names=self._cols.names,
                semicontinuous=mask_of(discrete.semicontinuous, n),
                sos=discrete.sets or None,
            )
            if (hessian := native.hessian_arrays(self._engine)) is not None:
                problem._keep_hessian(frozen_hessian(self._cols.count, hessian))
            problem._keep_labels(self._rows.labels, self._cols.labels)
            if self._exact is not None:
                problem._keep_notes(*self._exact.notes())
            self._problem = problem
        return self._problem

    def _start_from(self, basis: Basis | None) -> None:
        if basis is None:
            return
        shape = len(basis.row_status), len(basis.col_status)
        if shape != (self._rows.count, self._cols.count):
            raise ValueError(
                f"basis has {shape[0]} rows and {shape[1]} columns, "
                f"but the problem has {self._rows.count} and {self._cols.count}"
            )
        self._engine.set_basis(basis._status)

    def _describe_crossed(self, variable: int) -> str:
        return describe_crossed_bounds(self._current_problem(), variable)

    def _run(self, options: Options, callback: Callback) -> Solution:
        discrete, engine = self._discrete, self._engine
        start = None if options["start"] is None else read_start(options["start"], self._cols)
        if (discrete.integer or discrete.semicontinuous or discrete.sets) and not options["relax"]:
            announce = partial(setattr, self, "_search")
            return run_search(engine, self._current_problem(), start, options, callback, announce)
        if start is not None:
            warn_unused("only branch and bound starts from a point; a linear program starts from basis=")
        if discrete.semicontinuous:
            return run_widened(engine, self._current_problem(), options, callback)
        return run(engine, options, callback, self._describe_crossed, (self._cols.names, self._rows.names))

    def _run_with_log(self, options: Options) -> Solution:
        from ._api.log import SolveLog

        log = SolveLog(self._current_problem())

        def callback(progress: Progress) -> object:
            log.progress(progress)
            return options["callback"] is not None and options["callback"](progress)

        solution = self._run(options, callback)
        log.result(solution)
        return solution


def _bounds(
    lower: VectorLike, upper: VectorLike, count: int
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    return intake.lower_bounds(lower, count, "lower"), intake.upper_bounds(upper, count, "upper")


def _as_matrix(A: Any, shape: tuple[int, int]) -> Any:
    """A vector that is not empty, as a matrix of this shape."""
    if isinstance(A, list | tuple) and not isinstance(A, Columns):
        return np.array(A, object).reshape(shape) if A and np.ndim(A[0]) == 0 else A
    if getattr(A, "ndim", 2) == 1 and A.shape[0] > 0:
        doubles = intake.finite_vector(A, A.shape[0], "A")
        return (_overlaid(doubles, exact_vector(A, len(doubles))) if any_exact(A) else doubles).reshape(shape)
    return A


def _overlaid(doubles: NDArray[np.float64], exact: Mapping[int, object]) -> NDArray[Any]:
    """The vector with these of its numbers in full."""
    if not exact:
        return doubles
    numbers = doubles.astype(object)
    for k, number in exact.items():
        numbers[k] = number
    return numbers
