"""The solver's options as flags."""

import argparse
from collections.abc import Mapping
from typing import Any

from ..problem import Problem
from ..solver import solve
from ._messages import UsageError

_SWITCH_VALUES: dict[str, bool | str] = {"auto": "auto", "on": True, "off": False}
_SWITCHES = {
    "presolve": "simplify the model first",
    "scale": "scale the rows and columns",
    "crash": "start from a crash basis",
}
_FLAGS: dict[str, dict[str, Any]] = {
    "method": {"choices": ["auto", "dual", "primal"], "help": "the simplex method"},
    "pricing": {
        "choices": ["auto", "steepest-edge", "devex", "dantzig", "bland"],
        "help": "the pricing rule",
    },
    **{name: {"choices": list(_SWITCH_VALUES), "help": text} for name, text in _SWITCHES.items()},
    "time_limit": {"type": float, "metavar": "SECONDS", "help": "stop after this long"},
    "iteration_limit": {"type": int, "metavar": "N", "help": "stop after this many iterations"},
    "objective_limit": {
        "type": float,
        "metavar": "VALUE",
        "help": "stop once the optimum is known to be worse than this",
    },
    "primal_tolerance": {"type": float, "metavar": "TOL", "help": "the bound violation allowed"},
    "dual_tolerance": {"type": float, "metavar": "TOL", "help": "the reduced cost violation allowed"},
    "threads": {"type": int, "metavar": "N", "help": "the threads to use"},
    "seed": {"type": int, "metavar": "N", "help": "the seed of the solver's random choices"},
    "relax": {"action": "store_true", "help": "treat integer columns as continuous"},
    "gap": {
        "type": float,
        "metavar": "GAP",
        "help": "accept an integer point this near the bound, relatively",
    },
    "node_limit": {"type": int, "metavar": "N", "help": "stop branch and bound after this many nodes"},
    "verbose": {"action": "store_true", "help": "print the solver's log on standard error"},
}


def add_option_flags(parser: argparse.ArgumentParser) -> None:
    # An absent flag stays absent, so that the defaults live in the solver alone.
    group = parser.add_argument_group("solver options", argument_default=argparse.SUPPRESS)
    for name, settings in _FLAGS.items():
        group.add_argument("--" + name.replace("_", "-"), **settings)


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    return {
        name: _SWITCH_VALUES[value] if name in _SWITCHES else value
        for name, value in vars(arguments).items()
        if name in _FLAGS
    }


def check_options(options: Mapping[str, Any]) -> None:
    """Try the options on a model of one variable, so that a mistake shows before any long work."""
    quiet: dict[str, Any] = {**options, "verbose": False}
    try:
        solve(Problem([1.0], [[1.0]]), **quiet)
    except (TypeError, ValueError) as error:
        raise UsageError(str(error)) from error
