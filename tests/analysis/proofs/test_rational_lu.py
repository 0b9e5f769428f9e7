from fractions import Fraction

import numpy as np
import pytest

from cysimplex.analysis._proofs.rational_lu import RationalLU, SingularError


def factorize(matrix):
    rows = [{j: Fraction(a) for j, a in enumerate(row) if a} for row in matrix.tolist()]
    return RationalLU(rows, lambda: None)


def test_solves_are_exact_and_singular_matrices_are_found():
    singular = 0
    for seed in range(300):
        rng = np.random.default_rng(seed)
        n = rng.integers(1, 13)
        matrix = rng.integers(-2, 3, (n, n)) * (rng.random((n, n)) < rng.uniform(0.3, 1))
        if np.linalg.matrix_rank(matrix) < n:
            singular += 1
            with pytest.raises(SingularError):
                factorize(matrix)
            continue
        factors, rhs = factorize(matrix), rng.integers(-3, 4, n).tolist()
        assert (matrix.astype(object) @ factors.solve(rhs)).tolist() == rhs
        assert (matrix.T.astype(object) @ factors.solve_transposed(rhs)).tolist() == rhs
    assert 0 < singular < 150


def test_an_arrowhead_does_not_fill_in():
    matrix = 3 * np.eye(40, dtype=int)
    matrix[0, :] = matrix[:, 0] = 1
    entries = sum(1 + len(step.rest_of_row) + len(step.multipliers) for step in factorize(matrix)._steps)
    assert entries == np.count_nonzero(matrix)
