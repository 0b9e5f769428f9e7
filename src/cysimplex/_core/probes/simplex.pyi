from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..bindings.engine import Engine

_Vector: TypeAlias = NDArray[np.float64]

def snapshot(engine: Engine) -> dict[str, NDArray[Any]]: ...
def pivot_row(engine: Engine, multipliers: _Vector) -> _Vector: ...
def line_search(
    margins: _Vector, rates: _Vector, drops: _Vector, slope: float, tolerance: float
) -> int | None: ...
def best_items(count: int, items: NDArray[np.int32], merits: _Vector) -> NDArray[np.int32]: ...
