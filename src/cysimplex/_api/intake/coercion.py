"""Conversions of loosely typed input; the compiled modules bypass them for float64 arrays."""

import sys
from collections.abc import Iterable, KeysView, Mapping, Sequence, Set
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsFloat, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from scipy.sparse import sparray, spmatrix


class Columns(NamedTuple):
    """A matrix in compressed sparse column form, without SciPy."""

    num_rows: int
    num_cols: int
    indptr: NDArray[np.int32]
    indices: NDArray[np.int32]
    data: NDArray[np.float64]


Number: TypeAlias = SupportsFloat  # such as a float, an int, a Fraction or a Decimal
VectorLike: TypeAlias = ArrayLike | Number | Sequence[Number | None] | None
MatrixLike: TypeAlias = "ArrayLike | Sequence[Sequence[Number]] | sparray | spmatrix | Columns | None"

_NOT_REAL = (str, bytes, bytearray, complex, np.complexfloating, np.datetime64, np.timedelta64)


def is_sparse(values: object) -> bool:
    # Nothing can be a SciPy matrix before SciPy is loaded.
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and sparse.issparse(values)


def entry_name(argument: str, index: Iterable[int | str]) -> str:
    subscript = ", ".join(map(str, index))
    return f"{argument}[{subscript}]" if subscript else argument


def real_array(values: Any, argument: str, none_value: float | None = None) -> NDArray[np.float64]:
    """values as an aligned, C-contiguous float64 array, which may share the caller's memory."""
    masked = sys.modules.get("numpy.ma")
    if masked is not None and masked.isMaskedArray(values) and masked.is_masked(values):
        raise ValueError(f"{entry_name(argument, np.argwhere(values.mask)[0])} is masked")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(_ragged_message(values, argument)) from error
    if array.dtype.kind in "biuf" and array.itemsize <= np.dtype(np.float64).itemsize:
        return array.astype(np.float64, order="C", copy=not array.flags.aligned)
    if array.dtype.kind in "mMV":
        raise TypeError(f"{argument} must hold real numbers, not {array.dtype}")
    if array.dtype.kind == "c" and array.imag.any():
        index = tuple(np.argwhere(array.imag)[0])
        raise TypeError(f"{entry_name(argument, index)} must be a real number, not {array[index]}")
    # NumPy turns every entry of a mixed list into a string; as objects they show which one is at fault.
    entries = np.asarray(values, dtype=object)
    result = np.empty(entries.shape)
    for index, entry in np.ndenumerate(entries):
        result[index] = (
            none_value if entry is None and none_value is not None else _real(entry, argument, index)
        )
    return result


def _real(entry: Any, argument: str, index: tuple[int, ...]) -> float:
    if not isinstance(entry, _NOT_REAL):
        try:
            return float(entry)
        except OverflowError:
            raise ValueError(f"{entry_name(argument, index)} is too large for a float") from None
        except (TypeError, ValueError):
            pass
    raise TypeError(f"{entry_name(argument, index)} must be a real number, not {entry!r:.60}")


def _ragged_message(values: Any, argument: str) -> str:
    if isinstance(values, Sequence):
        forms = [
            f"has {len(entry)} entries" if hasattr(entry, "__len__") else "is a scalar" for entry in values
        ]
        for position, form in enumerate(forms):
            if form != forms[0]:
                return f"{argument}[{position}] {form}, but {argument}[0] {forms[0]}"
    return f"{argument} is not a rectangular array"


def boolean(value: object, argument: str) -> bool:
    """value as a bool; a string such as "min" must not pass for true."""
    if isinstance(value, (int, np.bool_, np.integer)) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{argument} must be True or False, not {value!r:.60}")


def names(values: Iterable[str] | None, length: int | None, argument: str) -> tuple[str, ...] | None:
    """values as a tuple of distinct strings, or None. There must be `length` of them, if that is given."""
    if values is None:
        return None
    if not isinstance(values, (tuple, list, KeysView)) and (
        isinstance(values, (str, bytes, Set, Mapping)) or not isinstance(values, Iterable)
    ):
        raise TypeError(f"{argument} must be a sequence of strings, not {type(values).__name__}")
    result = tuple(values)
    if length is not None and len(result) != length:
        raise ValueError(f"{argument} has {len(result)} entries, expected {length}")
    if set(map(type, result)) != {str}:
        for position, name in enumerate(result):
            if not isinstance(name, str):
                raise TypeError(f"{argument}[{position}] must be a string, not {name!r:.60}")
        result = tuple(map(str.__str__, result))
    if len(set(result)) != len(result):
        first_use: dict[str, int] = {}
        for position, name in enumerate(result):
            if first_use.setdefault(name, position) != position:
                raise ValueError(
                    f"{argument}[{position}] repeats {name!r} from {argument}[{first_use[name]}]"
                )
    return result
