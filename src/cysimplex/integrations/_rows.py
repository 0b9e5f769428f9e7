"""A sparse matrix gathered row by row, as modelling libraries hold their constraints."""

from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_array


class Rows:
    """Constraints with their bounds, in the order of their addition. A bound of None is no bound."""

    def __init__(self) -> None:
        self.lower: list[float | None] = []
        self.upper: list[float | None] = []
        self._starts = [0]
        self._cols: list[int] = []
        self._values: list[float] = []

    def add(
        self, cols: Iterable[int], values: Iterable[float], lower: float | None, upper: float | None
    ) -> None:
        self._cols.extend(cols)
        self._values.extend(values)
        self._starts.append(len(self._cols))
        self.lower.append(lower)
        self.upper.append(upper)

    def matrix(self, num_cols: int) -> "csr_array[np.float64]":
        arrays = np.array(self._values, np.float64), np.array(self._cols, np.intp), np.array(self._starts)
        return csr_array(arrays, shape=(len(self.lower), num_cols))
