"""Check an answer, from this solver or another, against the problem alone."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Literal, NamedTuple

import numpy as np

from .. import _intake
from .._intake import VectorLike
from .._pickling import Record
from .._relaxed import is_of_relaxation
from ..basis import Basis
from ..problem import Problem
from ..solution import Solution, Status
from . import _checks
from ._checks import ROUNDING, Check, Checks
from ._exact import ExactResult, solve_exactly
from ._variables import Vector, sense

__all__ = ["Verification", "verify"]

Claim = Literal["optimal", "infeasible", "unbounded", "bound", "feasible", "nothing"]

_CLAIMS_OF_STATUSES: dict[Status, Claim] = {
    Status.optimal: "optimal",
    Status.infeasible: "infeasible",
    Status.unbounded: "unbounded",
    Status.objective_limit: "bound",
}
# Branch and bound leaves no certificate of these.
_UNPROVED = {
    Status.optimal: "optimality",
    Status.infeasible: "infeasibility",
    Status.objective_limit: "the bound",
}


@dataclass(frozen=True, repr=False)
class Verification(Record):
    """What `verify` found. It is truthy when the claim is proved, and prints as a table."""

    claim: Claim
    """What the answer sets out to prove. "bound" is a bound on the objective, from the duals."""
    checks: Mapping[str, Check]
    """The conditions that apply, by name."""
    objective: float | None = None
    """Recomputed from x, or from the duals for a bound."""
    exact: ExactResult | None = None
    unproved: str | None = None
    """What the status says beyond the claim, on the word of branch and bound alone."""

    @property
    def within_tolerance(self) -> bool:
        """Whether the proof holds in floating point, whatever `exact` says."""
        return bool(self.checks) and all(self.checks.values())

    @property
    def worst(self) -> str | None:
        """The row or column to blame for the first failure that has one."""
        blamed = [check.where for check in self.checks.values() if not check]
        if self.exact is not None:
            blamed += [self.exact.worst_primal, self.exact.worst_dual]
        return next(filter(None, blamed), None)

    def __bool__(self) -> bool:
        return self.within_tolerance and (self.exact is None or bool(self.exact))

    def __str__(self) -> str:
        lines = [self._verdict()]
        for name, check in self.checks.items():
            lines.append(
                f"  {name:<16}{check.value:>10.3g}  {'ok' if check else 'FAILS':<7}{check.where or ''}"
            )
        if self.exact is not None:
            lines.append(f"  exact: {self.exact}")
        return "\n".join(map(str.rstrip, lines))

    def __repr__(self) -> str:
        return f"<Verification: {self._verdict()}>"

    def _verdict(self) -> str:
        caveat = "" if self.unproved is None else f"; {self.unproved} is not proved"
        if self.claim == "nothing":
            return f"the answer has nothing to check{caveat}"
        verdict = "proved" if self.within_tolerance else "not proved"
        if self.within_tolerance and self.exact is not None:
            verdict += " exactly" if self.exact else " only within the tolerances"
        objective = "" if self.objective is None else f", objective {self.objective:.12g}"
        return f"{self.claim}: {verdict}{objective}{caveat}"


class _Answer(NamedTuple):
    x: Vector | None
    row_duals: Vector | None
    dual_ray: Vector | None
    primal_ray: Vector | None
    row_activity: Vector | None
    reduced_costs: Vector | None
    objective: float | None


def verify(
    problem: Problem,
    solution: Solution | None = None,
    *,
    x: VectorLike = None,
    row_duals: VectorLike = None,
    dual_ray: VectorLike = None,
    primal_ray: VectorLike = None,
    basis: Basis | None = None,
    objective_limit: float | None = None,
    primal_tolerance: float = 1e-7,
    dual_tolerance: float = 1e-7,
    integer_tolerance: float = 1e-6,
    exact: bool = False,
    time_limit: float | None = None,
    relax: bool = False,
) -> Verification:
    """Check the proof that comes with an answer.

    Parameters
    ----------
    solution
        Its status is the claim to check. One that was stopped early claims only that its x is feasible.
        So does an optimum of branch and bound, whose bound has no proof: `unproved` says so.
    x, row_duals, dual_ray, primal_ray
        Another solver's answer in place of `solution`, with the signs that `Solution` uses. `x` and
        `row_duals` claim an optimum, `dual_ray` infeasibility, and `x` and `primal_ray` unboundedness.
        Alone, `x` claims to be feasible and `row_duals` to bound the objective.
    basis
        For the exact check; the solution's by default.
    objective_limit
        A bound must show that no point is as good as this, up to rounding.
    primal_tolerance, dual_tolerance
        As in `solve`.
    integer_tolerance
        How far an integer column may be from a whole number.
    exact
        Also solve the basis of a claimed optimum in rational arithmetic, and require it to be optimal
        with no tolerance. Needs gmpy2.
    time_limit
        Seconds for the exact check.
    relax
        Check a problem with integer columns as its LP relaxation. A solution of the relaxation needs it.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    is_integer = not _intake.boolean(relax, "relax") and problem.integer is not None
    integer_tolerance = _nonnegative(integer_tolerance, "integer_tolerance")
    primal_tolerance = _nonnegative(primal_tolerance, "primal_tolerance")
    dual_tolerance = _nonnegative(dual_tolerance, "dual_tolerance")
    seconds = inf if time_limit is None or time_limit == inf else _nonnegative(time_limit, "time_limit")
    given = {"x": x, "row_duals": row_duals, "dual_ray": dual_ray, "primal_ray": primal_ray}
    claim, answer = _read_answer(problem, solution, {k: v for k, v in given.items() if v is not None})
    if is_integer and solution is not None and is_of_relaxation(problem, solution):
        raise ValueError(
            "the problem has integer columns, and the solution is of its LP relaxation: "
            "pass relax=True to check it as that, or x= to check its point"
        )
    unproved = None
    if solution is not None and solution.bound is not None:
        claim, unproved = _claim_of_search(problem, solution, claim)
    if objective_limit is not None:
        objective_limit = _intake.finite_number(objective_limit, "objective_limit")

    with np.errstate(invalid="ignore", over="ignore"):
        checks, objective = _measure(
            problem, claim, answer, objective_limit, primal_tolerance, dual_tolerance
        )
    if is_integer and answer.x is not None and "primal" in checks:
        checks["integrality"] = _checks.integrality(problem, answer.x, integer_tolerance)
    if not _intake.boolean(exact, "exact"):
        return Verification(claim, checks, objective, unproved=unproved)

    if is_integer or unproved is not None:
        raise ValueError("exact=True checks the basis of an LP: solve and verify with relax=True")
    if claim != "optimal":
        raise ValueError(f"exact=True checks an optimum, but the answer's claim is {claim!r}")
    if basis is None and solution is not None:
        basis = solution.basis
    if basis is None:
        raise ValueError("exact=True needs a basis, and the answer has none: pass basis=")
    return Verification(claim, checks, objective, solve_exactly(problem, basis, seconds))


