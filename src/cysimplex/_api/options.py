"""The options of a solve as Python keywords: their defaults, checks and descriptions.

All of it comes from the core's table, in _core/model/options.pyx.
"""

import operator
from collections.abc import Callable, Mapping
from math import inf, isfinite, isnan
from numbers import Real
from typing import Any

import numpy as np

from .._core.bindings.native import option_table
from ..basis import Basis
from ..solution import Solution
from . import intake

Options = dict[str, Any]
_Check = Callable[[Any, str], object]

_KINDS = ("choice", "switch", "number", "count", "flag", "object")  # in the order of OptionKind
_LARGEST_COUNT = 2**63 - 1


class Option:
    """One row of the table. The words are the choices, or else one word for what the value is."""

    def __init__(
        self, name: str, kind: int, words: tuple[str, ...], least: float, most: float, first: float, help: str
    ) -> None:
        self.name, self.kind, self.words, self.help = name, _KINDS[kind], words, help
        self.least, self.greatest = least, most
        self.default: object = None
        if self.kind in ("choice", "switch"):
            self.default = words[int(first)]
        elif isfinite(first):
            self.default = {"number": float, "count": int, "flag": bool}[self.kind](first)

    def describe_values(self) -> str:
        if self.kind == "choice":
            *others, last = (f'"{word}"' for word in self.words)
            return f"{', '.join(others)} or {last}"
        if self.kind in ("switch", "flag"):
            return '"auto", True or False' if self.kind == "switch" else "True or False"
        noun = {"number": "a number", "count": "an integer"}.get(self.kind, f"a {self.words[0]}")
        if self.kind == "object" or self.least == -inf:
            return noun
        upper_end = "up" if self.greatest == inf else f"to {self.greatest:g}"
        return f"{noun} from {self.least:g} {upper_end}"

    def describe_default(self) -> str:
        return repr(self.default).replace("'", '"')


OPTIONS = {row[0]: Option(*row) for row in option_table()}
DEFAULTS: Options = {name: option.default for name, option in OPTIONS.items()}


def parameters_section() -> str:
    """The options, as the end of a docstring in NumPy's style."""
    entries = (
        f"    {name} : {option.describe_values()}; by default {option.describe_default()}\n"
        f"        {option.help}\n"
        for name, option in OPTIONS.items()
    )
    return "\n    Parameters\n    ----------\n" + "".join(entries)


def _choice(choices: tuple[str, ...]) -> Callable[[object, str], str]:
    def check(value: object, name: str) -> str:
        if not isinstance(value, str) or value not in choices:
            raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r:.60}")
        return value

    return check


def _switch(value: object, name: str) -> bool | str:
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, str) and value == "auto":
        return value
    raise ValueError(f"{name} must be True, False or 'auto', not {value!r:.60}")


def _number(value: object, name: str) -> float:
    if type(value) is not float and (isinstance(value, bool) or not isinstance(value, Real)):
        raise TypeError(f"{name} must be a number, not {value!r:.60}")
    if isnan(value):
        raise ValueError(f"{name} must not be NaN")
    return float(value)


def _number_within(least: float, greatest: float) -> Callable[[object, str], float]:
    def check(value: object, name: str) -> float:
        number = _number(value, name)
        if least <= number <= greatest:
            return number
        rule = "not be negative" if (least, greatest) == (0, inf) else f"lie between {least} and {greatest}"
        raise ValueError(f"{name} must {rule}, and is {number}")

    return check


def _count(least: int) -> Callable[[Any, str], int]:
    def check(value: Any, name: str) -> int:
        if isinstance(value, bool) or not hasattr(value, "__index__"):
            raise TypeError(f"{name} must be an integer, not {value!r:.60}")
        count = operator.index(value)
        if not least <= count <= _LARGEST_COUNT:
            raise ValueError(f"{name} must lie between {least} and 2**63 - 1, and is {count}")
        return count

    return check


positive_count = _count(1)


def _basis(value: object, name: str) -> Basis:
    if not isinstance(value, Basis):
        raise TypeError(f"{name} must be a Basis, such as solution.basis, not {value!r:.60}")
    return value


def _function(value: object, name: str) -> object:
    if not callable(value):
        raise TypeError(f"{name} must be callable, not {value!r:.60}")
    return value


def _point(value: object, name: str) -> object:
    """Its values are checked against the problem, when that is solved."""
    if isinstance(value, str | bytes) or not (np.iterable(value) or isinstance(value, Solution)):
        raise TypeError(f"{name} must be a vector, a mapping or a Solution, not {value!r:.60}")
    return value


def _check_for(option: Option) -> _Check:
    if option.kind == "choice":
        return _choice(option.words)
    if option.kind == "number":
        return _number_within(option.least, option.greatest)
    if option.kind == "count":
        return _count(int(option.least))
    if option.kind == "object":
        return {"Basis": _basis, "function": _function, "point": _point}[option.words[0]]
    return _switch if option.kind == "switch" else intake.boolean


_CHECKS = {name: _check_for(option) for name, option in OPTIONS.items()}


def require_bases(options: Options, user: str) -> None:
    if options["method"] == "interior" and options["crossover"] is False:
        raise ValueError(f"{user} needs the basis of each solve, so it cannot use crossover=False")


def updated(options: Options, changes: Mapping[str, object]) -> Options:
    """A copy of the options with the changes, checked. None turns off an option whose default is None."""
    options = options.copy()
    for name, value in changes.items():
        if name not in DEFAULTS:
            from difflib import get_close_matches

            nearest = get_close_matches(name, DEFAULTS, n=1, cutoff=0)[0]
            raise TypeError(f"unknown option {name!r}; the nearest known one is {nearest!r}")
        options[name] = None if value is None and DEFAULTS[name] is None else _CHECKS[name](value, name)
    return options
