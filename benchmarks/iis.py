"""Find an IIS of each infeasible NETLIB model, and have HiGHS confirm it: python -m benchmarks.iis [NAME ...]

HiGHS must find the set infeasible, and feasible without each one of its members.
"""

import argparse
import sys
from time import perf_counter

import numpy as np

import cysimplex as cs
from cysimplex.analysis import IIS, iis
from cysimplex.benchmark import _catalogue

from .highs_solver import HighsSolver
from .models import read_model

SECONDS_ALLOWED = 60
HIGHS_PRIMAL = 4
# Infeasible by about the tolerance, so that either verdict on a subset is fair.
NEAR_TOLERANCE = ("cplex2",)


def subsystem(problem: cs.Problem, found: IIS) -> cs.Problem:
    """The set, rebuilt from its indices alone."""
    lower, upper = np.full(problem.num_cols, -np.inf), np.full(problem.num_cols, np.inf)
    lower[found.lower_bounds] = problem.col_lower[found.lower_bounds]
    upper[found.upper_bounds] = problem.col_upper[found.upper_bounds]
    rows = found.rows
    A = problem.A[rows]
    is_used = (np.diff(A.indptr) > 0) | np.isfinite(lower) | np.isfinite(upper)
    is_used[0] = True  # HiGHS gives no verdict on a model without columns
    cols = np.flatnonzero(is_used)
    return cs.Problem(
        0, A[:, cols], problem.row_lower[rows], problem.row_upper[rows], lower[cols], upper[cols]
    )


def highs_status(p: cs.Problem, bounds: list[np.ndarray]) -> str:
    """The first verdict that HiGHS reaches: by default, without presolve, or by its primal simplex."""
    model = cs.Problem(0, p.A, *bounds)
    for options in {}, {"presolve": "off"}, {"simplex_strategy": HIGHS_PRIMAL}:
        status = HighsSolver(model, **options).solve().status
        if status in ("optimal", "infeasible"):
            break
    return status


def objections(problem: cs.Problem, found: IIS) -> list[str]:
    """Each verdict of HiGHS that differs from what an IIS requires."""
    p = subsystem(problem, found)
    bounds = [p.row_lower, p.row_upper, p.col_lower, p.col_upper]
    status = highs_status(p, bounds)
    complaints = [] if status == "infeasible" else [f"the set is {status}"]
    members = [("row", i, (0, 1)) for i in range(p.num_rows)]
    members += [("lower bound", j, (2,)) for j in np.flatnonzero(np.isfinite(p.col_lower))]
    members += [("upper bound", j, (3,)) for j in np.flatnonzero(np.isfinite(p.col_upper))]
    for kind, k, sides in members:
        freed = [vector.copy() for vector in bounds]
        for side in sides:
            freed[side][k] = np.inf if side % 2 else -np.inf
        if (status := highs_status(p, freed)) != "optimal":
            complaints.append(f"{status} without its {kind} {k}")
    return complaints


def check(entry: _catalogue.Entry) -> bool:
    problem = read_model(entry)
    start = perf_counter()
    try:
        found = iis(problem, time_limit=SECONDS_ALLOWED)
    except (ValueError, RuntimeError, TimeoutError) as error:
        print(f"{entry.name:10} {error}", flush=True)
        return entry.name in NEAR_TOLERANCE and isinstance(error, ValueError)
    seconds = perf_counter() - start
    complaints = objections(problem, found)
    verdict = f"{len(complaints)} objections, first: {complaints[0]}" if complaints else "confirmed"
    sizes = f"{len(found.rows):6} {len(found.lower_bounds) + len(found.upper_bounds):6}"
    print(f"{entry.name:10} {sizes} {seconds:8.3f} {found.irreducible!s:12} {verdict}", flush=True)
    return found.irreducible and (not complaints or entry.name in NEAR_TOLERANCE)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="the models to check; all by default")
    entries = _catalogue.select("infeasible", parser.parse_args().names)
    print(f"{'model':10} {'rows':>6} {'bounds':>6} {'seconds':>8} {'irreducible':12} HiGHS")
    failed = [entry.name for entry in entries if not check(entry)]
    print(f"failed: {', '.join(failed)}" if failed else f"all {len(entries)} passed")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
