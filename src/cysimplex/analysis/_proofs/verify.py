"""Check an answer, from this solver or another, against the problem alone."""

from math import inf

import numpy as np

from ..._api import intake
from ..._api.intake import VectorLike
from ..._api.solution_kinds import is_of_relaxation, is_of_search
from ..._exact.control import Control
from ..._exact.solution import ExactSolution
from ...basis import Basis
from ...io import StatedSolution
from ...problem import Problem
from ...solution import Solution
from .._variables import require_linear
from .answer import claim_of_search, read_answer
from .checks import integrality, ordered_sets, semicontinuity
from .claims import measure
from .exact import ExactResult, solve_exactly
from .rational_answer import read_rational_answer
from .verification import Verification


def verify(
    problem: Problem,
    solution: Solution | ExactSolution | StatedSolution | None = None,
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
        An `ExactSolution`, or a file of fractions from `read_solution`, is checked in rational arithmetic,
        and no tolerance applies.
    x, row_duals, dual_ray, primal_ray
        Another solver's answer in place of `solution`, with the signs that `Solution` uses. `x` and
        `row_duals` claim an optimum, `dual_ray` infeasibility, and `x` and `primal_ray` unboundedness.
        Alone, `x` claims to be feasible and `row_duals` to bound a linear objective.
        A Series is matched by label.
    basis
        For the exact check; the solution's by default.
    objective_limit
        A bound must show that no point is as good as this, up to rounding.
    primal_tolerance, dual_tolerance
        As in `solve`.
    integer_tolerance
        How far an integer column may be from a whole number, and a semi-continuous column or a
        member of a special ordered set from a value that it may take.
    exact
        Also solve the basis of a claimed optimum in rational arithmetic, and require it to be optimal
        with no tolerance. Needs gmpy2, and a linear objective.
    time_limit
        Seconds for the exact check.
    relax
        Check a discrete problem as its LP relaxation. A solution of the relaxation needs it.
    """
    if not isinstance(problem, Problem):
        raise TypeError(f"problem must be a Problem, not {type(problem).__name__}")
    if intake.boolean(exact, "exact"):
        require_linear(problem, "exact=True")
    is_discrete = not intake.boolean(relax, "relax") and problem.is_discrete
    stated, problem = problem, problem._widened()
    integer_tolerance = _nonnegative(integer_tolerance, "integer_tolerance")
    primal_tolerance = _nonnegative(primal_tolerance, "primal_tolerance")
    dual_tolerance = _nonnegative(dual_tolerance, "dual_tolerance")
    seconds = inf if time_limit is None or time_limit == inf else _nonnegative(time_limit, "time_limit")
    given = {"x": x, "row_duals": row_duals, "dual_ray": dual_ray, "primal_ray": primal_ray}
    given = {name: vector for name, vector in given.items() if vector is not None}
    if isinstance(solution, ExactSolution) or (isinstance(solution, StatedSolution) and solution.is_exact):
        if others := [*given, *(["basis"] if basis is not None else [])]:
            raise TypeError(f"pass either an exact solution or {', '.join(others)}, not both")
        return _verify_fractions(stated, solution, is_discrete, seconds)
    if isinstance(solution, StatedSolution):
        raise TypeError("this StatedSolution is not in fractions, so pass its vectors, as in x=stated.x")
    claim, answer = read_answer(problem, solution, given)
    if is_discrete and solution is not None and is_of_relaxation(stated, solution):
        raise ValueError(
            f"the problem has {stated._discrete_part()}, and the solution is of its LP relaxation: "
            "pass relax=True to check it as that, or x= to check its point"
        )
    unproved = None
    if solution is not None and is_of_search(solution):
        claim, unproved = claim_of_search(problem, solution, claim)
    if objective_limit is not None:
        objective_limit = intake.finite_number(objective_limit, "objective_limit")

    with np.errstate(invalid="ignore", over="ignore"):
        checks, objective = measure(problem, claim, answer, objective_limit, primal_tolerance, dual_tolerance)
    if is_discrete and answer.x is not None and "primal" in checks:
        if stated.integer is not None:
            checks["integrality"] = integrality(stated, answer.x, integer_tolerance)
        if stated.semicontinuous is not None:
            checks["semicontinuity"] = semicontinuity(
                stated, answer.x, max(integer_tolerance, primal_tolerance)
            )
        if stated.sos:
            ray = answer.primal_ray if claim == "unbounded" else None
            checks["ordered sets"] = ordered_sets(
                stated, answer.x, ray, max(integer_tolerance, primal_tolerance)
            )
    if not exact:
        return Verification(claim, checks, objective, unproved=unproved)

    if is_discrete or unproved is not None:
        raise ValueError("exact=True checks the basis of an LP: solve and verify with relax=True")
    if claim != "optimal":
        raise ValueError(f"exact=True checks an optimum, but the answer's claim is {claim!r}")
    if basis is None and solution is not None:
        basis = solution.basis
    if basis is None:
        raise ValueError("exact=True needs a basis, and the answer has none: pass basis=")
    return Verification(claim, checks, objective, solve_exactly(problem, basis, seconds))


def _verify_fractions(
    problem: Problem, solution: ExactSolution | StatedSolution, is_discrete: bool, seconds: float
) -> Verification:
    from .rational import RationalChecks

    require_linear(problem, "an exact solution")
    if is_discrete:
        raise ValueError(
            f"an exact solution is that of an LP, and the problem has {problem._discrete_part()}: "
            "pass relax=True to check it against the LP relaxation"
        )
    answer = read_rational_answer(problem, solution)
    try:
        checks, objective = RationalChecks(problem, answer.binary, Control(seconds).poll).measure(answer)
    except TimeoutError:
        return Verification(answer.claim, {}, exact=ExactResult("time_limit"), is_exact=True)
    is_bare_claim = answer.claim == "infeasible" and answer.dual_ray is None and not all(checks.values())
    if is_bare_claim and isinstance(solution, StatedSolution):
        return Verification("nothing", {}, unproved="infeasibility", is_exact=True)
    return Verification(answer.claim, checks, objective, unproved=answer.unproved, is_exact=True)


def _nonnegative(value: float, argument: str) -> float:
    number = intake.finite_number(value, argument)
    if number < 0:
        raise ValueError(f"{argument} is {number}, but must not be negative")
    return number
