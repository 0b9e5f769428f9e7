from typing import Any

import numpy as np
from numpy.typing import NDArray

BITS: int

def best_fillings(
    weights: NDArray[Any],
    values: NDArray[Any],
    capacity: float,
    floor: float,
    seconds: float,
    patience: float = ...,
    longest_list: int = ...,
    *,
    step: int = ...,
    ceiling: int | None = ...,
    work_limit: int | None = ...,
    looks_ahead: bool = ...,
) -> tuple[NDArray[np.bool_], bool]: ...
