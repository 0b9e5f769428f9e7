"""The linear or convex quadratic program."""

from collections.abc import Iterable
from fractions import Fraction
from math import inf
from typing import TYPE_CHECKING, Any, NoReturn, Self

import numpy as np
from numpy.typing import NDArray

from ._api import intake
from ._api.axis import Axis
from ._api.discrete.restrictions import checked_sets
from ._api.exact_values import (
    NO_VALUES,
    ExactValues,
    Move,
    Notes,
    from_plain,
    is_plain_form,
    matrix_notes,
    moved,
    offset_notes,
    to_plain,
    unless_replaced,
    vector_notes,
)
from ._api.hessian import checked_hessian
from ._api.intake import Columns, MatrixLike, Number, VectorLike
from ._api.intake.tables import Labels, Lines, Matrix, any_table, match_vectors
from ._api.pickling import unpack, versioned, wrong_type
from .sos import SOS

if TYPE_CHECKING:
    from scipy.sparse import csc_array

__all__ = ["Problem"]

_PICKLED_ARGUMENTS = (
    *("c", "row_lower", "row_upper", "col_lower", "col_upper"),
    *("offset", "maximize", "integer", "name", "row_names", "col_names"),
)
_LATER_ARGUMENTS = ("semicontinuous", "sos")  # a pickle has them only if they are in use


