"""`cysimplex verify FILE SOLUTION`."""

import argparse
import json
import math
from functools import partial
from inspect import signature

from ..analysis import Verification, verify
from ..io import StatedSolution
from ..problem import Problem
from ._exact_solve import require_linear_program
from ._exit_codes import ExitCode
from ._findings import Findings, findings_of
from ._model_files import (
    add_model_arguments,
    add_solution_encoding,
    check_one_standard_input,
    read_model,
    read_stated,
)
from ._solution_report import (
    discreteness_as_text,
    finite_or_none,
    labelled,
    model_as_data,
    model_as_text,
    number_as_data,
    number_as_text,
)
from ._stated_check import check_stated

SUMMARY = "Check any solver's answer against the model, and say what it proves."

_JSON_FORMAT_VERSION = 1  # rises when a field is removed or changes its meaning
_TOLERANCES = {
    "primal_tolerance": "how far a row or column may be outside its bounds",
    "dual_tolerance": "how far a price may have the wrong sign",
    "integer_tolerance": "how far an integer column may be from a whole number",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_model_arguments(parser)
    add = parser.add_argument
    add("solution", metavar="SOLUTION", help="the solution file, from any solver; - for standard input")
    add_solution_encoding(parser)
    add("--json", action="store_true", help="print the findings as one JSON object")
    add("--relax", action="store_true", help="check against the relaxation, with every column continuous")
    add("--strict", action="store_true", help="exit with 8 unless all that the file claims is proved")
    for name, meaning in _TOLERANCES.items():
        default = signature(verify).parameters[name].default
        flag = "--" + name.replace("_", "-")
        add(flag, type=_tolerance, default=default, metavar="NUMBER", help=f"{meaning} (%(default)g)")


def run(arguments: argparse.Namespace) -> ExitCode:
    check_one_standard_input(arguments, arguments.solution)
    problem = read_model(arguments)
    stated = read_stated(arguments, arguments.solution, problem)
    tolerances = {name: getattr(arguments, name) for name in _TOLERANCES}
    is_discrete = problem.is_discrete and not arguments.relax
    check = partial(verify, problem, relax=arguments.relax, **tolerances)
    loosest = max(arguments.primal_tolerance, arguments.dual_tolerance)
    if stated.is_exact:
        require_linear_program(problem, arguments.file, "an exact solution", relax=arguments.relax)
        result = verify(problem, stated, relax=arguments.relax)
    else:
        result = check_stated(problem, stated, is_discrete, loosest, check)
    findings = findings_of(problem, stated, result, is_discrete)
    describe = _as_json if arguments.json else _as_text
    print(describe(problem, stated, result, findings, arguments.relax and problem.is_discrete))
    if findings.verdict == "failed":
        return ExitCode.wrong_answer
    is_enough = findings.verdict == "proved" or (findings.verdict == "partly_proved" and not arguments.strict)
    return ExitCode.success if is_enough else ExitCode.unproved


def _as_text(
    problem: Problem, stated: StatedSolution, result: Verification, findings: Findings, relaxed: bool
) -> str:
    objective = "" if stated.objective is None else f", objective {number_as_text(stated.objective)}"
    lines = [
        model_as_text(problem),
        discreteness_as_text(problem, relaxed_for="checking" if relaxed else None),
        labelled({"Claim": f"{stated.claim}{objective}"}),
        labelled({"Objective": None if result.objective is None else number_as_text(result.objective)}),
    ]
    checks = [
        f"{name:<16}{check.value:>9.1e}  " + ("ok" if check else f"FAILS  {check.where or ''}".rstrip())
        for name, check in result.checks.items()
    ]
    groups = {
        "Check": checks,
        "Proved": findings.proved.values(),
        "Failed": findings.failed.values(),
        "Not proved": findings.unproved.values(),
        "Note": findings.notes,
        "Verdict": [findings.verdict.replace("_", " ")],
    }
    lines += [labelled({label: text}) for label, texts in groups.items() for text in texts]
    return "\n".join(filter(None, lines))


def _as_json(
    problem: Problem, stated: StatedSolution, result: Verification, findings: Findings, relaxed: bool
) -> str:
    document = {
        "format_version": _JSON_FORMAT_VERSION,
        "model": model_as_data(problem),
        "solution_format": stated.format,
        "relaxed": relaxed,
        "exact": stated.is_exact,
        "binary": stated.binary,
        "claim": stated.claim,
        "verdict": findings.verdict,
        "proved": list(findings.proved),
        "failed": list(findings.failed),
        "unproved": list(findings.unproved),
        "stated_objective": number_as_data(stated.objective),
        "objective": number_as_data(result.objective),
        "unlisted_columns": stated.unlisted,
        "checks": {
            name: {"holds": bool(check), "value": finite_or_none(check.value), "where": check.where}
            for name, check in result.checks.items()
        },
        "notes": findings.notes,
    }
    return json.dumps(document, indent=2, allow_nan=False)


def _tolerance(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a finite number from 0 up")
    return value
