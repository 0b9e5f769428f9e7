"""How the time and memory of reading and writing grow from one size of model to a larger one.

python -m benchmarks.file_growth [WORD ...] [--rows SMALL LARGE]

A word selects the cases that have it in their names. Each step runs in its own process. Time is CPU time, and
memory is the rise in the peak of resident memory, which only Linux lets a process reset.
"""

import argparse
import multiprocessing
import re
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain
from math import inf
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array

import cysimplex as cs
import cysimplex.io  # so that no step pays for the import

# Caches make a linear pass up to about three times dearer for each item; a quadratic one is ten times.
MAX_EXCESS = 4
PREFIX = "plant_north_line_7_product_family_" * 3


def model(size: int, name: str = "{}{}", dense: bool = False, ranged: bool = False) -> cs.Problem:
    """Three entries to a row, at random. `name` takes a letter and an index."""
    rng = np.random.default_rng(1)
    index = np.arange(size)
    rows, cols = np.tile(index, 3), rng.integers(size, size=3 * size)
    if dense:
        rows, cols = np.r_[rows, 0 * index, index], np.r_[cols, index, 0 * index]
    A = coo_array((rng.integers(1, 1000, len(rows)) / 8, (rows, cols)), shape=(size, size))
    lower, upper = (-index / 4, index / 4 + 1) if ranged else (0, inf)
    row_names, col_names = ([name.format(letter, k) for k in range(size)] for letter in "rx")
    return cs.Problem(
        np.ones(size), A, lower, upper, lower, upper, integer=ranged, row_names=row_names, col_names=col_names
    )


# Of a model, basis and solution files hold only the names.
NAMINGS = {
    "sparse": model,
    "long prefixes": partial(model, name=PREFIX + "{}{}"),
    "names to rewrite": partial(model, name="{} [{}]"),
}
MODELS = NAMINGS | {
    "dense row and column": partial(model, dense=True),
    "bounds and ranges": partial(model, ranged=True),
}


def mps(size: int, *parts: tuple[str, str], row: str = " L r{0}") -> Iterator[str]:
    """Each part is a heading, and the line to repeat for each index."""
    for heading, line in (("ROWS\n N o\n", row), *parts):
        yield heading
        yield from (line.format(k, k * 7919 % size) + "\n" for k in range(size))
    yield "ENDATA\n"


def lp(size: int, *parts: tuple[str, str]) -> Iterator[str]:
    for heading, piece in parts:
        yield heading
        yield from (piece.format(k) for k in range(size))
    yield "\nEnd\n"


COLUMNS = "COLUMNS\n", " x{0} r{0} 1"
ROWS = "Minimize\nSubject To\n", " x{0} >= 1\n"
# Files that our writers never give.
FILES: dict[str, Callable[[int], Iterator[str]]] = {
    "columns out of order.mps": lambda n: mps(n, COLUMNS, ("", " x{1} r{0} 2 o 1"), ("", " x0 r{0} 1")),
    "repeated entries.mps": lambda n: mps(n, ("COLUMNS\n", " x r0 1 r0 1")),
    "repeated bounds.mps": lambda n: mps(n, COLUMNS, ("BOUNDS\n", " UP b x{0} 1\n UP b x{0} -1")),
    "a set for each line.mps": lambda n: mps(n, ("RHS\n", " s{0} r{0} 1"), ("RANGES\n", " s{0} r{0} 1")),
    "markers.mps": lambda n: mps(
        n, ("COLUMNS\n", " m 'MARKER' 'INTORG'\n x{0} r{0} 1\n m 'MARKER' 'INTEND'")
    ),
    "spaces in names.mps": lambda n: mps(n, ("COLUMNS\n", "    x {0:<6}  r {0:<6}  1"), row=" L  r {0}"),
    "windows letters.mps": lambda n: mps(n, ("COLUMNS\n", " \udce9{0} r{0} 1")),
    "one line.lp": lambda n: lp(n, ("Minimize\n", "+2x[{0},-1]"), ("\nSubject To\n", "r{0}:x{0}>=1 ")),
    "open brackets.lp": lambda n: lp(n, ("Minimize\n", "+x({0}")),
    "repeated terms.lp": lambda n: lp(n, ("Minimize\nSubject To\n", " + x + 2d1"), (">= 1\n", "")),
    "repeated bounds.lp": lambda n: lp(n, ROWS, ("Bounds\n", " x{0} <= 1\n x{0} <= -1\n")),
    "labels in the way.lp": lambda n: lp(n, ROWS, ("", " c{0}: x{0} <= 2\n")),
    "a section for each line.lp": lambda n: lp(n, ROWS, ("", "General\n x{0}\n")),
}


