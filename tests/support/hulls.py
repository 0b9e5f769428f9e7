"""The faces of a small polyhedron by brute force, and polytopes whose faces are known."""

from itertools import combinations, product

import numpy as np

SMALL = 1e-7  # the data are small whole numbers, so a slack is either zero or far above this


def cube(d):
    return np.array(list(product([-1, 1], repeat=d)))


def cross(d):
    return np.vstack([np.eye(d, dtype=int), -np.eye(d, dtype=int)])


def cyclic(d, count):
    return (np.arange(count) - count // 2)[:, None] ** np.arange(1, d + 1)


def cone_rows(system):
    """The rows H of the cone H(t, x) >= 0, whose section at t = 1 is the set. The first says t >= 0."""
    A = np.vstack([system.A, np.eye(system.A.shape[1])])
    lower, upper = np.r_[system.row_lower, system.col_lower], np.r_[system.row_upper, system.col_upper]
    H = np.vstack([np.eye(1, A.shape[1] + 1), np.c_[-lower, A], np.c_[upper, -A]])
    return H[np.isfinite(H[:, 0])]


def tight_rows(H, vectors):
    """For each vector of the cone, which rows it lies on. The list is sorted."""
    vectors = np.asarray(vectors, float).reshape(-1, H.shape[1])
    slacks = vectors / abs(vectors).max(axis=1, keepdims=True) @ H.T
    assert (slacks > -SMALL).all()
    return sorted(map(tuple, (slacks < SMALL).tolist()))


def extreme_rays(H):
    """`tight_rows` of the extreme rays of Hr >= 0, and the number of its independent lines."""
    rank = np.linalg.matrix_rank(H)
    span = np.linalg.svd(H)[2][:rank]
    rows = np.unique(H, axis=0) @ span.T
    chosen = np.array(list(combinations(range(len(rows)), rank - 1)), int)
    _, strengths, directions = np.linalg.svd(np.pad(rows[chosen], [(0, 0), (0, 1), (0, 0)]))
    candidates = directions[(strengths[:, :-1] > SMALL).all(axis=1), -1] @ span
    candidates = np.vstack([candidates, -candidates])
    rays = candidates[(candidates @ H.T > -SMALL).all(axis=1)]
    return sorted(set(tight_rows(H, rays))), H.shape[1] - rank


def assert_same_rows(found, expected, tolerance=1e-9):
    """In any order."""
    found, expected = np.asarray(found, float), np.asarray(expected, float)
    assert len(found) == len(expected)
    if len(found):
        distances = abs(found[:, None] - expected).max(axis=2)
        assert max(distances.min(axis=0).max(), distances.min(axis=1).max()) <= tolerance
