"""What must hold for any bytes: a short ModelFileError, or a valid result that can be written and read."""

import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from math import inf

import numpy as np

import cysimplex as cs
from cysimplex import Basis, BasisStatus, ModelFileError, ModelFileWarning, Problem

# Two shortened names, each letter of which may be quoted as an escape of ten characters.
MAX_MESSAGE = 6000
MAX_EXPANDED_BYTES = 2**16
TRIPS = ("mps", "fixed-mps", "lp", "basis")
VECTORS = ("c", "row_lower", "row_upper", "col_lower", "col_upper", "_data", "_indices", "_indptr")
MASKS = ("integer", "semicontinuous")

BASIS_MODEL = Problem(
    np.ones(7),
    np.ones((5, 7)),
    row_lower=[1, -inf, 0, -inf, 2],
    row_upper=[inf, 4, 3, inf, 2],
    col_lower=[0, 0, -inf, -inf, 1, 0, 0],
    col_upper=[inf, 5, 2, inf, 1, 1, 1],
    row_names=["r", "s", "row 3", "7", "a_rather_long_row"],
    col_names=["x", "y", "z", "col 4", "col4", "$é", "NAME"],
)


def check_model(data: bytes, format: str | None = None) -> bool:
    """Return whether the data is a model."""
    try:
        with _noted_warnings():
            problem = cs.read(io.BytesIO(data), format=format, max_expanded_bytes=MAX_EXPANDED_BYTES)
    except ModelFileError as error:
        _check_message(error)
        return False
    _check_valid(problem)
    # A trip costs more than the reading, so each input takes one, and its mutants take the others.
    trip = TRIPS[len(data) % len(TRIPS)]
    if trip == "basis":
        _check_basis_trip(problem, _some_basis(problem))
    else:
        _check_model_trip(problem, trip)
    return True


def check_basis(data: bytes) -> bool:
    """Return whether the data is a basis of BASIS_MODEL."""
    try:
        basis = cs.read_basis(io.BytesIO(data), BASIS_MODEL, max_expanded_bytes=MAX_EXPANDED_BYTES)
    except ModelFileError as error:
        _check_message(error)
        return False
    for status, lower, upper in (
        (basis.col_status, BASIS_MODEL.col_lower, BASIS_MODEL.col_upper),
        (basis.row_status, BASIS_MODEL.row_lower, BASIS_MODEL.row_upper),
    ):
        assert np.isfinite(lower[status == BasisStatus.lower]).all()
        assert np.isfinite(upper[status == BasisStatus.upper]).all()
    _check_basis_trip(BASIS_MODEL, basis)
    return True


# `read` tries the fixed format where the free one fails, so the two differ in their seeds.
CHECKS: dict[str, Callable[[bytes], bool]] = {
    "free-mps": partial(check_model, format="mps"),
    "fixed-mps": partial(check_model, format="mps"),
    "lp": partial(check_model, format="lp"),
    "basis": check_basis,
    "any": check_model,
}


@contextmanager
def _noted_warnings() -> Iterator[list[warnings.WarningMessage]]:
    with warnings.catch_warnings(record=True, action="always") as caught:
        yield caught
    for warning in caught:
        assert isinstance(warning.message, ModelFileWarning), warning
        _check_message(warning.message)


def _check_message(message: ModelFileError | ModelFileWarning) -> None:
    assert 0 < len(message.cause) <= MAX_MESSAGE
    assert message.line is None or message.line >= 1


def _check_valid(problem: Problem) -> None:
    assert np.isfinite(problem.c).all() and np.isfinite(problem.offset)
    for lower, upper in (problem.row_lower, problem.row_upper), (problem.col_lower, problem.col_upper):
        assert (lower < inf).all() and (upper > -inf).all()
    assert np.isfinite(problem._data).all() and problem._data.all()
    assert ((problem._indices >= 0) & (problem._indices < problem.num_rows)).all()
    cols = np.repeat(np.arange(problem.num_cols), np.diff(problem._indptr))
    assert (np.diff(cols * problem.num_rows + problem._indices) > 0).all()
    if (Q := problem.Q) is not None:
        assert Q.shape == (problem.num_cols, problem.num_cols) and (Q != Q.T).nnz == 0
        assert np.isfinite(Q.data).all() and Q.data.all()


def _can_hold(format: str, problem: Problem) -> bool:
    if (np.r_[problem.row_lower, problem.col_lower, -problem.row_upper, -problem.col_upper] >= 1e20).any():
        return False
    if format == "lp":
        return problem.num_cols > 0 or problem.num_rows == 0
    width = problem.row_upper - problem.row_lower
    return bool(((width == inf) | ((width >= 0) & (width < 1e20))).all())


def _check_model_trip(problem: Problem, format: str) -> None:
    """The copy must raise no warning, and differ only where the writer said that it would."""
    file = io.BytesIO()
    try:
        with _noted_warnings() as caught:
            cs.write(problem, file, format=format)
    except ValueError as error:
        is_spoilt_by_rounding = format == "fixed-mps" and "rounded to 12 characters" in str(error)
        if _can_hold(format, problem) and not is_spoilt_by_rounding:
            raise
        return
    changes = "\n".join(str(warning.message) for warning in caught)
    with warnings.catch_warnings(action="error"):
        # Such bounds cross, and the reader points them out whoever wrote them.
        warnings.filterwarnings("ignore", ".*has the upper bound 0, which Cbc", ModelFileWarning)
        copy = cs.read(io.BytesIO(file.getvalue()))
    same = {"num_rows", "num_cols", "maximize", "offset", "name", "row_names", "col_names", *VECTORS, *MASKS}
    for words, excused in (
        ("the row name", {"row_names"}),
        ("the column name", {"col_names"}),
        ("the model's name", {"name"}),
        ("no MPS range", {"row_lower", "row_upper"}),
        ("is rounded to", {"c", "offset", "row_lower", "row_upper", "col_lower", "col_upper", "_data"}),
    ):
        if words in changes:
            same -= excused
    for name in same:
        first, second = getattr(problem, name), getattr(copy, name)
        assert np.array_equal(first, second) if name in VECTORS + MASKS else first == second, (format, name)
    for sos, other in zip(problem.sos, copy.sos, strict=True):
        assert (sos.kind, sos.cols) == (other.kind, other.cols), (format, "sos")
        assert sos.weights == other.weights or "is rounded to" in changes
        assert sos.name == other.name or "the set name" in changes
    assert (problem.Q is None) == (copy.Q is None)
    if problem.Q is not None:
        for name in ("indptr", "indices") if "is rounded to" in changes else ("indptr", "indices", "data"):
            assert np.array_equal(getattr(problem.Q, name), getattr(copy.Q, name)), (format, "Q", name)


def _some_basis(problem: Problem) -> Basis:
    """As many columns basic as can be, and the other variables at their upper bounds where they have one."""

    def statuses(lower: np.ndarray, upper: np.ndarray) -> np.ndarray:
        return np.where(
            upper < inf, BasisStatus.upper, np.where(lower > -inf, BasisStatus.lower, BasisStatus.zero)
        )

    cols, rows = (
        statuses(problem.col_lower, problem.col_upper),
        statuses(problem.row_lower, problem.row_upper),
    )
    swapped = min(problem.num_rows, problem.num_cols)
    cols[:swapped] = rows[swapped:] = BasisStatus.basic
    return Basis(cols, rows)


def _check_basis_trip(problem: Problem, basis: Basis) -> None:
    file = io.BytesIO()
    with _noted_warnings():
        cs.write_basis(problem, basis, file)
    assert cs.read_basis(io.BytesIO(file.getvalue()), problem) == basis
