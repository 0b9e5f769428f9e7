"""What a parser of either format returns."""

from typing import Any, NamedTuple

from .._diagnostics import ModelFileWarning
from .excesses import Excesses


class Parsed(NamedTuple):
    arguments: dict[str, Any]  # of Problem
    excesses: Excesses | None  # what the doubles among them have lost of the file's numbers
    warnings: list[ModelFileWarning]
