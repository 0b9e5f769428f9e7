"""How time and memory grow with the size of a model: python -m benchmarks.growth

Each stage runs on each shape at two sizes, ten times apart, in a process of its own. A stage that is in
proportion to the nonzeros grows about 10 times, or somewhat more as it outgrows the caches; a quadratic one
grows 100 times. Exits with 1 if one grows more than MOST_GROWTH times.
"""

import argparse
import multiprocessing
import resource
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import process_time

import numpy as np
import scipy.sparse as sp

import cysimplex as cs

MOST_GROWTH = 35
NOTICEABLE_SECONDS = 0.5  # below this a ratio is mostly noise
SINGLE_EDITS_PER_ROW = 0.02


def band(m: int, *diagonals: float) -> sp.csc_array:
    return sp.diags_array(diagonals, offsets=range(len(diagonals)), shape=(m, m + len(diagonals) - 1)).tocsc()


def chain(m: int, rng: np.random.Generator) -> cs.Problem:
    """Doubleton equations, each of which presolve merges into the next."""
    return cs.Problem(rng.random(m + 1), band(m, 1.0, -1.0), 0, 0, col_lower=rng.random(m + 1))


def staircase(m: int, rng: np.random.Generator) -> cs.Problem:
    """Production, stock and demand in each period."""
    A, demand = sp.hstack([sp.eye_array(m), band(m, 1.0, -1.0)]), rng.random(m)
    return cs.Problem(np.r_[1 + rng.random(m), np.full(m + 1, 0.2)], A, demand, demand, col_upper=2)


def covering(m: int, rng: np.random.Generator) -> cs.Problem:
    """Little for presolve to remove."""
    return cs.Problem(1 + rng.random(m + 2), band(m, 1.0, 2.0, 1.5), row_lower=rng.random(m))


def parallel(m: int, rng: np.random.Generator) -> cs.Problem:
    """Every row is a multiple of the first."""
    scales = 1 + rng.random(m)
    return cs.Problem([1, 2, 3], np.outer(scales, [1, 3, 2]), row_lower=scales * rng.random(m))


def with_dense_row(p: cs.Problem, rng: np.random.Generator) -> cs.Problem:
    A = sp.vstack([p.A, sp.csc_array(1 + rng.random((1, p.num_cols)))])
    return cs.Problem(
        p.c, A, np.r_[p.row_lower, 1], np.r_[p.row_upper, 9 * p.num_cols], p.col_lower, p.col_upper
    )


def with_dense_col(p: cs.Problem, rng: np.random.Generator) -> cs.Problem:
    A = sp.hstack([p.A, sp.csc_array(1 + rng.random((p.num_rows, 1)))])
    costs, lower, upper = np.r_[p.c, 9 * p.num_rows], np.r_[p.col_lower, 0], np.r_[p.col_upper, 1]
    return cs.Problem(costs, A, p.row_lower, p.row_upper, lower, upper)


SHAPES: dict[str, Callable[[int, np.random.Generator], cs.Problem]] = {
    shape.__name__: shape for shape in (chain, staircase, covering, parallel)
}
ADDITIONS = {"": lambda problem, rng: problem, "+row": with_dense_row, "+col": with_dense_col}


def measure(shape: str, addition: str, m: int) -> dict[str, float]:
    """CPU seconds by stage, and the growth of the process in megabytes."""
    seconds = {}

    @contextmanager
    def stage(name: str) -> Iterator[None]:
        start = process_time()
        yield
        seconds[name] = process_time() - start

    resident = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    rng = np.random.default_rng(0)
    p = ADDITIONS[addition](SHAPES[shape](m, rng), rng)
    by_rows, edits = p.A.tocsr(), int(SINGLE_EDITS_PER_ROW * m)
    with stage("build"):
        cs.Problem(p.c, by_rows, p.row_lower, p.row_upper, p.col_lower, p.col_upper)
    with stage("presolve"):  # with scaling, crash, one factorisation, postsolve and the proof
        cs.solve(p, presolve=True, iteration_limit=0)
    solver = cs.Solver(p, presolve=False, iteration_limit=0)
    with stage("start"):
        solver.solve(method="primal")
    with stage("edit"):
        for k in range(edits):
            solver.set_coefficient(k, k % p.num_cols, 0.5)
            solver.set_row_bounds(k, 0, 1)
            solver.add_rows(sp.csr_array(([1.0], [k % p.num_cols], [0, 1]), (1, p.num_cols + k)), 0, 9)
            solver.add_cols(1, sp.csc_array(([1.0], [k], [0, 1]), (p.num_rows + k + 1, 1)))
        solver.solve()
    with stage("delete"):
        solver.delete_rows(slice(0, None, 3))
        solver.delete_cols(slice(0, None, 3))
        solver.solve()
    return seconds | {"MB": (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - resident) / 1024}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000, help="of the larger size")
    parser.add_argument("--shapes", nargs="+", choices=SHAPES, default=list(SHAPES))
    args = parser.parse_args()
    failed = False
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for shape in args.shapes:
            for addition in ADDITIONS:
                small, large = (
                    pool.apply(measure, (shape, addition, m)) for m in (args.rows // 10, args.rows)
                )
                growth = {name: large[name] / max(small[name], 1e-9) for name in large}
                cells = (f"{name} {large[name]:.3g} ({growth[name]:.0f}x)" for name in large)
                print(f"{shape + addition:14}", *(f"{cell:22}" for cell in cells), flush=True)
                failed |= any(
                    growth[name] > MOST_GROWTH and large[name] > NOTICEABLE_SECONDS for name in large
                )
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
