"""List vertices and facets beside cddlib: python -m benchmarks.hulls [--exact] [WORD ...]

Each is timed from plain data to plain data, by CPU time, so ours includes the making of a Problem. The target
is to take no longer than cddlib on any case. The answers must have the same rows, up to scale and order.
Where they differ, Qhull decides, since cddlib's floating point sometimes loses rows.
"""

import argparse
import sys
from collections.abc import Callable, Iterator
from itertools import product
from time import process_time
from typing import Any

import cdd
import cdd.gmp
import numpy as np
from scipy.spatial import ConvexHull, KDTree

import cysimplex as cs
from cysimplex import polyhedra

BATCH_SECONDS = 0.05  # a quicker call is repeated until it has taken this long
AGREEMENT = 1e-6
WRONG = "our answer is wrong"


class PeerFailed(Exception):
    pass


def cube(d: int) -> np.ndarray:
    return np.array(list(product([-1, 1], repeat=d)))


def cross(d: int) -> np.ndarray:
    return np.vstack([np.eye(d, dtype=int), -np.eye(d, dtype=int)])


def cyclic(d: int, count: int) -> np.ndarray:
    """On the trigonometric moment curve, since cddlib's floating point fails on the polynomial one."""
    angles = np.outer(2 * np.pi * np.arange(count) / count, np.arange(1, d // 2 + 1))
    return np.hstack([np.cos(angles), np.sin(angles)])


def whole_cyclic(d: int, count: int) -> np.ndarray:
    points = (np.arange(count) - count // 2)[:, None] ** np.arange(1, d + 1)
    return count * points - points.sum(axis=0)


def sphere(d: int, count: int) -> np.ndarray:
    points = cloud(d, count)
    return points / np.linalg.norm(points, axis=1, keepdims=True)


def cloud(d: int, count: int) -> np.ndarray:
    return np.random.default_rng(0).normal(size=(count, d))


def cases(exact: bool) -> Iterator[tuple[str, np.ndarray, np.ndarray]]:
    """A name, points, and the rows A of a polytope Ax <= 1."""
    for d in (2, 3, 4, 6, 8, 10) if exact else (2, 3, 4, 6, 9, 12):
        yield f"cube {d}", cube(d), cross(d)
        yield f"cross {d}", cross(d), cube(d)
    for d, count in (4, 8), (4, 20), (6, 20), (8, 22), (8, 26) if exact else (6, 40):
        points = whole_cyclic(d, count) if exact else cyclic(d, count)
        yield f"cyclic {d} x {count}", points, points
    large = ((3, 300), (5, 80), (8, 24)) if exact else ((3, 2000), (5, 300), (8, 45))
    for family, sizes in (sphere, ((3, 10), (4, 30), *large)), (cloud, ((2, 20), (3, 1000), (5, 200))):
        for d, count in sizes:
            points = (1000 * family(d, count)).astype(int) if exact else family(d, count)
            yield f"{family.__name__} {d} x {count}", points, points


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    """The best of three batches, or of one if that is slow."""
    best = np.inf
    for _ in range(3):
        start, calls = process_time(), 0
        while (spent := process_time() - start) < BATCH_SECONDS:
            answer, calls = call(), calls + 1
        best = min(best, spent / calls)
        if best > 0.5:
            break
    return best, answer


def agree(ours: np.ndarray, theirs: np.ndarray) -> bool:
    ours, theirs = (rows / np.linalg.norm(rows, axis=1, keepdims=True) for rows in (ours, theirs))
    return len(ours) == len(theirs) and KDTree(ours).query(theirs)[0].max() < AGREEMENT


def compare(task: str, data: np.ndarray, exact: bool) -> tuple[int, float, float, str]:
    peer, is_facets = cdd.gmp if exact else cdd, task == "facets"
    kind = cdd.RepType.GENERATOR if is_facets else cdd.RepType.INEQUALITY
    listed = np.insert(data if is_facets else -data, 0, 1, axis=1).tolist()
    data = data.astype(float)

    def run_ours() -> Any:
        if is_facets:
            return polyhedra.facets(data, exact=exact)
        return polyhedra.vertices(cs.Problem(0.0, data, row_upper=1.0, col_lower=-np.inf), exact=exact)

    def run_theirs() -> Any:
        try:
            hull = peer.polyhedron_from_matrix(peer.matrix_from_array(listed, rep_type=kind))
        except RuntimeError as error:
            raise PeerFailed from error
        return peer.copy_output(hull).array

    (ours, found), (theirs, expected) = timed(run_ours), timed(run_theirs)
    if is_facets:
        rows = np.column_stack([found.row_upper, -found.A.toarray()])
    else:
        rows = np.insert(found.vertices.astype(float), 0, 1, axis=1)
    if agree(rows, np.array(expected, float)):
        return len(rows), ours, theirs, ""
    # The facets a'x <= 1 of the points are the vertices of their polar.
    planes = -np.roll(ConvexHull(data).equations, 1, axis=1)
    planes[:, 1:] *= 1 if is_facets else -1
    return len(rows), ours, theirs, f"cddlib is wrong, with {len(expected)}" if agree(rows, planes) else WRONG


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the cases whose names hold one of these")
    parser.add_argument("--exact", action="store_true", help="compare exact=True with cddlib on GMP")
    args = parser.parse_args()
    print(f"{'case':18} {'task':8} {'rows':>6} {'ours, ms':>10} {'cddlib, ms':>10} {'ratio':>6}")
    missed = 0
    for name, points, normals in cases(args.exact):
        if args.words and not any(word in name for word in args.words):
            continue
        for task, data in ("vertices", normals), ("facets", points):
            try:
                count, ours, theirs, remark = compare(task, data, args.exact)
            except PeerFailed:
                print(f"{name:18} {task:8} cddlib gives up, with a numerical inconsistency")
                continue
            figures = f"{count:6} {1e3 * ours:10.3f} {1e3 * theirs:10.3f} {ours / theirs:6.2f}"
            print(f"{name:18} {task:8} {figures} {remark}", flush=True)
            missed += remark == WRONG or ours > theirs
    print(f"{missed} missed the target" if missed else "all met the target")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
