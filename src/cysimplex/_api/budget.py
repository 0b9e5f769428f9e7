"""The options of a method that makes many solves, and how its limits stop it."""

from collections.abc import Mapping
from typing import Any

from ..solution import Solution, Status
from ..solver import Solver
from .options import DEFAULTS, Options, require_bases, updated
from .tally import Tally


def method_options(
    method: str, given: Mapping[str, object], *refused: str, defaults: Options = DEFAULTS
) -> Options:
    """The options of `solve`, checked, less those that have no meaning for the method."""
    options = updated(defaults, given)
    for name in refused:
        if options[name] is not None:
            raise TypeError(f"{method} does not take the option {name!r}")
    require_bases(options, method)
    return options


class Budget(Tally):
    def check_time(self) -> None:
        if self.seconds_left() == 0:
            raise Stopped(Status.time_limit, "the time limit was reached")

    def solve(self, solver: Solver, **options: Any) -> Solution:
        return self.charge(solver.solve(**options | self.limits()))


class Stopped(Exception):
    """Ends a method early, from any depth, with the status to report."""

    def __init__(self, status: Status, message: str) -> None:
        self.status, self.message = status, message

    @classmethod
    def by(cls, solution: Solution) -> "Stopped":
        return cls(solution.status, solution.message)


def check_limits(budget: Budget, rounds: int, round_limit: int | None) -> None:
    """Call before each round of pricing, with the number of rounds done."""
    budget.check_time()
    if round_limit is not None and rounds >= round_limit:
        raise Stopped(Status.iteration_limit, "the round limit was reached")
