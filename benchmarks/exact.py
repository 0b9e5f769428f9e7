"""Solve NETLIB exactly, beside SoPlex in its exact mode and our own floating-point solve.

    python -m benchmarks.exact [--set infeasible] [--soplex PROGRAM] [--under SECONDS] [model ...]

SoPlex is a program of its own, which conda-forge builds. Its time is the one that it reports, without
reading, and is at most the limit. Exits with 1 if an answer is wrong or a target is missed.
"""

import argparse
import bz2
import re
import shutil
import subprocess
import sys
import tempfile
from math import inf, ulp
from pathlib import Path
from statistics import geometric_mean

import cysimplex as cs
from cysimplex.benchmark import _catalogue, _sources

from .models import read_model

LIMIT = 60.0
SHIFT = 0.01
RATIO_TARGET = 0.5
REPEATED_BELOW = 1.0  # seconds; a quicker solve runs three times, and the best counts
EXACT_MODE = ["--readmode=1", "--solvemode=2", "--int:syncmode=1", "--int:timer=2", "-f0", "-o0"]


def soplex_seconds(program: str, entry: _catalogue.Entry) -> float:
    source = _sources.locate(entry)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.mps")
        path.write_bytes(
            bz2.decompress(source.read_bytes()) if source.suffix == ".bz2" else source.read_bytes()
        )
        try:
            command = [program, *EXACT_MODE, f"-t{LIMIT}", path]
            log = subprocess.run(command, capture_output=True, text=True, timeout=LIMIT + 2).stdout
        except subprocess.TimeoutExpired:
            return LIMIT
    found = re.search(r"Solving time \(sec\) *: *([\d.]+)", log)
    if found is None:
        raise SystemExit(f"SoPlex did not solve {entry.name}:\n{log[-500:]}")
    return min(float(found[1]), LIMIT) if "problem is solved" in log else LIMIT


def is_right(entry: _catalogue.Entry, solution: cs.ExactSolution) -> bool:
    """Koch's values are kept as doubles. One that had a constant added to it may be off in its last bit."""
    if solution.objective is None or entry.objective is None:
        return solution.status in entry.statuses
    is_kochs = entry.tolerance <= 1e-9
    allowed = entry.tolerance * abs(entry.objective) if not is_kochs else 0
    if is_kochs and solution.problem.offset:
        allowed = ulp(entry.objective)
    return abs(float(solution.objective) - entry.objective) <= allowed


def best_of(seconds_of) -> float:
    first = seconds_of()
    return first if first > REPEATED_BELOW else min(first, seconds_of(), seconds_of())


def compare(entry: _catalogue.Entry, soplex: str | None) -> tuple[bool, list[float]]:
    problem, answers = read_model(entry), []

    def exact_seconds() -> float:
        answers.append(cs.solve_exact(problem, time_limit=LIMIT))
        return answers[-1].seconds

    times = [best_of(exact_seconds), best_of(lambda: cs.solve(problem).stats.seconds)]
    times += [best_of(lambda: soplex_seconds(soplex, entry))] if soplex else []
    solution, cells = answers[0], "".join(f"{seconds:9.3f}" for seconds in times)
    right = is_right(entry, solution)
    counts = f"{solution.refinements:7}{solution.exact_pivots:7}"
    print(f"{entry.name:<10}{cells}{counts}  {solution!r}{'' if right else '  WRONG'}", flush=True)
    return right, times


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="*", help="the whole set by default")
    parser.add_argument("--set", default="netlib", choices=["netlib", "infeasible"])
    parser.add_argument("--soplex", default=shutil.which("soplex"), help="by default, the one on the PATH")
    parser.add_argument("--under", type=float, default=inf, help="only models that HiGHS solves this fast")
    arguments = parser.parse_args()
    print(f"{'model':<10}    exact    float{'   SoPlex' if arguments.soplex else ''} rounds pivots")
    entries = _catalogue.select(arguments.set, arguments.models, arguments.under)
    right, times = zip(*(compare(entry, arguments.soplex) for entry in entries), strict=True)
    columns = zip(*times, strict=True)
    ours, rounded, *peer = (geometric_mean(t + SHIFT for t in column) - SHIFT for column in columns)
    print(f"{sum(right)} of {len(right)} right; the slowest takes {max(row[0] for row in times):.1f} s")
    print(f"shifted geometric mean: {ours:.3f} s, {ours / rounded:.1f} times the floating-point solve's")
    print(f"over SoPlex: {ours / peer[0]:.2f}, target {RATIO_TARGET}" if peer else "SoPlex was not found")
    return int(not all(right) or any(ours > RATIO_TARGET * mean for mean in peer))


if __name__ == "__main__":
    sys.exit(main())
