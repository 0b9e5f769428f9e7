import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import sparse

import cysimplex as cs
from cysimplex.polyhedra import LimitError, total_unimodularity
from tests.support.unimodular import FANO, R10, R12, every_minor_is_small, network_matrix, scrambled, two_sum


def assert_refuted(A):
    verdict = total_unimodularity(A)
    assert not verdict and not verdict.holds and abs(verdict.determinant) >= 2
    minor = sparse.csr_array(A)[verdict.rows][:, verdict.cols]
    assert np.linalg.det(minor.toarray()) == approx(verdict.determinant)


def cycle(length):
    """The incidence matrix of an undirected cycle."""
    edges = np.arange(length)
    return sparse.csc_array((np.ones(2 * length), (np.r_[edges, (edges + 1) % length], np.r_[edges, edges])))


def test_textbook_examples():
    # Math 170 notes: a transport problem with two sources and three destinations
    A = [[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1], [1, 0, 0, 1, 0, 0], [0, 1, 0, 0, 1, 0], [0, 0, 1, 0, 0, 1]]
    verdict = total_unimodularity(A)
    assert verdict and verdict.holds is True and verdict.rows is verdict.cols is verdict.determinant is None
    # Lee, Linear Programming Notes
    verdict = pickle.loads(pickle.dumps(total_unimodularity([[2, 4], [4, 2]])))
    assert (verdict.holds, verdict.rows.tolist(), verdict.cols.tolist()) == (False, [0], [0])
    assert repr(verdict) == "<Unimodularity: fails, a minor of order 1 is 2>"


def check_small(seed):
    """A random matrix, or a totally unimodular one with a few entries changed."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(3, 8, 2)
    A = [
        lambda: rng.choice([0, 1, -1], (m, n), p=[0.6, 0.3, 0.1]),
        lambda: (rng.random((m, n)) < 0.6).astype(int),
        lambda: network_matrix(m, n, rng, reach=3).toarray(),
        lambda: two_sum(scrambled(R10, rng), network_matrix(3, 4, rng)).toarray(),
        lambda: scrambled(np.pad(R12, (0, 1)), rng).toarray(),
    ][seed % 5]()
    for _ in range(rng.integers(3)):
        A[rng.integers(len(A)), rng.integers(A.shape[1])] = rng.integers(-1, 2)
    A = A.T if seed % 2 else A
    if is_unimodular := every_minor_is_small(A):
        assert total_unimodularity(A), seed
    else:
        assert_refuted(A)
    return is_unimodular


def test_against_all_minors():
    assert 100 < sum(map(check_small, range(500))) < 400


@pytest.mark.parametrize("reach", [1, 5, None])
def test_large_network_matrices_and_one_wrong_sign(reach):
    rng = np.random.default_rng(0)
    A = network_matrix(3000, 9000, rng, reach, span=reach and 30)
    assert total_unimodularity(A, limit=1) and total_unimodularity(A.T, limit=1)
    A.data[A.indptr[np.diff(A.indptr).argmax()]] *= -1
    assert_refuted(A)
    assert_refuted(A.T)


def test_a_long_odd_cycle():
    assert total_unimodularity(cycle(20_000))
    verdict = total_unimodularity(cycle(20_001))
    assert (len(verdict.rows), len(verdict.cols), verdict.determinant) == (20_001, 20_001, 2)


def test_a_large_network_matrix_with_a_stray_entry():
    for seed in range(4):
        rng = np.random.default_rng(seed)
        A = network_matrix(300, 1500, rng).tolil()
        A[np.argmax(abs(A).sum(axis=1) * (A[:, [0]].toarray().ravel() == 0)), 0] = 1
        assert_refuted(A)


def test_sums_of_networks_their_transposes_and_r10():
    rng = np.random.default_rng(0)
    A = R10
    for _ in range(6):
        for part in network_matrix(30, 90, rng), network_matrix(30, 90, rng).T, R10:
            A = scrambled(two_sum(A, part), rng)
    assert total_unimodularity(A, limit=5)
    assert_refuted(two_sum(A[:, np.argsort(np.diff(A.indptr))], FANO))


def test_beyond_the_limit_there_is_no_guess():
    assert total_unimodularity(R12, limit=6)
    with pytest.raises(LimitError, match=r"6 rows and 6 columns .* limit=5"):
        total_unimodularity(R12, limit=5)
    assert not total_unimodularity(sparse.block_diag([R12, FANO, R12]), limit=2)


@pytest.mark.parametrize("entry", [0.5, -3, 1e-300, 1 + 2**-52, 2**60 + 1, 1 + Fraction(1, 10**30)])
def test_any_other_entry_is_its_own_minor(entry):
    A = [[1, 0, 0], [0, -1, entry]]
    for verdict in total_unimodularity(A), total_unimodularity(cs.Problem(0, A)):
        assert (verdict.rows.tolist(), verdict.cols.tolist(), verdict.determinant) == ([1], [2], entry)


def test_names():
    frame = pd.DataFrame([[0, 0, 1], [1, 1, 0], [1, -1, 0]], index=list("abc"), columns=list("xyz"))
    for verdict in total_unimodularity(frame), total_unimodularity(cs.Problem(0, frame, integer=True)):
        assert (verdict.row_names, verdict.col_names, verdict.determinant) == (("b", "c"), ("x", "y"), -2)


def test_empty_matrices():
    assert all(
        map(total_unimodularity, [[], np.zeros((0, 3)), np.zeros((3, 0)), np.zeros((2, 2)), cs.Problem()])
    )


def test_bad_input():
    with pytest.raises(ValueError, match=r"A\[0, 1\] is nan"):
        total_unimodularity([[1, np.nan]])
    with pytest.raises(ValueError, match="limit is 63"):
        total_unimodularity([[1]], limit=63)
