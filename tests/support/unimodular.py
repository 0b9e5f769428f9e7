"""Totally unimodular matrices by construction, and determinants by the definition."""

from itertools import combinations

import numpy as np
from scipy import sparse

R10 = np.array([np.roll([1, -1, 0, 0, -1], k) for k in range(5)])
R12 = np.array(
    [
        [1, 0, 1, 1, 0, 0],
        [0, 1, 1, 1, 0, 0],
        [1, 0, 1, 0, 1, 1],
        [0, -1, 0, -1, 1, 1],
        [1, 0, 1, 0, 1, 0],
        [0, -1, 0, -1, 0, 1],
    ]
)
FANO = np.array([[1, 1, 0, 1], [1, 0, 1, 1], [0, 1, 1, 1]])


def every_minor_is_small(A):
    """For a dense matrix of a few rows and columns, whose determinants are exact when rounded."""
    m, n = A.shape
    for order in range(1, min(m, n) + 1):
        rows, cols = (np.array(list(combinations(range(size), order))) for size in (m, n))
        if abs(np.linalg.det(A[rows[:, None, :, None], cols[None, :, None, :]])).max() > 1.5:
            return False
    return True


def scrambled(A, rng):
    """With its lines in another order, and some of them negated."""
    A = sparse.csr_array(A)
    m, n = A.shape
    A = A[rng.permutation(m)][:, rng.permutation(n)]
    return sparse.csc_array(A.multiply(rng.choice([-1, 1], (m, 1))).multiply(rng.choice([-1, 1], (1, n))))


def network_matrix(m, n, rng, reach=None, span=None):
    """Paths in a random tree. A node is within `reach` of its parent, and a path's ends within `span`."""
    parent = [0, *(int(rng.integers(max(0, v - (reach or m)), v)) for v in range(1, m + 1))]
    entries = []
    for col, tail in enumerate(rng.integers(0, m + 1, n).tolist()):
        head = int(rng.integers(max(0, tail - (span or m)), min(m, tail + (span or m)) + 1))
        while tail != head:
            if tail > head:
                entries.append((1, tail - 1, col))
                tail = parent[tail]
            else:
                entries.append((-1, head - 1, col))
                head = parent[head]
    signs, rows, cols = np.reshape(np.array(entries, int), (-1, 3)).T
    return scrambled(sparse.coo_array((signs, (rows, cols)), (m, n)), rng)


def two_sum(A, B):
    """Along the last column of A and the first row of B."""
    A, B = sparse.csc_array(A), sparse.csr_array(B)
    return sparse.csc_array(sparse.bmat([[A[:, :-1], A[:, -1:] @ B[:1]], [None, B[1:]]]))
