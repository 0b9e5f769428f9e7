import numpy as np
from numpy.typing import NDArray

from .coercion import Columns, MatrixLike

def matrix(values: MatrixLike, argument: str, num_rows: int = -1, num_cols: int = -1) -> Columns: ...
def sparse_to_dense(values: MatrixLike, argument: str) -> NDArray[np.float64]: ...
