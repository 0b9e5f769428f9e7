"""A solve's outcome, as text for people and as JSON for programs."""

import json
import math
from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

from .._api.solution_kinds import is_of_relaxation
from .._exact.solution import ExactSolution, rounded
from ..problem import Problem
from ..solution import Solution

_JSON_FORMAT_VERSION = 1  # rises when a field is removed or changes its meaning
_DIGITS = 12

AnySolution: TypeAlias = Solution | ExactSolution


def model_as_text(problem: Problem) -> str:
    size = f"{problem.num_rows} rows, {problem.num_cols} columns, {problem.num_nonzeros} nonzeros"
    if entries := _count_quadratic_nonzeros(problem):
        size += f", {entries} in Q"
    return labelled({"Model": problem.name, "Size": size})


def discreteness_as_text(problem: Problem, *, relaxed_for: str | None = None) -> str:
    """Empty for a continuous model. `relaxed_for` says what is being done with its relaxation."""
    counts = count_discrete(problem)
    sets = [f"{counts[f'sos{kind}_sets']} of type {kind}" for kind in (1, 2) if counts[f"sos{kind}_sets"]]
    integer, semi = counts["integer_columns"], counts["semicontinuous_columns"]
    text = labelled(
        {
            "Integer": f"{integer} of the columns" if integer else None,
            "Semi-cont.": f"{semi} of the columns" if semi else None,
            "SOS": ", ".join(sets),
        }
    )
    kind = "LP" if problem._hessian is None else "QP"
    return f"{text}; {relaxed_for} the {kind} relaxation" if text and relaxed_for else text


def count_discrete(problem: Problem) -> dict[str, int]:
    integer, semi = problem.integer, problem.semicontinuous
    kinds = [members.kind for members in problem.sos]
    return {
        "integer_columns": 0 if integer is None else int(integer.sum()),
        "semicontinuous_columns": 0 if semi is None else int(semi.sum()),
        "sos1_sets": kinds.count(1),
        "sos2_sets": kinds.count(2),
    }


def name_discrete_parts(problem: Problem) -> str:
    """What makes the model discrete, for a message."""
    parts = {
        "integer columns": problem.integer is not None,
        "semi-continuous columns": problem.semicontinuous is not None,
        "special ordered sets": bool(problem.sos),
    }
    return " and ".join(part for part, is_present in parts.items() if is_present)


def model_as_data(problem: Problem) -> dict[str, object]:
    return {
        "name": problem.name,
        "rows": problem.num_rows,
        "columns": problem.num_cols,
        "nonzeros": problem.num_nonzeros,
        "quadratic_nonzeros": _count_quadratic_nonzeros(problem),
        **count_discrete(problem),
    }


def solution_as_text(solution: AnySolution) -> str:
    if isinstance(solution, ExactSolution):
        return _exact_solution_as_text(solution)
    residuals = solution.stats.residuals
    return labelled(
        {
            "Status": solution.status,
            "Message": solution.message,
            "Objective": None if solution.objective is None else f"{solution.objective:.12g}",
            "Bound": None if solution.bound is None else f"{solution.bound:.12g}",
            "Gap": None if solution.gap is None else f"{100 * solution.gap:.4g}%",
            "Nodes": None if solution.bound is None else str(solution.nodes),
            "Iterations": str(solution.iterations),
            "Time": f"{solution.stats.seconds:.4f} s",
            "Residuals": ", ".join(f"{name} {value:.1e}" for name, value in residuals.items()),
        }
    )


def _exact_solution_as_text(solution: ExactSolution) -> str:
    objective = solution.objective
    is_whole = objective is None or (objective.denominator == 1 and abs(objective) < 10**_DIGITS)
    return labelled(
        {
            "Status": solution.status,
            "Message": solution.message,
            "Objective": None if objective is None else number_as_text(objective),
            "Rounded": None if objective is None or is_whole else rounded(objective, _DIGITS),
            "Iterations": f"{solution.iterations} in floating point, {solution.exact_pivots} exact",
            "Refinements": str(solution.refinements),
            "Time": f"{solution.seconds:.4f} s",
        }
    )


def as_json(problem: Problem, solution: AnySolution, extras: Mapping[str, object]) -> str:
    document = {
        "format_version": _JSON_FORMAT_VERSION,
        "model": model_as_data(problem),
        "status": solution.status,
        "message": solution.message,
        "objective": number_as_data(solution.objective),
        "exact": isinstance(solution, ExactSolution),
        **(
            _exact_work(problem, solution)
            if isinstance(solution, ExactSolution)
            else _work(problem, solution)
        ),
        **extras,
    }
    return json.dumps(document, indent=2, allow_nan=False)


def _exact_work(problem: Problem, solution: ExactSolution) -> dict[str, object]:
    return {
        "binary": solution.binary,
        "relaxed": problem.is_discrete,
        "iterations": solution.iterations,
        "refinements": solution.refinements,
        "exact_pivots": solution.exact_pivots,
        "seconds": solution.seconds,
    }


def _work(problem: Problem, solution: Solution) -> dict[str, object]:
    stats = solution.stats
    return {
        "bound": finite_or_none(solution.bound),
        "gap": finite_or_none(solution.gap),
        "nodes": solution.nodes,
        "relaxed": is_of_relaxation(problem, solution),
        "iterations": solution.iterations,
        "interior_iterations": stats.interior_iterations,
        "crossover_pivots": stats.crossover_pivots,
        "active_set_iterations": stats.active_set_iterations,
        "seconds": stats.seconds,
        "stage_seconds": dict(stats.stage_seconds),
        "residuals": {name: finite_or_none(value) for name, value in stats.residuals.items()},
    }


def labelled(fields: Mapping[str, str | None]) -> str:
    return "\n".join(f"{label:12}{text}" for label, text in fields.items() if text)


def _count_quadratic_nonzeros(problem: Problem) -> int:
    """In both triangles of Q."""
    return 0 if problem._hessian is None else len(problem._hessian.data)


def number_as_text(value: float | Fraction) -> str:
    """A fraction is given in full. Adding zero turns -0.0 into 0.0."""
    if not isinstance(value, Fraction):
        return f"{value + 0.0:.{_DIGITS}g}"
    from .._exact.digits import fraction_text

    return fraction_text(value)


def number_as_data(value: float | Fraction | None) -> float | str | None:
    """A fraction is a string even if it is whole, since readers of JSON round or refuse long numbers."""
    return number_as_text(value) if isinstance(value, Fraction) else finite_or_none(value)


def finite_or_none(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None
