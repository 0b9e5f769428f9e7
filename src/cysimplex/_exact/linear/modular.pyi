from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

_Integers = NDArray[np.int64]

class ModularFactors:
    rank: int
    def __init__(
        self,
        num_cols: int,
        starts: _Integers,
        cols: _Integers,
        residues: _Integers,
        prime: int,
        poll: Callable[[], None],
    ) -> None: ...
    def pivots(self) -> tuple[list[int], list[int]]: ...
    def lift(
        self,
        lowest: tuple[_Integers, _Integers, _Integers],
        higher: tuple[_Integers, _Integers, _Integers],
        carry: _Integers,
        digits: NDArray[np.int32],
        first: int,
        rhs: _Integers,
    ) -> None: ...
