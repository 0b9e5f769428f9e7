"""The solver's options as flags."""

import argparse
from collections.abc import Mapping
from typing import Any

from .._api.options import OPTIONS, Option
from ..problem import Problem
from ..solver import solve
from ._messages import UsageError

_SWITCH_VALUES: dict[str, bool | str] = {"auto": "auto", "on": True, "off": False}
_FLAGS = {name: option for name, option in OPTIONS.items() if option.kind != "object"}
_FROM_FILES = ("basis", "start")  # their flags name a file, and are added with the other files


def flag_of(option: Option) -> str | None:
    """None for an option that only Python can give."""
    return "--" + option.name.replace("_", "-") if option.name in (*_FLAGS, *_FROM_FILES) else None


def _value_settings(option: Option) -> dict[str, Any]:
    if option.kind == "flag":
        return {"action": "store_true"}
    if option.kind in ("choice", "switch"):
        return {"choices": list(option.words if option.kind == "choice" else _SWITCH_VALUES)}
    return {"type": float if option.kind == "number" else int, "metavar": option.words[0].upper()}


def add_option_flags(parser: argparse.ArgumentParser) -> None:
    # An absent flag stays absent, so that the defaults live in the solver alone.
    group = parser.add_argument_group("solver options", argument_default=argparse.SUPPRESS)
    for option in _FLAGS.values():
        if flag := flag_of(option):
            group.add_argument(flag, help=option.help, **_value_settings(option))


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    return {
        name: _SWITCH_VALUES[value] if _FLAGS[name].kind == "switch" else value
        for name, value in vars(arguments).items()
        if name in _FLAGS
    }


def check_options(options: Mapping[str, Any], *, quadratic: bool = False) -> None:
    """Try the options on a model of one variable, so that a mistake shows before any long work."""
    quiet: dict[str, Any] = {**options, "verbose": False}
    try:
        solve(Problem([1.0], [[1.0]], Q=[[float(quadratic)]]), **quiet)
    except (TypeError, ValueError) as error:
        raise UsageError(str(error)) from error
