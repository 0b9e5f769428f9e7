from array import array
from collections.abc import Callable, Sequence
from typing import TextIO

import numpy as np
from numpy.typing import NDArray

from ...problem import Problem

def float_texts(values: NDArray[np.float64], absent: str) -> list[str]: ...

class NameRepair:
    def __init__(
        self, repair: Callable[[str], str], is_keyword: Callable[[str], object] | None, max_bytes: int
    ) -> None: ...
    def apply(self, names: Sequence[str], prefix: str) -> tuple[list[str], list[int]]: ...

class MpsSections:
    def __init__(
        self,
        problem: Problem,
        row_names: Sequence[str],
        col_names: Sequence[str],
        set_names: Sequence[str],
        number_width: int,
    ) -> None: ...
    @property
    def moved_rows(self) -> list[int]: ...
    @property
    def rounded_numbers(self) -> array[float]: ...
    @property
    def first_rounded_text(self) -> str | None: ...
    def as_read_back(self, values: NDArray[np.float64]) -> NDArray[np.float64]: ...
    def write(
        self, stream: TextIO, objective: str, *, rhs_set: str, range_set: str, bound_set: str
    ) -> None: ...

class LpSections:
    def __init__(
        self, problem: Problem, row_names: Sequence[str], col_names: Sequence[str], set_names: Sequence[str]
    ) -> None: ...
    def write(self, stream: TextIO, objective: str) -> None: ...
