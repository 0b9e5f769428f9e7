from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arithmetic import Arithmetic

class Crowded(Exception): ...

class Cone:
    def __init__(
        self,
        numbers: Arithmetic,
        order: NDArray[np.int32],
        num_equations: int,
        room: int,
        poll: Callable[[], None],
    ) -> None: ...
    @property
    def work(self) -> int: ...
    @property
    def num_rays(self) -> int: ...
    def advance(self, work: int) -> bool: ...
    def generators(self) -> tuple[NDArray[Any], NDArray[Any]]: ...
