from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .arithmetic import Arithmetic

class Doubt(ArithmeticError): ...

class Rounded(Arithmetic):
    def __init__(
        self,
        matrix: NDArray[np.float64],
        num_equations: int,
        num_points: int,
        before_ties: Callable[[NDArray[np.float64]], None],
    ) -> None: ...
