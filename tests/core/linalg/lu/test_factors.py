"""The factors and their updates, against dense NumPy."""

import numpy as np
import pytest
import scipy.sparse as sp
from cysimplex._core.probes import FactorProbe
from numpy.testing import assert_allclose

import cysimplex as cs

pytestmark = pytest.mark.usefixtures("each_instruction_set")


def random_columns(rng, m, n, per_column):
    """The first m columns are a nonsingular matrix with its rows shuffled."""
    A = rng.uniform(-1, 1, (m, n)) * (rng.random((m, n)) < per_column / m)
    A[rng.permutation(m)[np.arange(n) % m], np.arange(n)] = rng.choice([-1, 1], n) * rng.uniform(2, 4, n)
    return A


def factorized(A):
    probe = FactorProbe(cs.Problem(0, A))
    return probe, probe.factorize(np.arange(A.shape[0], dtype=np.int32))


def assert_solves(probe, B, rng):
    m = len(B)
    for rhs in np.eye(m)[rng.integers(m)], rng.normal(size=m) * (rng.random(m) < 0.1), rng.normal(size=m):
        for matrix, transpose in (B, False), (B.T, True):
            expected = np.linalg.solve(matrix, rhs)
            assert_allclose(probe.solve(rhs, transpose), expected, atol=1e-8 * (1 + abs(expected).max()))


@pytest.mark.parametrize("m", [1, 2, 7, 63, 64, 65, 200])
@pytest.mark.parametrize(
    "per_column", [0, 1, 3, 10, 1000], ids=["diagonal", "triangular", "sparse", "filling", "dense"]
)
def test_solves_match_dense(m, per_column):
    rng = np.random.default_rng(m + per_column)
    B = random_columns(rng, m, m, per_column)
    probe, replaced = factorized(B)
    assert replaced == {}
    assert_solves(probe, B, rng)


@pytest.mark.parametrize(("m", "per_column"), [(3, 2), (40, 40), (128, 1), (150, 3), (130, 12)])
def test_hundreds_of_updates_match_dense(m, per_column):
    rng = np.random.default_rng(m)
    A = random_columns(rng, m, 3 * m, per_column)
    probe, _ = factorized(A)
    basic = np.arange(m, dtype=np.int32)
    for update in range(450):
        if not probe.updates_left:
            assert probe.factorize(basic) == {}
        entering = rng.choice(np.setdiff1d(np.arange(3 * m), basic))
        column = abs(probe.solve(A[:, entering].copy()))
        position = rng.choice(np.flatnonzero(column > 0.5 * column.max()))
        probe.replace(position, entering)
        basic[position] = entering
        if update % 15 == 0:
            assert_solves(probe, A[:, basic], rng)


def test_a_value_too_small_to_keep_does_not_leak_into_the_next_solve():
    unit = np.eye(100)[0]
    probe, _ = factorized(np.c_[np.eye(100), 2 * unit])
    probe.replace(0, 100)
    assert not probe.solve(1e-15 * unit, True).any()
    assert_allclose(probe.solve(1e-13 * unit), 0.5e-13 * unit, rtol=1e-12)


@pytest.mark.parametrize("per_column", [1.2, 12], ids=["sparse", "with a dense block"])
def test_a_shared_pass_gives_both_solutions_where_the_first_is_nonzero(per_column):
    rng = np.random.default_rng(0)
    A = random_columns(rng, 150, 200, per_column)
    probe, _ = factorized(A)
    for column in range(150, 200):
        rhs = rng.normal(size=150) * (rng.random(150) < rng.random())
        first, second = probe.solve_pair(column, rhs)
        assert_allclose(first, np.linalg.solve(A[:, :150], A[:, column]), atol=1e-10)
        assert_allclose(second, np.linalg.solve(A[:, :150], rhs) * (first != 0), atol=1e-10)


@pytest.mark.parametrize("per_column", [0, 2, 6, 1000])
def test_dependent_columns_give_way_to_logicals(per_column):
    rng = np.random.default_rng(per_column)
    B = random_columns(rng, 90, 90, per_column)
    B[:, 5], B[:, 17], B[:, 40] = 0, B[:, 3], B[:, 8] - 2 * B[:, 60]
    probe, replaced = factorized(B)
    assert len(replaced) == 3
    for position, row in replaced.items():
        B[:, position] = -np.eye(90)[row]
    assert_solves(probe, B, rng)


def test_an_arrowhead_does_not_fill():
    B = sp.lil_array(4 * sp.eye_array(300))
    B[0, :] = B[:, 0] = 1
    probe, _ = factorized(B.tocsc())
    assert probe.nonzeros == B.nnz


def test_a_tiny_pivot_is_passed_over_though_it_is_sparsest():
    B = np.array([[1e-10, 1, 0, 0], [1, 1, 1, 1], [0, 1, 2, 1], [0, 1, 1, 3]])
    probe, _ = factorized(B)
    assert_allclose(probe.solve(B @ np.ones(4)), 1, rtol=1e-13)


def numbers_without(size, doomed):
    kept = ~np.isin(np.arange(size), doomed)
    return np.where(kept, np.cumsum(kept) - 1, -1).astype(np.int32)


@pytest.mark.parametrize(("m", "per_column"), [(3, 2), (60, 60), (63, 1), (150, 3), (130, 12)])
def test_rows_added_and_deleted_between_updates_match_dense(m, per_column):
    rng = np.random.default_rng(m)
    B = random_columns(rng, m, m, per_column)
    probe, copy, deleted = factorized(B)[0], factorized(B)[0], 0

    def exchange(column):
        pivots = abs(np.linalg.solve(B, column))
        position = rng.choice(np.flatnonzero(pivots > 0.5 * pivots.max()))
        probe.replace_by(position, column)
        B[:, position] = column
        return position

    while probe.has_room(2, 0):
        size, action = len(B), rng.choice(["add", "exchange", "delete"], p=[0.2, 0.6, 0.2])
        vector = random_columns(rng, size, 1, per_column).ravel()
        if action == "add":
            B = np.block([[B, np.zeros((size, 1))], [vector, -1]])
            assert_allclose(probe.append_border(vector)[:-1], np.linalg.inv(B)[-1, :-1], atol=1e-8)
        elif action == "exchange":
            exchange(vector)
        elif size > 2 and probe.has_room(1, 1):
            row = rng.integers(size)
            position = exchange(-np.eye(size)[row])
            probe.delete_borders(numbers_without(size, row), numbers_without(size, position))
            B, deleted = np.delete(np.delete(B, row, 0), position, 1), deleted + 1
        copy.copy_from(probe)
        assert_solves(copy if rng.random() < 0.3 else probe, B, rng)
    assert deleted > 20
