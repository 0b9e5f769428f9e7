from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

_Indices = NDArray[np.intp]

def match_columns(starts: _Indices, cols: _Indices, poll: Callable[[], None]) -> _Indices | None: ...
def strong_components(starts: _Indices, targets: _Indices) -> tuple[_Indices, _Indices]: ...
