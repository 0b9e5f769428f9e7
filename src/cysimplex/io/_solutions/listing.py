"""What a file lists, with its names and numbers still as text."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from ...solution import Status
from .._diagnostics import ModelFileError, quoted
from .numbers import is_fraction
from .stated import Claim

_CLAIMS: dict[str, Claim] = {
    Status.optimal: "optimal",
    Status.infeasible: "infeasible",
    Status.unbounded: "unbounded",
    Status.objective_limit: "bound",
}


class Entry(NamedTuple):
    """A column or a row. A number is None where the file has none."""

    line: int
    key: str | int  # a name, or an index in a format that has no names
    value: str | None
    dual: str | None = None
    ray: str | None = None


@dataclass
class Listing:
    file: str
    format: str
    claim: Claim = "feasible"
    objective: Entry | None = None
    columns: list[Entry] = field(default_factory=list)
    rows: list[Entry] = field(default_factory=list)
    # For a format that lists the duals apart from the values.
    column_duals: list[Entry] = field(default_factory=list)
    row_duals: list[Entry] = field(default_factory=list)
    omits_zeros: bool = False  # so a column that is not listed is zero, and not unknown
    digits: int | None = None
    is_marked_exact: bool = False
    binary: bool = False
    doubts: list[tuple[int, str]] = field(default_factory=list)  # the line and cause of each warning

    def error(self, line: int | None, cause: str) -> ModelFileError:
        return ModelFileError(self.file, line, cause)

    def unexpected(self, line: int, expected: str, text: str) -> ModelFileError:
        return self.error(line, f"expected {expected}, found {quoted(text.strip())}")

    def set_objective(self, line: int, text: str | None) -> None:
        if self.objective is not None:
            cause = f"the objective is given again, after line {self.objective.line}; keep one solution"
            raise self.error(line, cause)
        if text is not None:
            self.objective = Entry(line, "objective", text)

    def mark_exact(self, line: int, reading: str) -> None:
        """`reading` says how the solve took the model's numbers."""
        if reading.lower() not in ("decimal", "binary"):
            raise self.unexpected(line, "decimal or binary", reading)
        self.is_marked_exact, self.binary = True, reading.lower() == "binary"

    def is_exact(self) -> bool:
        """By its mark, or by a fraction anywhere."""
        objective = [] if self.objective is None else [self.objective]
        entries = chain(objective, self.columns, self.rows, self.column_duals, self.row_duals)
        return self.is_marked_exact or any(
            text and "/" in text and is_fraction(text)
            for entry in entries
            for text in (entry.value, entry.dual, entry.ray)
        )

    def set_status(self, line: int, word: str) -> None:
        """From the name of a `Status`."""
        if word.lower() not in tuple(Status):
            raise self.unexpected(line, "a status such as optimal or time_limit", word)
        self.claim = _CLAIMS.get(word.lower(), "feasible")


def filled_lines(text: str) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, stripped, with its number."""
    for number, line in enumerate(text.split("\n"), 1):
        if stripped := line.strip():
            yield number, stripped
