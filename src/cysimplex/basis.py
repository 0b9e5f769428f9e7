"""A simplex basis: the status of each column and row."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

__all__ = ["Basis"]


@dataclass(frozen=True, slots=True)
class Basis:
    col_status: NDArray[np.int8]
    row_status: NDArray[np.int8]