def _read_answer(
    problem: Problem, solution: Solution | None, given: Mapping[str, VectorLike]
) -> tuple[Claim, _Answer]:
    if solution is None:
        claim = _claim_of_vectors(set(given))
    elif not isinstance(solution, Solution):
        raise TypeError(f"solution must be a Solution, not {type(solution).__name__}; pass a point as x=")
    elif given:
        raise TypeError(f"pass either a solution or {', '.join(given)}, not both")
    else:
        claim = _CLAIMS_OF_STATUSES.get(solution.status, "nothing" if solution.x is None else "feasible")

    def vector(name: str, length: int) -> Vector | None:
        values = given.get(name) if solution is None else getattr(solution, name)
        return None if values is None else _intake.finite_vector(values, length, name)

    m, n = problem.num_rows, problem.num_cols
    return claim, _Answer(
        vector("x", n),
        vector("row_duals", m),
        vector("dual_ray", m),
        vector("primal_ray", n),
        vector("row_activity", m),
        vector("reduced_costs", n),
        None if solution is None else solution.objective,
    )


def _claim_of_search(problem: Problem, solution: Solution, claim: Claim) -> tuple[Claim, str | None]:
    """The part of branch and bound's claim that can be checked, and the rest."""
    has_proof = solution.dual_ray is not None or _checks.crossed_bounds(problem)
    if claim == "unbounded" or (claim == "infeasible" and has_proof):
        return claim, None
    return "nothing" if solution.x is None else "feasible", _UNPROVED.get(solution.status, "the bound")


