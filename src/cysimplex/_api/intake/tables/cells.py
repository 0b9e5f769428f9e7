"""The values in a table. An error here names the cell by its labels."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..coercion import entry_name
from ..exact_numbers import LARGEST_PLAIN
from .labels import Order


def dense_cells(table: Any, argument: str, hint: str, *, takes_text: bool = False) -> NDArray[Any]:
    """A table's values. None is kept, since as a bound it means that there is none."""
    is_mixed = table.ndim == 2 and _has_mixed_numbers(table)
    cells: NDArray[Any] = table.to_numpy(np.float64, na_value=np.nan) if is_mixed else table.to_numpy()
    if cells.dtype.kind not in "fO":
        return cells
    for place in np.argwhere(sys.modules["pandas"].isna(cells)):
        if (cell := cells[tuple(place)]) is not None:
            raise ValueError(f"{_cell_name(table, argument, place)} is {cell}, a missing value{hint}")
    if is_mixed and _may_round_integers(table, cells):
        return np.column_stack([column.to_numpy(object) for _, column in table.items()])
    if cells.dtype.kind == "O" and not takes_text:
        for index, cell in np.ndenumerate(cells):
            if isinstance(cell, str) and not _is_numeral(cell):
                raise TypeError(
                    f"{_cell_name(table, argument, index)} must be a real number, not {cell!r:.60}"
                )
    return cells


def sparse_cells(frame: Any, rows: Order, cols: Order) -> Any:
    """A frame as a SciPy matrix in this order, if it stores just its nonzeros and they are finite numbers."""
    sparse_dtype = sys.modules["pandas"].SparseDtype
    dtypes = set(frame.dtypes)
    if not dtypes or not all(isinstance(dtype, sparse_dtype) and _omits_zeros(dtype) for dtype in dtypes):
        return None
    matrix = frame.sparse.to_coo().tocsc()
    if not np.isfinite(matrix.data).all() or _may_round_integers(frame, matrix.data):
        return None
    matrix = matrix if cols is None else matrix[:, cols]
    return matrix if rows is None else matrix[rows]


def _has_mixed_numbers(frame: Any) -> bool:
    """Whether the frame holds only numbers, but in types that NumPy might turn into objects."""
    dtypes = set(frame.dtypes)
    is_uniform = len(dtypes) == 1 and all(isinstance(dtype, np.dtype) for dtype in dtypes)
    return not is_uniform and all(dtype.kind in "biuf" for dtype in dtypes)


def _may_round_integers(frame: Any, cells: NDArray[Any]) -> bool:
    """Whether the frame's cells, in one type, may have lost digits that the exact solve needs."""
    if cells.dtype.kind != "f" or max(cells.max(initial=0), -cells.min(initial=0)) < LARGEST_PLAIN:
        return False
    integers = (column.to_numpy(np.float64) for _, column in frame.items() if column.dtype.kind in "iu")
    return any((abs(column) >= LARGEST_PLAIN).any() for column in integers)


def _omits_zeros(dtype: Any) -> bool:
    fill = dtype.fill_value
    return dtype.subtype.kind in "biuf" and isinstance(fill, int | float | np.generic) and bool(fill == 0)


def _is_numeral(text: str) -> bool:
    """linprog reads such text as a number, as SciPy does. The other entry points refuse it themselves."""
    try:
        float(text)
    except ValueError:
        return False
    return True


def _cell_name(table: Any, argument: str, place: Any) -> str:
    return entry_name(argument, (repr(axis.tolist()[k]) for axis, k in zip(table.axes, place, strict=True)))
