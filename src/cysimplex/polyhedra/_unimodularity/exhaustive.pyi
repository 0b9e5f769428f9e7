import numpy as np
from numpy.typing import NDArray

MOST_ROWS: int

def refuting_minor(matrix: NDArray[np.int8]) -> tuple[list[int], list[int]] | None: ...
