"""The geometry that the interior methods share."""

import numpy as np

from ..analysis._variables import Vector
from ._inequality_form import Matrix


def split(v: Vector, M: Matrix) -> tuple[Vector, Vector]:
    """Write v = M'y + p with Mp = 0, for M with independent rows. Returns y, and the projection p.

    Near an optimum the columns of M differ hugely in size. Householder's QR copes if the largest go first.
    """
    order = np.argsort(-abs(M).max(axis=0, initial=0))
    Q, R = np.linalg.qr(M.T[order], mode="complete")
    rank, turned, p = len(M), Q.T @ v[order], np.empty_like(v)
    p[order] = Q[:, rank:] @ turned[rank:]
    return np.linalg.solve(R[:rank], turned[:rank]), p
