import numpy as np
from numpy.typing import NDArray

def find_mismatch(
    problem: object,
    basis: bytes,
    value: NDArray[np.float64],
    price: NDArray[np.float64],
    objective: float,
    primal_tolerance: float,
    dual_tolerance: float,
) -> tuple[int, str] | None: ...
