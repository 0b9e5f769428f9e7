from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Array: TypeAlias = NDArray[np.float64]

def ranges(
    problem: object, status: bytes, value: _Array, price: _Array, objective: float
) -> _Array | None: ...
