"""`cysimplex solve --exact`: its flags, and what it cannot be combined with."""

import argparse
from collections.abc import Mapping
from typing import Any

from .._exact.solve import solve_exact
from ..analysis._variables import require_linear
from ..problem import Problem
from ._messages import UsageError
from ._solution_report import name_discrete_parts

_OPTIONS = ("relax", "time_limit", "verbose")  # the solver's other options steer a floating-point solve
_ANALYSES = ("ranging", "iis", "trace")


def add_exact_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("exact solving").add_argument
    add("--exact", action="store_true", help="solve an LP in rational arithmetic, and give fractions")
    add("--binary", action="store_true", help="with --exact, take each number as the double nearest to it")


def check_exact_flags(arguments: argparse.Namespace, options: Mapping[str, Any]) -> None:
    if not arguments.exact:
        if arguments.binary:
            raise UsageError("--binary needs --exact")
        return
    for name in _ANALYSES:
        if getattr(arguments, name):
            raise UsageError(f"--{name} cannot be used with --exact: that analysis is in floating point")
    if arguments.start is not None:
        raise UsageError("--start cannot be used with --exact, which has no integer search; --basis can")
    if refused := ["--" + name.replace("_", "-") for name in options if name not in _OPTIONS]:
        raise UsageError(
            f"{' and '.join(refused)} cannot be used with --exact, "
            "whose only solver options are --time-limit, --relax and --verbose"
        )
    solve_exact(Problem())  # so that a missing gmpy2 shows before a large model is read


def require_linear_program(problem: Problem, file: str, user: str, *, relax: bool) -> None:
    require_linear(problem, user)
    if problem.is_discrete and not relax:
        raise ValueError(f"{user} needs an LP, and {file} has {name_discrete_parts(problem)}: add --relax")
