"""Solves are multiplied back in Fractions, and ranks come from NumPy."""

import random
from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import invert, mpq, mpz
from scipy.sparse import csgraph, csr_array

from cysimplex._exact.linear.block_order import match_columns, strong_components
from cysimplex._exact.linear.blocks import both_systems
from cysimplex._exact.linear.elimination import SingularError
from cysimplex._exact.linear.lifting import PRIMES, independent_part
from cysimplex._exact.linear.reconstruction import denominator_of
from cysimplex._exact.numbers import array_of, never_stop
from cysimplex._exact.sparse import Sparse
from tests.support.allocation import fail_each_allocation


def sparse_of(dense):
    rows, cols = np.nonzero(dense)
    return Sparse(dense.shape, rows.copy(), cols.copy(), array_of(map(mpq, dense[rows, cols].tolist())))


def assert_solves(dense, rhs):
    for system, matrix in zip(both_systems(sparse_of(dense), never_stop), (dense, dense.T), strict=True):
        x = system.solve(array_of(map(mpq, rhs))).fractions(never_stop)
        assert [
            sum(a * value for a, value in zip(row, x, strict=True) if a) for row in matrix.tolist()
        ] == rhs


def random_matrix(rng, m, n):
    return rng.integers(-2, 3, (m, n)) * (rng.random((m, n)) < rng.uniform(3, 10) / max(m, n))


def test_solves_are_exact_and_singular_matrices_are_found():
    singular = 0
    for seed in range(200):
        rng = np.random.default_rng(seed)
        n = rng.integers(1, 40)
        dense, rhs = random_matrix(rng, n, n), rng.integers(-3, 4, n).tolist()
        if seed % 10 == 0:
            dense[-1] = dense[:-1].sum(axis=0)
        if np.linalg.matrix_rank(dense) == n:
            assert_solves(dense, rhs)
            continue
        singular += 1
        with pytest.raises(SingularError):
            assert_solves(dense, [0] * n)
    assert 30 < singular < 150


@pytest.mark.parametrize("seed", range(4))
def test_chained_blocks_with_long_entries_of_any_size(seed):
    rng, sizes = random.Random(seed), [14, 1, 3, 15, 1, 13]
    block = np.repeat(range(len(sizes)), sizes)
    dense = np.zeros((len(block),) * 2, object)
    for i, j in np.ndindex(dense.shape):
        if block[i] == block[j] or (block[i] > block[j] and rng.random() < 0.1):
            dense[i, j] = Fraction(rng.randint(-99, 99), rng.choice([1, 3, 7])) * Fraction(10) ** rng.randint(
                -12, 12
            )
    assert_solves(dense, [Fraction(rng.getrandbits(200), 11) for _ in block])


def test_a_determinant_that_the_first_prime_divides():
    dense = (np.eye(20, dtype=int) * 30 + 1).astype(object)
    dense[0] *= PRIMES[0]
    assert_solves(dense, [1] * 20)


def test_the_independent_part_has_the_matrixs_rank():
    for seed in range(100):
        rng = np.random.default_rng(seed)
        dense = random_matrix(rng, *rng.integers(1, 25, 2))
        dense[-1] = dense[0] - dense[len(dense) // 2]
        rows, cols = independent_part(sparse_of(dense), never_stop)
        assert len(rows) == len(cols) == np.linalg.matrix_rank(dense)
        assert not len(rows) or np.linalg.matrix_rank(dense[rows][:, cols]) == len(rows)


def test_a_failed_allocation_raises_and_leaks_nothing():
    matrix = sparse_of(np.eye(6, dtype=int) * 9 + 1)

    def check(_, found):
        assert found is None or len(found[0]) == 6

    fail_each_allocation(lambda: None, lambda _: independent_part(matrix, never_stop), check)


@pytest.mark.parametrize(
    ("numerator_bits", "denominator_bits"), [(5, 5), (9000, 9000), (20, 15000), (15000, 20)]
)
def test_a_fraction_is_recovered_once_the_modulus_is_long_enough(numerator_bits, denominator_bits):
    rng = random.Random(0)
    value = Fraction(-rng.getrandbits(numerator_bits) - 1, rng.getrandbits(denominator_bits) + 2)
    digits = (numerator_bits + denominator_bits) // 30
    for count, expected in (digits + 10, value.denominator), (digits * 9 // 10 + 1, None):
        modulus = mpz(1_073_741_827) ** count
        residue = value.numerator * invert(value.denominator, modulus) % modulus
        assert denominator_of(residue, modulus, never_stop) == expected


def test_the_graph_searches_agree_with_scipy():
    for seed in range(200):
        rng = np.random.default_rng(seed)
        n = rng.integers(1, 60)
        graph = csr_array(rng.random((n, n)) < rng.uniform(1, 6) / n)
        arrays = graph.indptr.astype(np.intp), graph.indices.astype(np.intp)
        row_of = match_columns(*arrays, never_stop)
        assert (row_of is not None) == (csgraph.structural_rank(graph) == n)
        assert row_of is None or (len(set(row_of)) == n and graph.toarray()[row_of, np.arange(n)].all())
        order, starts = strong_components(*arrays)
        assert len(starts) - 1 == csgraph.connected_components(graph, connection="strong")[0]
        component = np.repeat(np.arange(len(starts) - 1), np.diff(starts))[np.argsort(order)]
        tails, heads = graph.nonzero()
        assert (component[heads] <= component[tails]).all()
