"""`cysimplex solve FILE`."""

import argparse
import sys
from contextlib import closing
from typing import Any

from .._exact.solve import solve_exact
from ..analysis import trace
from ..analysis._variables import require_linear
from ..problem import Problem
from ..solution import Solution
from ..solver import solve
from ._analyses import Analysis, add_analysis_flags, analyse, as_data
from ._exact_solve import add_exact_flags, check_exact_flags, require_linear_program
from ._exit_codes import CODE_OF_STATUS, ExitCode
from ._model_files import add_model_arguments, read_model
from ._progress import ProgressLine
from ._result_files import add_result_flags, check_result_files, read_starts, write_result_files
from ._solution_report import AnySolution, as_json, discreteness_as_text, model_as_text, solution_as_text
from ._solver_options import add_option_flags, check_options, given_options
from ._values import add_values_flag, values_as_data, values_as_text

SUMMARY = "Solve the linear, mixed-integer or convex quadratic program in a file."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    add_values_flag(parser)
    add_result_flags(parser)
    add_analysis_flags(parser)
    add_exact_flags(parser)
    add_option_flags(parser)


def run(arguments: argparse.Namespace) -> ExitCode:
    options = given_options(arguments)
    check_exact_flags(arguments, options)
    check_options(options)
    check_result_files(arguments)
    problem = read_model(arguments)
    if arguments.trace or arguments.exact:
        flag = "--trace" if arguments.trace else "--exact"
        require_linear_program(problem, arguments.file, flag, relax="relax" in options)
    elif arguments.ranging:
        require_linear(problem, "--ranging")
    options |= read_starts(arguments, problem)
    if not arguments.json:
        print(model_as_text(problem), flush=True)
        if problem.is_discrete:
            relaxed_for = "solving" if "relax" in options else None
            print(discreteness_as_text(problem, relaxed_for=relaxed_for), flush=True)
    analyses: dict[str, Analysis] = {}
    solution: AnySolution
    if arguments.exact:
        solution = solve_exact(problem, binary=arguments.binary, **options)
    elif arguments.trace:
        analyses["trace"] = path = trace(problem, **options)
        solution = path.solution
    else:
        solution = _solve_showing_progress(problem, options)
    # Neither a closed pipe nor a failed write may cost the other record of the solve.
    try:
        write_result_files(arguments, problem, solution)
    finally:
        if not arguments.json:
            print(solution_as_text(solution), flush=True)
    if not arguments.json:
        print(values_as_text(arguments, problem, solution), end="", flush=True)
    if isinstance(solution, Solution):
        analyses |= analyse(arguments, problem, solution, options)
    if arguments.json:
        extras = {name: as_data(result) for name, result in analyses.items()}
        print(as_json(problem, solution, values_as_data(arguments, problem, solution) | extras))
    else:
        print("".join(f"\n{result}\n" for result in analyses.values()), end="")
    return CODE_OF_STATUS[solution.status]


def _solve_showing_progress(problem: Problem, options: dict[str, Any]) -> Solution:
    if "verbose" in options:
        return solve(problem, **options)
    with closing(ProgressLine(sys.stderr)) as progress_line:
        return solve(problem, callback=progress_line, **options)
