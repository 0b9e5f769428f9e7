from typing import Any

import numpy as np
from numpy.typing import NDArray

def essential(graph: Any) -> NDArray[np.uint8]: ...
def breadth_first(graph: Any, among: NDArray[np.uint8]) -> tuple[NDArray[np.intp], list[int]]: ...
