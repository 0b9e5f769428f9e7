"""The limits on the size of an answer and on the time to find it."""

from math import inf
from time import monotonic

from ..._api.options import DEFAULTS, positive_count, updated
from .._limit import LimitError

_DEFAULT_NUMBERS = 2_500_000  # in an answer; a step takes about 70 bytes for each of its numbers
_HEADROOM = 4  # a step may hold this many times the limit
_LEAST_ROOM = 20_000  # and this many rays however low the limit is, if the default would allow them
_MOST_ROOM = 2**30  # rays are counted in 32 bits


class Limits:
    def __init__(self, noun: str, num_cols: int, limit: int | None, time_limit: float | None) -> None:
        default = max(_DEFAULT_NUMBERS // (num_cols + 1), 1)
        self._noun, self._deadline = noun, inf
        self._limit = default if limit is None else positive_count(limit, "limit")
        self.room = min(max(_HEADROOM * self._limit, min(_LEAST_ROOM, _HEADROOM * default)), _MOST_ROOM)
        if time_limit is not None:
            self._deadline = monotonic() + updated(DEFAULTS, {"time_limit": time_limit})["time_limit"]
        if num_cols >= self.room:  # the first step holds a line for each column
            raise self.no_room()

    def seconds_left(self) -> float:
        return max(self._deadline - monotonic(), 0)

    def poll(self) -> None:
        if monotonic() >= self._deadline:
            raise TimeoutError(f"the time limit was reached before all the {self._noun} were found")

    def check_count(self, count: int) -> None:
        if count > self._limit:
            raise LimitError(f"there are {count} {self._noun}, but limit is {self._limit}")

    def no_room(self) -> LimitError:
        return LimitError(
            f"a step on the way needs more than {self.room} {self._noun}, but limit is {self._limit}: "
            "pass a greater limit if there is memory for it"
        )
