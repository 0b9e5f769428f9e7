"""The speed targets of a solver inside a larger program: re-solves, tiny solves, building and threads.

    python -m benchmarks.embedding [warm] [tiny] [linprog] [build] [threads]

Exits with 1 if an answer differs from the peer's or a target is missed.
"""

import argparse
import sys
from collections.abc import Callable
from statistics import geometric_mean
from time import perf_counter
from typing import Any

import highspy
import numpy as np
import scipy.optimize
import scipy.sparse as sp

import cysimplex as cs
from cysimplex.benchmark import _catalogue

from .highs_solver import HighsSolver
from .models import read_model
from .workloads import WORKLOADS, Step

WARM_MODELS = ["sc205", "bandm", "scfxm2", "ship08s", "bnl1", "degen2", "stocfor2", "ganges", "sctap3"]
WARM_MEAN_TARGET = 0.33
WARM_WORST_TARGET = 0.50
TINY_TARGET = 0.20
LINPROG_TARGET = 0.05
BUILD_TARGET = 1.0
BUILD_GROWTH_TARGET = 13  # for ten times the rows
SPEED_UP_TARGET = 1.6
OBJECTIVE_TOLERANCE = 1e-6


def netlib(name: str) -> cs.Problem:
    return read_model(_catalogue.select("netlib", [name])[0])


def timed(call: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = perf_counter()
    result = call(*arguments)
    return perf_counter() - start, result


def replay(solver: Any, steps: list[Step]) -> list[Any]:
    results = []
    for step in steps:
        for method, *arguments in step:
            getattr(solver, method)(*arguments)
        results.append(solver.solve())
    return results


def agree(ours: Any, theirs: Any) -> bool:
    if theirs.status == "optimal" == ours.status:
        return abs(ours.objective - theirs.objective) <= OBJECTIVE_TOLERANCE * max(1, abs(theirs.objective))
    return theirs.status == ours.status or theirs.status not in ("optimal", "infeasible", "unbounded")


def referee(problem: cs.Problem, steps: list[Step]) -> Any:
    """HiGHS's answer after these steps at its tightest tolerances: at its defaults it can stop short."""
    solver = cs.Solver(problem)
    replay(solver, steps)
    tight = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}
    return HighsSolver(solver.problem, **tight).solve()


def warm() -> bool:
    ratios: dict[str, list[float]] = {name: [] for name in WORKLOADS}
    differing = refereed = 0
    for problem in map(netlib, WARM_MODELS):
        for name, workload in WORKLOADS.items():
            ours, theirs = cs.Solver(problem), HighsSolver(problem)
            theirs.solve()
            steps = workload(problem, ours.solve().x, np.random.default_rng(1))
            our_seconds, our_results = timed(replay, ours, steps)
            their_seconds, their_results = timed(replay, theirs, steps)
            for k, (result, other) in enumerate(zip(our_results, their_results, strict=True)):
                if not agree(result, other):
                    refereed += 1
                    differing += not agree(result, referee(problem, steps[: k + 1]))
            ratios[name].append(our_seconds / their_seconds)
    means = {name: geometric_mean(values) for name, values in ratios.items()}
    mean = geometric_mean(means.values())
    by_workload = ", ".join(f"{name} {ratio:.2f}" for name, ratio in means.items())
    print(f"re-solves over HiGHS: {mean:.2f} ({by_workload})")
    print(f"{refereed} steps differ from HiGHS at its default tolerances, {differing} at its tightest")
    return differing == 0 and mean <= WARM_MEAN_TARGET and max(means.values()) <= WARM_WORST_TARGET


def tiny_models() -> list[tuple[np.ndarray, np.ndarray, np.ndarray]]:
    rng = np.random.default_rng(1)
    return [(-rng.random(20), rng.random((10, 20)), 1 + rng.random(10)) for _ in range(1000)]


