"""Find the redundant rows among 2,000, beside cddlib: python -m benchmarks.redundancy

The target is a tenth of cddlib's CPU time on each set, with the same rows.
"""

import sys
from time import process_time

import cdd
import numpy as np

import cysimplex as cs
from cysimplex import polyhedra

ROWS = 2000
TARGET = 0.1
REPEATS = 3
# The columns, and how far the rows' distances from the centre spread. With no spread, no row is redundant.
SETS = [(2, 1.0), (3, 0.0), (3, 0.01), (3, 1.0), (6, 0.3), (6, 3.0), (10, 0.5), (10, 3.0), (20, 1.0)]


def random_set(cols: int, spread: float) -> tuple[np.ndarray, np.ndarray]:
    """Ax <= b around a ball, which is then stretched and moved away from the origin."""
    rng = np.random.default_rng(cols)
    A = rng.normal(size=(ROWS, cols))
    A /= np.linalg.norm(A, axis=1, keepdims=True)
    A = A @ (np.eye(cols) + rng.normal(size=(cols, cols)) / cols)
    return A, 1 + spread * rng.random(ROWS) + A @ rng.normal(size=cols)


def compare(cols: int, spread: float) -> bool:
    A, b = random_set(cols, spread)
    problem = cs.Problem(0, A, row_upper=b, col_lower=None)
    seconds = np.inf
    for _ in range(REPEATS):
        start = process_time()
        ours = polyhedra.redundant_rows(problem)
        seconds = min(seconds, process_time() - start)
    matrix = cdd.matrix_from_array(np.column_stack([b, -A]), rep_type=cdd.RepType.INEQUALITY)
    start = process_time()
    theirs = cdd.redundant_rows(matrix)
    peer = process_time() - start
    differences = len(set(ours.tolist()) ^ theirs)
    times = f"{seconds:9.3f} {peer:8.3f} {seconds / peer:6.3f}"
    print(f"{cols:7} {len(ours):9} {times} {differences:11}", flush=True)
    return not differences and seconds <= TARGET * peer


def main() -> int:
    print("columns redundant cysimplex   cddlib  ratio differences")
    missed = sum(not compare(*shape) for shape in SETS)
    print(f"{missed} of {len(SETS)} sets missed the target" if missed else "every set met the target")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
