import numpy as np
from numpy.typing import NDArray

def solve_network(
    tails: NDArray[np.intc],
    heads: NDArray[np.intc],
    costs: NDArray[np.float64],
    supplies: NDArray[np.float64],
    lower: NDArray[np.float64],
    upper: NDArray[np.float64],
    time_limit: float,
    watch_signals: bool,
) -> tuple[int, int, float, NDArray[np.float64], NDArray[np.float64], NDArray[np.int8], NDArray[np.intc]]: ...