class Problem:
    """An immutable linear or convex quadratic program::

        minimise or maximise  c'x + x'Qx / 2 + offset
        subject to            row_lower <= Ax <= row_upper,  col_lower <= x <= col_upper

    The arguments are copied, and read back as read-only attributes of the same names. With no arguments, the
    problem is empty.

    Arguments from pandas are matched by label. The rows and columns are then in the order of `A`, or of
    the names if those are the labels, and labels that do not match are an error.

    The attributes are doubles. Fractions, Decimals, other rationals and integers beyond 2**53 are also kept
    in full for `solve_exact`, except in `Q`. None may be beyond the range of a double, about 1e308.

    Parameters
    ----------
    c
        The cost of each column. Here and in the other vectors, a scalar is broadcast.
    A
        The matrix, in any SciPy sparse format, as a dense array, a DataFrame or a list of rows. Duplicate
        entries are summed and zeros are dropped. ``None`` or ``[]`` means that there are no rows.
    row_lower, row_upper, col_lower, col_upper
        The bounds. ``None``, alone or in a list, is no bound; so is a lower bound of -1e20 or less and an
        upper bound of 1e20 or more. Only `solve_exact` obeys such a bound, and only if it is not a float:
        there ``10**30`` is a bound and ``1e30`` is none. Crossed bounds are legal, and make the problem
        infeasible.
    offset
        The objective's constant term.
    maximize
        The objective's sense.
    integer
        Whether each column must be an integer. Reads back as ``None`` when none must.
    name, row_names, col_names
        Optional. The rows' names are distinct, and so are the columns'. By default they are the labels of
        the arguments from pandas, as text.
    Q
        Optional, in any form that `A` can have. It is symmetric, with both triangles given, and it is
        positive semidefinite for a minimisation or negative semidefinite for a maximisation. Reads back as
        ``None`` when it has no entry.
    semicontinuous
        Whether each column may be zero as well as within its bounds. Reads back as ``None`` when none may.
    sos
        The special ordered sets, each an `SOS`. Reads back as a tuple.

    Raises
    ------
    TypeError, ValueError
        Naming the argument and the entry at fault.
    """

    c: NDArray[np.float64]
    row_lower: NDArray[np.float64]
    row_upper: NDArray[np.float64]
    col_lower: NDArray[np.float64]
    col_upper: NDArray[np.float64]
    offset: float
    maximize: bool
    integer: NDArray[np.bool_] | None
    name: str | None
    row_names: tuple[str, ...] | None
    col_names: tuple[str, ...] | None
    semicontinuous: NDArray[np.bool_] | None = None
    sos: tuple[SOS, ...] = ()
    num_rows: int
    num_cols: int
    # A by columns: rows ascending, no duplicates and no zeros.
    _indptr: NDArray[np.int32]
    _indices: NDArray[np.int32]
    _data: NDArray[np.float64]
    _hessian: Columns | None = None  # Q, likewise
    # The labels of the tables that gave the rows and the columns. Later tables are matched with them.
    _labels: tuple[Labels | None, Labels | None] = (None, None)
    # For the exact solve: the numbers that were given as more than a double, and the digits of its file.
    _given: Notes = NO_VALUES
    _written: Notes = NO_VALUES  # may be costly to read, even for its length

    def __init__(
        self,
        c: VectorLike = (),
        A: MatrixLike = None,
        row_lower: VectorLike = -inf,
        row_upper: VectorLike = inf,
        col_lower: VectorLike = 0.0,
        col_upper: VectorLike = inf,
        offset: Number = 0.0,
        maximize: bool = False,
        integer: VectorLike = None,
        name: str | None = None,
        row_names: Iterable[str] | None = None,
        col_names: Iterable[str] | None = None,
        *,
        Q: MatrixLike = None,
        semicontinuous: VectorLike = None,
        sos: Iterable[SOS] | None = None,
    ) -> None:
        if "_data" in self.__dict__:  # a Solver may be reading the arrays that this would free
            raise AttributeError("cannot initialise a Problem twice: it is immutable")
        if name is not None and not isinstance(name, str):
            raise TypeError(f"name must be a string or None, not {name!r:.60}")
        if any_table(c, A, row_lower, row_upper, col_lower, col_upper, integer, Q, semicontinuous):
            rows, cols = (
                Lines("row", None, row_names, "row_names"),
                Lines("column", None, col_names, "col_names"),
            )
            matrix = Matrix(A, "A", rows, cols)
            hessian = None if Q is None else Matrix(Q, "Q", cols, cols)
            row_lower, row_upper = match_vectors(rows, row_lower=row_lower, row_upper=row_upper)
            c, col_lower, col_upper, integer, semicontinuous = match_vectors(
                cols,
                c=c,
                col_lower=col_lower,
                col_upper=col_upper,
                integer=integer,
                semicontinuous=semicontinuous,
            )
            A, row_names, col_names = matrix.matched(), rows.names, cols.names
            Q = None if hessian is None else hessian.matched()
            self._keep_labels(rows.labels, cols.labels)
        num_rows, num_cols, indptr, indices, data = intake.matrix(A, "A")
        if num_rows == num_cols == 0 and len(getattr(A, "shape", ())) < 2 and not isinstance(A, Columns):
            num_rows, num_cols, indptr, indices, data = intake.matrix(A, "A", 0, _count_costs(c))
        maximize = intake.boolean(maximize, "maximize")
        col_names = intake.names(col_names, num_cols, "col_names")
        if Q is not None:
            self._keep_hessian(checked_hessian(Q, num_cols, maximize, col_names))
        if semicontinuous is not None:
            self.__dict__["semicontinuous"] = intake.mask(semicontinuous, num_cols, "semicontinuous")
        if sos is not None:
            self.__dict__["sos"] = checked_sets(sos, Axis("column", num_cols, col_names))
        self.__dict__.update(
            c=intake.finite_vector(c, num_cols, "c"),
            row_lower=intake.lower_bounds(row_lower, num_rows, "row_lower"),
            row_upper=intake.upper_bounds(row_upper, num_rows, "row_upper"),
            col_lower=intake.lower_bounds(col_lower, num_cols, "col_lower"),
            col_upper=intake.upper_bounds(col_upper, num_cols, "col_upper"),
            offset=intake.finite_number(offset, "offset"),
            maximize=maximize,
            integer=intake.mask(integer, num_cols, "integer"),
            name=name,
            row_names=intake.names(row_names, num_rows, "row_names"),
            col_names=col_names,
            num_rows=num_rows,
            num_cols=num_cols,
            _indptr=indptr,
            _indices=indices,
            _data=data,
        )
        if intake.any_exact(c, A, row_lower, row_upper, col_lower, col_upper, offset):
            given = matrix_notes(A) | offset_notes(offset)
            given |= vector_notes(0, num_rows, row_lower=row_lower, row_upper=row_upper)
            given |= vector_notes(0, num_cols, c=c, col_lower=col_lower, col_upper=col_upper)
            self._keep_notes(given or NO_VALUES, NO_VALUES)

    @property
    def A(self) -> "csc_array[np.float64]":
        """The matrix, over read-only arrays; ``A.copy()`` can be edited."""
        return _as_csc(Columns(self.num_rows, self.num_cols, self._indptr, self._indices, self._data))

    @property
    def Q(self) -> "csc_array[np.float64] | None":
        """The matrix of the quadratic term, likewise; None for a linear objective."""
        return None if self._hessian is None else _as_csc(self._hessian)

    @property
    def num_nonzeros(self) -> int:
        """The number of entries in A."""
        return len(self._data)

    @property
    def is_discrete(self) -> bool:
        """Whether it has integer columns, semi-continuous columns or special ordered sets."""
        return self.integer is not None or self.semicontinuous is not None or bool(self.sos)

    def __repr__(self) -> str:
        title = "Problem" if self.name is None else f"Problem {self.name!r}"
        sense = "maximize" if self.maximize else "minimize"
        columns = _counted(self.num_cols, "column")
        masks = {"integer": self.integer, "semi-continuous": self.semicontinuous}
        if kinds := [f"{np.count_nonzero(mask)} {kind}" for kind, mask in masks.items() if mask is not None]:
            columns += f" ({', '.join(kinds)})"
        rows, nonzeros = _counted(self.num_rows, "row"), _counted(self.num_nonzeros, "nonzero")
        if self._hessian is not None:
            nonzeros += f", {len(self._hessian.data)} in Q"
        if self.sos:
            nonzeros += f", {_counted(len(self.sos), 'special ordered set')}"
        return f"<{title}: {sense}, {rows}, {columns}, {nonzeros}>"

    def __setattr__(self, attribute: str, value: object) -> NoReturn:
        raise AttributeError(f"cannot set {attribute!r}: a Problem is immutable")

    def __delattr__(self, attribute: str) -> NoReturn:
        raise AttributeError(f"cannot delete {attribute!r}: a Problem is immutable")

    def __copy__(self) -> Self:
        twin = type(self).__new__(type(self))
        twin.__dict__.update(self.__dict__)
        return twin

    def __deepcopy__(self, memo: object) -> Self:
        return self.__copy__()  # nothing in it can change

    def __getstate__(self) -> dict[str, Any]:
        state = {argument: getattr(self, argument) for argument in _PICKLED_ARGUMENTS}
        columns = self.num_rows, self.num_cols, self._indptr, self._indices, self._data
        if any(self._labels):
            state["labels"] = tuple(labels and tuple(labels) for labels in self._labels)
        if self._hessian is not None:
            state["Q"] = tuple(self._hessian)
        if self.semicontinuous is not None or self.sos:
            state |= {name: getattr(self, name) for name in _LATER_ARGUMENTS}
        for name, notes in ("given", self._given), ("written", self._written):
            if notes is not NO_VALUES and (plain := to_plain(notes)):
                state[name] = plain
        return versioned(A=columns, **state)

    def __setstate__(self, state: object) -> None:
        columns, *values = unpack(self, state, "A", *_PICKLED_ARGUMENTS)
        arguments = dict(zip(_PICKLED_ARGUMENTS, values, strict=True))
        if isinstance(state, dict) and "Q" in state:
            arguments["Q"] = self._unpickled_matrix("Q", state["Q"])
        if isinstance(state, dict):
            arguments |= {name: state.get(name) for name in _LATER_ARGUMENTS}
        Problem.__init__(self, A=self._unpickled_matrix("A", columns), **arguments)
        if isinstance(state, dict) and "labels" in state:
            try:
                self._keep_labels(*(fields and Labels.from_fields(fields) for fields in state["labels"]))
            except (TypeError, ValueError):
                raise wrong_type(self, "labels", state["labels"]) from None
        if isinstance(state, dict) and ("given" in state or "written" in state):
            self._keep_notes(self._unpickled_notes("given", state), self._unpickled_notes("written", state))

    def _unpickled_notes(self, name: str, state: dict[str, Any]) -> Notes:
        notes = state.get(name, {})
        if not is_plain_form(notes, self.num_rows, self.num_cols):
            raise wrong_type(self, name, notes)
        return from_plain(notes)

    def _unpickled_matrix(self, name: str, columns: object) -> Columns:
        if not (isinstance(columns, tuple) and len(columns) == len(Columns._fields)):
            raise wrong_type(self, name, columns)
        if not all(isinstance(size, int) for size in columns[:2]):
            raise wrong_type(self, name, columns[:2])
        return Columns(*columns)

    def _discrete_part(self) -> str:
        """For the message that refuses a discrete problem."""
        if self.integer is not None:
            return "integer columns"
        return "special ordered sets" if self.semicontinuous is None else "semi-continuous columns"

    def _exact_values(self, binary: bool) -> ExactValues:
        """The numbers that were given as more than a double, and unless `binary`, those of its file."""
        notes = self._given if binary else {**self._written, **self._given}
        return {at: value if type(value) is Fraction else Fraction(value) for at, value in notes.items()}

    def _note_written(self, values: Notes) -> None:
        """Attach a file's digits, where its doubles lose some. Only for a problem still being made."""
        self.__dict__["_written"] = values if self._written is NO_VALUES else {**self._written, **values}

    def _widened(self) -> "Problem":
        """The same, but with each semi-continuous column continuous over the least interval that holds it."""
        if self.semicontinuous is None:
            return self
        is_open = self.col_lower <= self.col_upper
        lower = np.where(
            self.semicontinuous, np.where(is_open, np.minimum(self.col_lower, 0), 0), self.col_lower
        )
        upper = np.where(
            self.semicontinuous, np.where(is_open, np.maximum(self.col_upper, 0), 0), self.col_upper
        )
        lower.flags.writeable = upper.flags.writeable = False
        widened = Problem.__new__(Problem)
        widened.__dict__.update(self.__dict__, col_lower=lower, col_upper=upper, semicontinuous=None)
        is_semi = self.semicontinuous
        move = unless_replaced(col_lower=is_semi & (lower == 0), col_upper=is_semi & (upper == 0))
        widened._inherit_notes(self, move)
        return widened

    def _inherit_notes(self, source: "Problem", move: Move) -> None:
        """Take the exact numbers of the problem that this one is being made from, at their new places."""
        self._keep_notes(moved(source._given, move), moved(source._written, move))

    def _keep_notes(self, given: Notes, written: Notes) -> None:
        """Only for a problem that is still being made."""
        self.__dict__.update(_given=given, _written=written)

    def _keep_hessian(self, hessian: Columns | None) -> None:
        """Only for a problem that is still being made."""
        self.__dict__["_hessian"] = hessian

    def _keep_labels(self, rows: Labels | None, cols: Labels | None) -> None:
        """Only for a problem that is still being made."""
        self.__dict__["_labels"] = rows, cols


def _as_csc(matrix: Columns) -> "csc_array[np.float64]":
    """A new wrapper each time, because SciPy lets anyone resize a matrix or replace its arrays."""
    from scipy.sparse import csc_array

    arrays = matrix.data.view(), matrix.indices.view(), matrix.indptr.view()
    wrapper = csc_array(arrays, shape=(matrix.num_rows, matrix.num_cols))
    wrapper.has_canonical_format = True
    return wrapper


def _count_costs(c: Any) -> int:
    """The number of columns when A, being empty, does not give it."""
    shape = c.shape if hasattr(c, "shape") else np.asarray(c, dtype=object).shape
    if not shape:
        raise ValueError("c must be a vector when A is empty, to give the number of columns")
    return int(np.prod(shape))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
