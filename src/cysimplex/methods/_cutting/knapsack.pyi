import numpy as np
from numpy.typing import NDArray

def best_fillings(
    weights: NDArray[np.float64],
    values: NDArray[np.float64],
    capacity: float,
    floor: float,
    seconds: float,
    patience: float = ...,
    longest_list: int = ...,
) -> tuple[NDArray[np.bool_], bool]: ...
