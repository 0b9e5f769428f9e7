"""The numbers in checked input that are more than doubles: rationals, Decimals and integers beyond 2**53."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, TypeAlias

import numpy as np

from .coercion import Columns, is_sparse
from .exact_scan import any_exact
from .sparse_formats import triplets

# A Decimal stays one until an exact solve needs it: as a Fraction, 1e-999999999 would take hours to make.
Exact: TypeAlias = int | Fraction | Decimal

LARGEST_PLAIN = 2**53  # a double holds every integer up to this size


def exact_number(value: Any) -> Exact | None:
    """None if the value's double stands for it."""
    if isinstance(value, np.ndarray):
        value = value.item()
    if isinstance(value, Decimal):
        return Decimal(value) if value.is_finite() and value else None
    if isinstance(value, float) or not isinstance(value, int | Rational):
        return None
    if value.denominator == 1:
        whole = int(value.numerator)
        return whole if abs(whole) > LARGEST_PLAIN else None
    return value if type(value) is Fraction else Fraction(int(value.numerator), int(value.denominator))


def exact_sum(terms: list[Any]) -> Exact | None:
    """Of the entries for one place. A double among exact terms counts as its shortest decimal."""
    exact = list(map(exact_number, terms))
    if len(terms) == 1:
        return exact[0]
    if not any(exact) and not all(isinstance(term, int | np.integer) for term in terms):
        return None
    parts = (Fraction(number or repr(float(term))) for number, term in zip(exact, terms, strict=True))
    return sum(parts, Fraction(0))


def exact_vector(values: Any, length: int) -> dict[int, Exact]:
    """By position. A scalar is broadcast."""
    if not any_exact(values):
        return {}
    if is_sparse(values):
        return {i + j: number for (i, j), number in _sparse_entries(values).items()}
    cells = _cells(values)
    found = _flat_entries(cells)
    return dict.fromkeys(range(length), found[0]) if found and cells.ndim == 0 else found


def exact_matrix(values: Any) -> dict[tuple[int, int], Exact]:
    """By row and column."""
    if not any_exact(values):
        return {}
    if is_sparse(values) or isinstance(values, Columns):
        return _sparse_entries(values)
    cells = _cells(values)
    return {divmod(k, cells.shape[1]): number for k, number in _flat_entries(cells).items()}


def _cells(values: Any) -> Any:
    """NumPy would round the integers of a list that also holds a float."""
    return np.asarray(values) if isinstance(values, np.ndarray) else np.asarray(values, dtype=object)


def _flat_entries(cells: Any) -> dict[int, Exact]:
    flat = cells.reshape(-1)
    if flat.dtype.kind == "O":
        return _present((k, exact_number(cell)) for k, cell in enumerate(flat.tolist()) if any_exact(cell))
    places = np.flatnonzero(abs(flat.astype(np.float64)) >= LARGEST_PLAIN)
    return _present(zip(places.tolist(), map(exact_number, flat[places].tolist()), strict=True))


def _sparse_entries(matrix: Any) -> dict[tuple[int, int], Exact]:
    rows, cols, stored = _triplets(matrix)
    data = np.asarray(stored, getattr(matrix, "dtype", None))
    rows, cols = np.asarray(rows, np.int64), np.asarray(cols, np.int64)
    if data.dtype.kind != "O":  # only the places whose terms are large in sum need a closer look
        _, place = np.unique(rows * (cols.max(initial=0) + 1) + cols, return_inverse=True)
        is_large = np.bincount(place, abs(data.astype(np.float64)))[place] >= LARGEST_PLAIN
        rows, cols, data = rows[is_large], cols[is_large], data[is_large]
    terms: dict[tuple[int, int], list[Any]] = {}
    for i, j, term in zip(rows.tolist(), cols.tolist(), data.tolist(), strict=True):
        terms.setdefault((i, j), []).append(term)
    return _present((place, exact_sum(listed)) for place, listed in terms.items())


def _triplets(matrix: Any) -> tuple[Any, Any, Any]:
    """A vector of one dimension is a row."""
    layout = "csc" if isinstance(matrix, Columns) else matrix.format
    if layout not in ("csc", "csr"):
        return triplets(matrix.reshape((1, -1)) if matrix.ndim == 1 else matrix, "the matrix")
    lines = np.repeat(np.arange(len(matrix.indptr) - 1), np.diff(matrix.indptr))
    indices, data = matrix.indices[: len(lines)], matrix.data[: len(lines)]
    return (lines, indices, data) if layout == "csr" else (indices, lines, data)


def _present(pairs: Iterable[tuple[Any, Exact | None]]) -> dict[Any, Exact]:
    return {place: number for place, number in pairs if number is not None}
