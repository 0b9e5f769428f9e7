from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Array: TypeAlias = NDArray[np.float64]

def tighten_root(
    problem: object, is_integer: NDArray[np.int8]
) -> tuple[float, tuple[_Array, _Array, _Array, _Array, float] | None]:
    """The cut-off and, unless no point is left under it: lower, upper, cuts, their limits and the bound."""
