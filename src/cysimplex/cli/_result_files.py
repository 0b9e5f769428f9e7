"""The basis and solution files that `cysimplex solve` can start from and save."""

import argparse

from ..io import read_basis, write_basis
from ..io._solution_file import FORMATS, solution_format, write_solution
from ..problem import Problem
from ..solution import Solution
from ._messages import UsageError, print_message
from ._model_files import add_solution_encoding, check_one_standard_input, check_outputs, read_stated
from ._solution_report import AnySolution


def add_result_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("basis and solution files").add_argument
    add("--basis", metavar="FILE", help="start from the basis in this MPS basis file")
    add("--start", metavar="FILE", help="start an integer search from this solution file, whole or partial")
    add("--write-basis", metavar="FILE", help="save the last basis as an MPS basis file")
    add("--write-solution", metavar="FILE", help="save the solution in a .sol, .json or .csv file")
    add("--solution-format", choices=FORMATS, help="its format, if the name does not tell")
    add_solution_encoding(parser)


def check_result_files(arguments: argparse.Namespace) -> None:
    """Find a mistake before the solve, whose result it would lose."""
    model = {"the model": arguments.file}
    solution = {"--write-solution": arguments.write_solution}
    # Only a basis may replace the starting basis: that is how a stopped solve is continued.
    check_outputs({"--write-basis": arguments.write_basis, **solution}, model)
    check_outputs(solution, {"the starting basis": arguments.basis})
    # Likewise only a solution may replace the start.
    check_outputs({"--write-basis": arguments.write_basis}, {"the start": arguments.start})
    check_one_standard_input(arguments, arguments.start)
    if arguments.solution_encoding and arguments.start is None:
        raise UsageError("--solution-encoding needs --start")
    if arguments.write_solution:
        try:
            solution_format(arguments.write_solution, arguments.solution_format)
        except ValueError as error:
            raise UsageError(f"{error} with --solution-format") from error
    elif arguments.solution_format:
        raise UsageError("--solution-format needs --write-solution")


def read_starts(arguments: argparse.Namespace, problem: Problem) -> dict[str, object]:
    """The options of the solve that come from files."""
    options: dict[str, object] = {}
    if arguments.basis is not None:
        limit = arguments.max_expanded_bytes
        options["basis"] = read_basis(arguments.basis, problem, max_expanded_bytes=limit)
    if arguments.start is not None:
        if start := read_stated(arguments, arguments.start, problem):
            options["start"] = start
        else:
            print_message("warning", f"the start is not used: {arguments.start} holds no values")
    return options


def write_result_files(arguments: argparse.Namespace, problem: Problem, solution: AnySolution) -> None:
    if arguments.write_solution:
        write_solution(problem, solution, arguments.write_solution, format=arguments.solution_format)
    if not arguments.write_basis:
        return
    if solution.basis is None:
        reason = f"this solve ended as {solution.status} without a basis"
        if solution.status == "optimal":
            reason = "the interior point gives no basis with --crossover off"
        if problem._hessian is not None:
            reason = "the model has a quadratic term Q, and a quadratic program has no basis"
        if isinstance(solution, Solution) and solution.bound is not None:
            reason = "an integer program has no basis; --relax solves its LP relaxation"
        print_message("warning", f"{arguments.write_basis} is not written: {reason}")
    else:
        write_basis(problem, solution.basis, arguments.write_basis)
