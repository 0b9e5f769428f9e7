"""The options of a solve: their defaults, their checks and their form in the engine."""

import operator
from collections.abc import Callable, Mapping
from math import inf, isnan, nan
from numbers import Real
from typing import Any

import numpy as np

from . import _intake
from .basis import Basis

Options = dict[str, Any]

DEFAULTS: Options = {
    "method": "auto",
    "pricing": "auto",
    "presolve": "auto",
    "scale": "auto",
    "crash": "auto",
    "basis": None,
    "time_limit": None,
    "iteration_limit": None,
    "objective_limit": None,
    "primal_tolerance": 1e-7,
    "dual_tolerance": 1e-7,
    "threads": 1,
    "seed": 0,
    "relax": False,
    "gap": 1e-4,
    "node_limit": None,
    "callback": None,
    "verbose": False,
}

# Each in the order of the engine's enumeration. The rival is the method that "auto" passes over.
_METHODS = ("auto", "dual", "primal", "rival")
_PRICING_RULES = ("auto", "steepest-edge", "devex", "dantzig", "bland")
_SWITCHES = (False, True, "auto")

_TOLERANCES = (1e-12, 1e-2)
_LARGEST_COUNT = 2**63 - 1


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


def _nonnegative(value: object, name: str) -> float:
    number = _number(value, name)
    if number < 0:
        raise ValueError(f"{name} must not be negative, and is {number}")
    return number


def _tolerance(value: object, name: str) -> float:
    tolerance = _number(value, name)
    if not _TOLERANCES[0] <= tolerance <= _TOLERANCES[1]:
        raise ValueError(f"{name} must lie between {_TOLERANCES[0]} and {_TOLERANCES[1]}, and is {tolerance}")
    return tolerance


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


_CHECKS: Mapping[str, Callable[[Any, str], object]] = {
    "method": _choice(_METHODS[:-1]),
    "pricing": _choice(_PRICING_RULES),
    "presolve": _switch,
    "scale": _switch,
    "crash": _switch,
    "basis": _basis,
    "time_limit": _nonnegative,
    "iteration_limit": _count(0),
    "objective_limit": _number,
    "primal_tolerance": _tolerance,
    "dual_tolerance": _tolerance,
    "threads": positive_count,
    "seed": _count(0),
    "relax": _intake.boolean,
    "gap": _nonnegative,
    "node_limit": _count(1),
    "callback": _function,
    "verbose": _intake.boolean,
}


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


def engine_settings(options: Options) -> tuple[float, ...]:
    seconds, count, bound = options["time_limit"], options["iteration_limit"], options["objective_limit"]
    return (
        _METHODS.index(options["method"]),
        _PRICING_RULES.index(options["pricing"]),
        _SWITCHES.index(options["presolve"]),
        _SWITCHES.index(options["scale"]),
        _SWITCHES.index(options["crash"]),
        inf if seconds is None else seconds,
        _LARGEST_COUNT if count is None else count,
        nan if bound is None else bound,
        options["primal_tolerance"],
        options["dual_tolerance"],
        options["seed"],
        options["gap"],
        options["node_limit"] or _LARGEST_COUNT,
    )
