"""The analyses that `cysimplex solve` can add to its result."""

import argparse
import sys
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..analysis import IIS, Ranging, Trace, iis, ranging
from ..analysis._proofs.checks import crossed_bounds
from ..problem import Problem
from ..solution import Solution, Status
from ._messages import print_message
from ._solution_report import name_discrete_parts

Analysis = Ranging | IIS | Trace

# These shape the search for an infeasible set; the other options are about the first solve alone.
_IIS_OPTIONS = ("time_limit", "relax", "primal_tolerance", "dual_tolerance", "seed")


def add_analysis_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("analysis")
    group.add_argument("--ranging", action="store_true", help="if optimal, print the sensitivity report")
    group.add_argument("--iis", action="store_true", help="if infeasible, print an irreducible subset")
    group.add_argument("--trace", action="store_true", help="print every tableau of a small model")


def analyse(
    arguments: argparse.Namespace, problem: Problem, solution: Solution, options: Mapping[str, Any]
) -> dict[str, Analysis]:
    """Those that were asked for and that suit the status, by name."""
    results: dict[str, Analysis] = {}
    is_integer = solution.bound is not None
    if arguments.ranging and is_integer:
        _note(f"--ranging needs an LP, and the model has {name_discrete_parts(problem)}: add --relax")
    elif arguments.ranging and _suits("--ranging", solution, Status.optimal):
        results["ranging"] = ranging(problem, solution)
    if arguments.iis and _suits("--iis", solution, Status.infeasible):
        chosen = {name: options[name] for name in _IIS_OPTIONS if name in options}
        cause = "integrality" if problem.semicontinuous is None and not problem.sos else "discreteness"
        try:
            if not is_integer:
                results["iis"] = iis(problem, **chosen)
            elif solution.dual_ray is None and not crossed_bounds(problem):
                _note(f"--iis needs an infeasible LP, and only {cause} makes this model infeasible")
            else:
                _note(f"--iis gives a set of the LP relaxation; with {cause}, a part of it may suffice")
                results["iis"] = replace(iis(problem, relax=True, **chosen), irreducible=False)
        except (TimeoutError, RuntimeError) as error:  # the solve's own result still stands
            print_message("warning", f"--iis found no set: {error}")
    return results


def as_data(analysis: Analysis) -> dict[str, Any]:
    if not isinstance(analysis, IIS):
        return analysis.to_dict()
    col_name = dict(zip(analysis.cols.tolist(), analysis.problem.col_names or (), strict=True))
    return {
        "rows": list(analysis.problem.row_names or ()),
        "lower_bounds": [col_name[j] for j in analysis.lower_bounds.tolist()],
        "upper_bounds": [col_name[j] for j in analysis.upper_bounds.tolist()],
        "irreducible": analysis.irreducible,
    }


def _suits(flag: str, solution: Solution, status: Status) -> bool:
    if solution.status != status:
        _note(f"{flag} needs the status {status}, and it is {solution.status}")
    return solution.status == status


def _note(text: str) -> None:
    print(f"cysimplex: {text}", file=sys.stderr)
