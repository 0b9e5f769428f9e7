import signal
import threading
from itertools import combinations

import numpy as np
import pytest
from scipy import sparse

from cysimplex._api import intake
from cysimplex.polyhedra._unimodularity.elimination import determinant
from cysimplex.polyhedra._unimodularity.exhaustive import refuting_minor
from cysimplex.polyhedra._unimodularity.graph import Graph
from cysimplex.polyhedra._unimodularity.realization import realize
from cysimplex.polyhedra._unimodularity.signs import first_missigned
from cysimplex.polyhedra._unimodularity.two_sums import summands
from tests.support.unimodular import FANO, R10, R12, every_minor_is_small, network_matrix, scrambled, two_sum


def graph_of(A):
    return Graph.of(intake.matrix(A, "A"))


def check_realization(seed):
    rng = np.random.default_rng(seed)
    m = int(rng.integers(3, 60))
    reach, span = rng.choice([1, 2, 4, m]), rng.choice([3, 6, m])
    for block in graph_of(network_matrix(m, int(m * rng.uniform(0.4, 2)), rng, reach, span)).blocks():
        assert first_missigned(block, realize(block)) is None, seed


def test_every_network_matrix_gets_its_tree():
    for seed in range(400):
        check_realization(seed)


@pytest.mark.parametrize("A", [FANO, FANO.T, R10, R12])
def test_no_other_pattern_gets_one(A):
    (block,) = graph_of(A).blocks()
    assert realize(block) is None


def test_a_false_tree_proves_nothing():
    (block,) = graph_of(FANO).blocks()
    star = np.c_[np.zeros(7, np.intp), np.arange(1, 8)]
    for ends in star, np.zeros_like(star):
        with pytest.raises(RuntimeError, match="does not fit"):
            first_missigned(block.transposed(), ends)


def check_two_sums(seed):
    """Against every partition of the lines into two sides with a rank of 1 between them."""
    rng = np.random.default_rng(seed)
    A = rng.choice([0, 1, -1], (5, 5), p=[0.5, 0.4, 0.1])
    A = scrambled(two_sum(A[:3, :3], A[2:, 2:]) if seed % 2 else A, rng).toarray()
    whole = sparse.bmat([[None, sparse.coo_array(A)], [A.T, None]]).toarray()
    for block in graph_of(A).blocks():
        lines = set(block.line)
        sides = [list(side) for k in range(2, block.size // 2 + 1) for side in combinations(lines, k)]
        thin = [side for side in sides if np.linalg.matrix_rank(whole[side][:, [*lines - {*side}]]) == 1]
        parts = summands(block)
        assert (parts is not None) == bool(thin), seed
        if parts:
            far, near = block.line[parts[0][:-1]], block.line[parts[1]]
            assert np.linalg.matrix_rank(whole[far][:, np.setdiff1d(near, far)]) == 1, seed


def test_every_two_sum_is_found():
    for seed in range(150):
        check_two_sums(seed)


def test_determinants_and_the_exhaustive_test():
    for seed in range(200):
        A = np.random.default_rng(seed).choice([0, 1, -1], (6, 6), p=[0.6, 0.3, 0.1])
        assert determinant(graph_of(A)) == round(np.linalg.det(A))
        minor = refuting_minor(A)
        assert (minor is None) == every_minor_is_small(A)
        assert minor is None or round(abs(np.linalg.det(A[np.ix_(*minor)]))) == 2


def test_ctrl_c():
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        refuting_minor(np.eye(32, dtype=np.int8))
    timer.join()
