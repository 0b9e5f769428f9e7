"""What a verification of a solution file did and did not prove, in plain words."""

import math
from typing import Literal, NamedTuple

import numpy as np

from ..analysis import Verification
from ..io import StatedSolution
from ..problem import Problem

Verdict = Literal["proved", "partly_proved", "unproved", "failed"]

_SAME_OFFSET = 1e-4  # relative; loose, since it only chooses a note, and files round their objectives
# The checks of each claim beyond the point's own.
_CHECKS_OF_CLAIMS = {
    "optimal": ("dual", "complementarity", "gap"),
    "infeasible": ("ray", "margin", "crossed_bounds"),
    "unbounded": ("ray", "margin", "curvature"),
    "bound": ("dual",),
}
# Numbers that the file derives from its answer. Each check is a statement of its own.
_DERIVED = ("objective", "row_activity", "reduced_costs")
# What to say if each statement is proved, and if its checks fail.
_SENTENCES = {
    "feasible": ("the point is feasible", "the point is not feasible"),
    "objective": ("the objective is as the file states", "the objective is not what the file states"),
    "row_activity": ("the activities are as the file states", "an activity is not what the file states"),
    "reduced_costs": (
        "the reduced costs are as the file states",
        "a reduced cost is not what the file states",
    ),
    "optimal": ("the duals prove the point optimal", "the duals do not prove the point optimal"),
    "infeasible": ("the model is infeasible", "the ray does not prove the model infeasible"),
    "unbounded": ("the model is unbounded", "the ray does not prove the model unbounded"),
    "bound": ("the duals bound the objective", "the duals do not bound the objective"),
}


class Findings(NamedTuple):
    """Each statement is a key of `_SENTENCES`, and leads to a sentence about it."""

    proved: dict[str, str]
    failed: dict[str, str]
    unproved: dict[str, str]
    verdict: Verdict
    notes: list[str]


def findings_of(
    problem: Problem, stated: StatedSolution, result: Verification, is_discrete: bool
) -> Findings:
    holds = _statements(result)
    proved = {statement: _SENTENCES[statement][0] for statement in holds if holds[statement]}
    failed = {statement: _SENTENCES[statement][1] for statement in holds if not holds[statement]}
    unproved: dict[str, str] = {}
    if is_rounded := _may_be_rounding(problem, stated, result):
        # The solver's own answer may be right, so it is neither accepted nor called wrong.
        unproved, failed = {statement: f"that {_SENTENCES[statement][0]}" for statement in failed}, {}
    if result.unproved is not None:
        unproved[stated.claim] = f"{result.unproved}, since {_missing_evidence(stated, is_discrete)}"
    elif result.claim == "feasible":
        unproved["optimal"] = "optimality, which the file does not claim"
    verdict: Verdict = "proved" if result.unproved is None else "partly_proved"
    if not result:
        verdict = "failed" if failed else "unproved"
    return Findings(proved, failed, unproved, verdict, _notes(problem, stated, result, is_rounded))


def _statements(result: Verification) -> dict[str, bool]:
    """Whether each statement that was checked holds."""
    own = _CHECKS_OF_CLAIMS.get(result.claim, ())
    of_point = [check for name, check in result.checks.items() if name not in (*own, *_DERIVED)]
    holds = {"feasible": all(of_point)} if of_point else {}
    holds |= {name: result.checks[name].holds for name in _DERIVED if name in result.checks}
    if own:
        holds[result.claim] = all(check for name, check in result.checks.items() if name not in _DERIVED)
    return holds


def _missing_evidence(stated: StatedSolution, is_discrete: bool) -> str:
    if stated.claim in ("infeasible", "unbounded"):
        return "the file has no ray"
    if stated.is_exact and stated.claim == "bound":
        return "a bound is not checked exactly"
    if is_discrete:
        return "branch and bound leaves no certificate of it"
    if stated.row_duals is None:
        return "the file has no row duals"
    return "the file has no point" if stated.x is None else "a quadratic program's bound is not checked"


def _notes(problem: Problem, stated: StatedSolution, result: Verification, is_rounded: bool) -> list[str]:
    notes = []
    if stated.is_exact:
        reading = "at their binary values" if stated.binary else "as they are written"
        notes.append(f"checked exactly, with no tolerance, and with the model's numbers {reading}")
    if stated.claim == "nothing":
        notes.append("the file holds no point")
    if stated.unlisted:
        notes.append(f"the file leaves out {stated.unlisted} of the columns, which count as zero")
    if not stated.is_exact and _may_be_offset(problem, stated, result):
        notes.append(
            f"the stated objective fits if the constant {problem.offset:.12g} is left out or negated, "
            "as some solvers do when they read a model"
        )
    if is_rounded:
        notes.append(
            f"this format keeps only {stated.digits} digits, which may explain the failure; "
            "try a larger --primal-tolerance or --dual-tolerance"
        )
    return notes


def _may_be_offset(problem: Problem, stated: StatedSolution, result: Verification) -> bool:
    if result.checks.get("objective", True) or stated.objective is None or result.objective is None:
        return False
    excess = result.objective - stated.objective
    return any(math.isclose(excess, times * problem.offset, rel_tol=_SAME_OFFSET) for times in (1, 2))


def _may_be_rounding(problem: Problem, stated: StatedSolution, result: Verification) -> bool:
    """Whether no failure is larger than the last digit of the largest sum that the checks form."""
    errors = [check.value for check in result.checks.values() if not check]
    if stated.is_exact or stated.digits is None or stated.x is None or not errors:
        return False
    x, A = abs(np.asarray(stated.x)), abs(problem.A)
    with np.errstate(over="ignore", invalid="ignore"):
        sums = [x, A @ x, abs(problem.c) @ x]
        if stated.row_duals is not None:
            sums.append(A.T @ abs(np.asarray(stated.row_duals)))
    largest = max(float(np.asarray(part).max(initial=0)) for part in sums)
    return bool(max(errors) <= 10.0 ** (1 - stated.digits) * largest < math.inf)