def resident_bytes(field: str) -> int:
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])


def measured(step: Callable[[], object]) -> tuple[float, int]:
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    memory, start = resident_bytes("VmRSS"), time.process_time()
    with warnings.catch_warnings(action="ignore", category=cs.ModelFileWarning):
        step()
    return time.process_time() - start, resident_bytes("VmHWM") - memory


def in_child(step: Callable[[], object]) -> tuple[float, int]:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(measured(step)))
    child.start()
    sender.close()
    result = receiver.recv()
    child.join()
    return result


def model_steps(problem: cs.Problem, folder: Path) -> Iterator[tuple[str, Callable[[], object]]]:
    for format in ("mps", "fixed-mps", "lp"):
        yield f"write {format}", partial(cs.write, problem, folder / "model", format=format)
        yield f"read {format}", partial(cs.read, folder / "model")


def result_steps(problem: cs.Problem, folder: Path) -> Iterator[tuple[str, Callable[[], object]]]:
    basis = cs.Basis(np.ones(problem.num_cols, int), np.zeros(problem.num_rows, int))
    yield "write basis", partial(cs.write_basis, problem, basis, folder / "basis")
    yield "read basis", partial(cs.read_basis, folder / "basis", problem)
    # Any solution of the right size will do.
    solution = cs.solve(cs.Problem(problem.c, coo_array((problem.num_rows, problem.num_cols))))
    for format in ("json", "csv"):
        yield (
            f"write {format}",
            partial(cs.write_solution, problem, solution, folder / "solution", format=format),
        )


def measure(case: str, size: int) -> dict[str, tuple[float, int]]:
    with tempfile.TemporaryDirectory() as folder:
        if case in MODELS:
            problem = MODELS[case](size)
            steps = model_steps(problem, Path(folder))
            if case in NAMINGS:
                steps = chain(steps, result_steps(problem, Path(folder)))
            return {name: in_child(step) for name, step in steps}
        with open(Path(folder, case), "w", encoding="utf-8", errors="surrogateescape") as file:
            file.writelines(FILES[case](size))
        return {"read": in_child(partial(cs.read, file.name))}


def measure_afresh(case: str, size: int) -> dict[str, tuple[float, int]]:
    """In a new interpreter, lest a step reuse memory that an earlier case has freed."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, case, size).result()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", metavar="WORD")
    parser.add_argument("--rows", nargs=2, type=int, default=[100_000, 1_000_000], metavar=("SMALL", "LARGE"))
    arguments = parser.parse_args()
    growth, failures = arguments.rows[1] / arguments.rows[0], 0
    print(f"{'case':28}{'step':17}{'seconds':>8}{'ratio':>7}{'MB':>7}{'ratio':>7}")
    for case in (*FILES, *MODELS):
        if arguments.words and not any(word in case for word in arguments.words):
            continue
        small, large = (measure_afresh(case, size) for size in arguments.rows)
        for step, (seconds, memory) in large.items():
            ratios = seconds / small[step][0], memory / max(small[step][1], 2**20)
            too_fast = max(ratios) > MAX_EXCESS * growth
            failures += too_fast
            figures = f"{seconds:8.2f}{ratios[0]:7.1f}{memory / 1e6:7.0f}{ratios[1]:7.1f}"
            print(f"{case:28}{step:17}{figures}{'  out of proportion' * too_fast}", flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
