"""Full ranging beside HiGHS's getRanging, each from its own optimal basis.

    python -m benchmarks.ranging [MODEL ...]

Our time includes checking the solution, scaling and factorising; HiGHS keeps the factors of its solve.
Exits with 1 if we are slower in total or in the geometric mean.
"""

import argparse
import sys
from statistics import geometric_mean
from time import perf_counter

import highspy

import cysimplex as cs
from cysimplex.analysis import ranging
from cysimplex.benchmark import _catalogue

from .highs_solver import HighsSolver
from .models import read_model

MODELS = [
    *("afiro", "sc205", "bandm", "scfxm2", "ship08s", "bnl1"),
    *("degen2", "stocfor2", "ganges", "25fv47", "80bau3b", "greenbea"),
]
REPEATS = 3
TARGET = 1.0


def our_seconds(problem: cs.Problem) -> float:
    solution = cs.solve(problem)
    started = perf_counter()
    ranging(problem, solution)
    return perf_counter() - started


def highs_seconds(problem: cs.Problem) -> float:
    """HiGHS keeps its ranges once it has them, so each timing needs a new solve."""
    solver = HighsSolver(problem)
    solver.solve()
    started = perf_counter()
    status, _ = solver._highs.getRanging()
    seconds = perf_counter() - started
    if status != highspy.HighsStatus.kOk:
        raise RuntimeError(f"HiGHS could not range {problem.name}")
    return seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("models", nargs="*", default=MODELS, help="NETLIB models")
    times = []
    print(f"{'model':10} {'ours, ms':>10} {'HiGHS, ms':>10} {'ratio':>6}")
    for entry in _catalogue.select("netlib", only=parser.parse_args().models):
        problem = read_model(entry)
        ours, theirs = (min(run(problem) for _ in range(REPEATS)) for run in (our_seconds, highs_seconds))
        times.append((ours, theirs))
        print(f"{entry.name:10} {1e3 * ours:10.3f} {1e3 * theirs:10.3f} {ours / theirs:6.2f}")
    mean = geometric_mean(ours / theirs for ours, theirs in times)
    total = sum(ours for ours, _ in times) / sum(theirs for _, theirs in times)
    print(f"geometric mean {mean:.2f}, total {total:.2f}, target {TARGET:.2f}")
    return int(max(mean, total) > TARGET)


if __name__ == "__main__":
    sys.exit(main())