def tiny() -> bool:
    """From dense arrays to x. HiGHS is given its matrix ready in sparse form."""
    data = tiny_models()
    problems = [cs.Problem(c, sp.csc_array(A), row_upper=b) for c, A, b in data]
    arguments = [HighsSolver.arguments(problem) for problem in problems]
    ours, our_x = timed(lambda: [cs.solve(cs.Problem(c, A, row_upper=b)).x for c, A, b in data])
    theirs, their_x = timed(lambda: [HighsSolver(given).solve().x for given in arguments])
    print(f"a tiny solve: {ours / len(data) * 1e6:.0f} us, {ours / theirs:.2f} of HiGHS's time")
    return np.allclose(our_x, their_x, atol=1e-6) and ours / theirs <= TINY_TARGET


def linprog() -> bool:
    """The same call of each linprog, from dense arrays to x."""
    data = tiny_models()
    ours, our_x = timed(lambda: [cs.linprog(c, A, b).x for c, A, b in data])
    theirs, their_x = timed(lambda: [scipy.optimize.linprog(c, A, b).x for c, A, b in data])
    print(f"a tiny linprog: {ours / len(data) * 1e6:.0f} us, {ours / theirs:.3f} of SciPy's time")
    return np.allclose(our_x, their_x, atol=1e-6) and ours / theirs <= LINPROG_TARGET


def build_by_name(names: list[str], rows: list[dict[str, float]]) -> int:
    solver = cs.Solver()
    for name in names:
        solver.add_col(name, cost=1.0)
    for i, entries in enumerate(rows):
        solver.add_row(entries, lower=1.0, name=f"r{i}")
    return solver.problem.num_nonzeros


def build_in_highs(num_cols: int, rows: list[tuple[np.ndarray, np.ndarray]]) -> int:
    highs = highspy.Highs()
    highs.silent()
    highs.addVars(num_cols, np.zeros(num_cols), np.full(num_cols, np.inf))
    for cols, values in rows:
        highs.addRow(1.0, np.inf, len(cols), cols, values)
    return highs.getNumNz()


def build() -> bool:
    """Rows of five entries, one at a time. HiGHS is given arrays of indices, and no names."""
    rng, names = np.random.default_rng(1), [f"x{j}" for j in range(1000)]
    rows = [(rng.choice(1000, 5, replace=False).astype(np.int32), 1 + rng.random(5)) for _ in range(100_000)]
    named = [{names[j]: a for j, a in zip(cols, values.tolist(), strict=True)} for cols, values in rows]
    tenth, _ = min(timed(build_by_name, names, named[:10_000]) for _ in range(3))
    ours, our_count = min(timed(build_by_name, names, named) for _ in range(3))
    theirs, their_count = min(timed(build_in_highs, len(names), rows) for _ in range(3))
    ratio, growth = ours / theirs, ours / tenth
    print(f"100,000 rows by name: {ours:.2f} s, {ratio:.2f} of addRow's time, {growth:.1f} times 10,000")
    return our_count == their_count and ratio <= BUILD_TARGET and growth <= BUILD_GROWTH_TARGET


def threads() -> bool:
    batch = [netlib("25fv47")] * 16
    runs = [[timed(cs.solve_many, batch, workers) for workers in (1, 2)] for _ in range(5)]
    one, two = (min(run[k][0] for run in runs) for k in (0, 1))
    same_bits = len({solution.x.tobytes() for run in runs for _, batch in run for solution in batch}) == 1
    print(f"two threads over one: {one / two:.2f} times as fast, {'the same' if same_bits else 'other'} bits")
    return same_bits and one / two >= SPEED_UP_TARGET


def main() -> int:
    checks = {check.__name__: check for check in (warm, tiny, linprog, build, threads)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checks", nargs="*", metavar="|".join(checks))
    names = parser.parse_args().checks or list(checks)
    if unknown := set(names) - set(checks):
        parser.error(f"no check named {', '.join(unknown)}")
    missed = [name for name in names if not checks[name]()]
    if missed:
        print("missed:", *missed)
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