def _claim_of_vectors(names: set[str]) -> Claim:
    match sorted(names):
        case ["row_duals", "x"]:
            return "optimal"
        case ["dual_ray"]:
            return "infeasible"
        case ["primal_ray", "x"]:
            return "unbounded"
        case ["row_duals"]:
            return "bound"
        case ["x"]:
            return "feasible"
    raise TypeError(
        "verify needs a solution, x, row_duals, both of those, dual_ray, or x and primal_ray; "
        f"it got {' and '.join(sorted(names)) or 'none of them'}"
    )


def _measure(
    problem: Problem,
    claim: Claim,
    answer: _Answer,
    objective_limit: float | None,
    primal_tolerance: float,
    dual_tolerance: float,
) -> tuple[Checks, float | None]:
    """The claim's checks, and the objective."""
    gap_tolerance = max(primal_tolerance, dual_tolerance)
    if claim == "nothing":
        return {}, None
    if claim == "infeasible":
        crossed = _checks.crossed_bounds(problem)
        if crossed or answer.dual_ray is None:
            return {"crossed_bounds": crossed}, None
        return _checks.infeasibility(problem, answer.dual_ray), None
    if claim == "bound":
        return _measure_bound(problem, answer, objective_limit, gap_tolerance, dual_tolerance)

    x = _required(answer.x, "x")
    values = _checks.values_of(problem, x)
    checks = {"primal": _checks.primal_feasibility(problem, values, primal_tolerance)}
    if claim == "unbounded":
        return checks | _checks.unboundedness(problem, _required(answer.primal_ray, "primal_ray")), None

    objective = float(problem.c @ x + problem.offset)
    stated = {}
    if answer.objective is not None:
        error = abs(answer.objective - objective)
        allowed = ROUNDING * (abs(problem.c) @ abs(x) + abs(problem.offset)) + gap_tolerance
        stated["objective"] = Check(bool(error <= allowed < inf), error)
    if answer.row_activity is not None:
        n = problem.num_cols
        errors = abs(answer.row_activity - values.value[n:])
        stated["row_activity"] = _checks.within(
            problem, errors, primal_tolerance + ROUNDING * values.size[n:], n
        )
    if claim == "optimal":
        prices = _prices(problem, answer)
        checks["dual"] = _checks.dual_feasibility(problem, prices, dual_tolerance)
        checks |= _checks.slackness(problem, values, prices, objective, gap_tolerance, dual_tolerance)
        if answer.reduced_costs is not None:
            n = problem.num_cols
            errors = abs(sense(problem) * answer.reduced_costs - prices.value[:n])
            stated["reduced_costs"] = _checks.within(
                problem, errors, dual_tolerance + ROUNDING * prices.size[:n]
            )
    # A solution's derived fields are no part of the proof, so they are listed only when they are wrong.
    return checks | {name: check for name, check in stated.items() if not check}, objective


def _measure_bound(
    problem: Problem, answer: _Answer, limit: float | None, gap_tolerance: float, dual_tolerance: float
) -> tuple[Checks, float]:
    prices = _prices(problem, answer)
    checks = {"dual": _checks.dual_feasibility(problem, prices, dual_tolerance)}
    bound, rounding = _checks.dual_objective(problem, prices, dual_tolerance)
    if answer.objective is not None:
        overstated = sense(problem) * (answer.objective - bound)
        if not overstated <= gap_tolerance * (1 + abs(bound)) + rounding < inf:
            checks["objective"] = Check(False, overstated)
    if limit is not None:
        margin = sense(problem) * (bound - limit)
        checks["margin"] = Check(margin > rounding, margin)
    return checks, bound


def _prices(problem: Problem, answer: _Answer) -> _checks.Sums:
    y = _required(answer.row_duals, "row_duals")
    return _checks.prices_of(problem, sense(problem) * problem.c, sense(problem) * y)


def _required(vector: Vector | None, name: str) -> Vector:
    if vector is None:
        raise ValueError(f"the solution lacks {name}, which the proof of its status needs")
    return vector


def _nonnegative(value: float, argument: str) -> float:
    number = _intake.finite_number(value, argument)
    if number < 0:
        raise ValueError(f"{argument} is {number}, but must not be negative")
    return number
