"""How many final bases of the NETLIB models can be solved exactly, and how many are exactly optimal.

    python -m benchmarks.exact [--time-limit SECONDS] [--under SECONDS] [model ...]

Exits with 1 if a proof fails, an exact optimum differs from the catalogue's, or too few checks finish.
"""

import argparse
import sys
from collections import Counter
from math import inf
from time import perf_counter

import cysimplex as cs
from cysimplex.analysis import verify
from cysimplex.benchmark import _catalogue

from .models import read_model

FINISHED_TARGET = 70


def check(entry: _catalogue.Entry, time_limit: float) -> dict[str, bool]:
    """Print one model's line, and return what it adds to the counts."""
    problem = read_model(entry)
    solution = cs.solve(problem, time_limit=time_limit)
    if solution.status != "optimal":
        print(f"{entry.name:<10} not solved: {solution.status}", flush=True)
        return {"not solved": True}
    start = perf_counter()
    result = verify(problem, solution, exact=True, time_limit=time_limit)
    seconds, exact = perf_counter() - start, result.exact
    allowed = entry.tolerance * max(1, abs(entry.objective))
    wrong = not result.within_tolerance or (bool(exact) and abs(exact.objective - entry.objective) > allowed)
    print(f"{entry.name:<10}{seconds:6.2f} s  {exact}{'  WRONG' if wrong else ''}", flush=True)
    return {
        "finished": exact.outcome == "solved" and seconds <= time_limit,
        "exactly optimal": bool(exact),
        "primal infeasible": exact.primal_feasible is False,
        "dual infeasible": exact.dual_feasible is False,
        "singular": exact.outcome == "singular",
        "out of time": exact.outcome == "time_limit",
        "wrong": wrong,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="*", help="all of NETLIB by default")
    parser.add_argument("--time-limit", type=float, default=10, help="for each solve and each exact check")
    parser.add_argument("--under", type=float, default=inf, help="only models that HiGHS solves this fast")
    arguments = parser.parse_args()
    entries = _catalogue.select("netlib", arguments.models, arguments.under)
    counts: Counter[str] = Counter()
    for entry in entries:
        counts.update({name: int(flag) for name, flag in check(entry, arguments.time_limit).items()})
    print(f"{len(entries)} models: " + ", ".join(f"{count} {name}" for name, count in counts.items()))
    return int(counts["wrong"] > 0 or counts["finished"] < min(FINISHED_TARGET, len(entries)))


if __name__ == "__main__":
    sys.exit(main())
