from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Vector: TypeAlias = NDArray[np.float64] | None
_Answer: TypeAlias = tuple[float | None, _Vector, _Vector, _Vector, _Vector, bytes | None, _Vector, _Vector]
_Counts: TypeAlias = tuple[float, list[float], int, int, int, tuple[int, int, int] | None, dict[str, float]]

class Engine:
    presolve_rules: int
    def __init__(self, problem: object) -> None: ...
    def set_basis(self, status: bytes) -> None: ...
    def get_basis(self) -> bytes | None: ...
    @property
    def is_loaded(self) -> bool: ...
    @property
    def work(self) -> int: ...
    def interrupt(self) -> None: ...
    def clear_interrupt(self) -> None: ...
    def solve(
        self,
        values: tuple[float, ...],
        callback: Callable[[int, int, float, float, float, float], object] | None,
        watch_signals: bool,
    ) -> tuple[int, int, _Answer, _Counts]: ...
