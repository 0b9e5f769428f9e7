"""`cysimplex solve FILE`."""

import argparse
import sys
from contextlib import closing, redirect_stdout
from typing import Any

from ..io import read
from ..problem import Problem
from ..solution import Solution
from ..solver import solve
from ._exit_codes import CODE_OF_STATUS, ExitCode
from ._progress import ProgressLine
from ._solution_report import as_json, model_as_text, solution_as_text
from ._solver_options import add_option_flags, check_options, given_options

SUMMARY = "Solve the linear program in a file."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the model, plain or compressed")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    add_option_flags(parser)


def run(arguments: argparse.Namespace) -> ExitCode:
    options = given_options(arguments)
    check_options(options)
    problem = read(arguments.file)
    if problem.integer is not None and "relax" not in options:
        raise ValueError(f"{arguments.file} has integer columns; --relax solves its LP relaxation")
    if not arguments.json:
        print(model_as_text(problem), flush=True)
    solution = _solve_showing_progress(problem, options)
    print(as_json(problem, solution) if arguments.json else solution_as_text(solution))
    return CODE_OF_STATUS[solution.status]


def _solve_showing_progress(problem: Problem, options: dict[str, Any]) -> Solution:
    if "verbose" in options:
        with redirect_stdout(sys.stderr):  # standard output holds the result alone
            return solve(problem, **options)
    with closing(ProgressLine(sys.stderr)) as progress_line:
        return solve(problem, callback=progress_line, **options)
