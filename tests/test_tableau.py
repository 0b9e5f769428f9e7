"""Solves with the basis, the tableau and manual pivots, against dense NumPy in the caller's units."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_same_answer

PROBLEM = models.rescaled(models.sparse(40, 90), seed=1, decades=1.5)
MATRIX = np.hstack([PROBLEM.A.toarray(), -np.eye(40)])


def assert_close(actual, expected):
    assert_allclose(actual, expected, rtol=1e-7, atol=1e-9 * abs(expected).max())


@pytest.fixture(params=[True, False], ids=["presolved", "direct"])
def solver(request):
    solver = cs.Solver(PROBLEM, presolve=request.param)
    solver.solve()
    return solver


@pytest.mark.parametrize("size", [1e-30, 1, 1e30])
def test_solves_with_the_basis(solver, size):
    B, rhs = MATRIX[:, solver.basic_variables], size * np.random.default_rng(0).normal(size=40)
    assert_close(solver.solve_basis(rhs), np.linalg.solve(B, rhs))
    assert_close(solver.solve_basis(rhs, transpose=True), np.linalg.solve(B.T, rhs))


def test_rows_and_columns_of_the_tableau(solver):
    basic = solver.basic_variables
    tableau = np.linalg.solve(MATRIX[:, basic], MATRIX)
    assert_close(np.array([solver.tableau_row(j) for j in basic]), tableau)
    assert_close(np.array([solver.tableau_col(j) for j in range(130)]).T, tableau)


def test_hundreds_of_manual_pivots_and_a_solve_from_there(solver):
    rng = np.random.default_rng(0)
    for _ in range(300):
        basic = solver.basic_variables
        entering = rng.choice(np.setdiff1d(np.arange(130), basic))
        position = abs(solver.tableau_col(entering)).argmax()
        solver.pivot(entering, basic[position])
        basic[position] = entering
        assert solver.basic_variables.tolist() == basic.tolist()
    assert_close(solver.solve_basis(MATRIX[:, basic[3]]), np.eye(40)[3])
    assert_same_answer(solver.solve(), cs.solve(PROBLEM))


def test_pivots_by_name_from_the_logical_basis():
    names = {"row_names": ["a", "b"], "col_names": ["x", "b"]}
    solver = cs.Solver(cs.Problem([-1, 0], [[2, 1], [0, 1]], -1, 4, **names))
    assert solver.basic_variables.tolist() == [2, 3]
    for entering, leaving, message in [
        ("x", 3, "singular"),
        ("a", 3, "basic already"),
        ("x", 1, "not basic"),
        ("x", "b", "both a column and a row"),
    ]:
        with pytest.raises(ValueError, match=message):
            solver.pivot(entering, leaving)
    with pytest.raises(ValueError, match="'x' is not basic"):
        solver.tableau_row("x")
    solver.pivot("x", "a", to_upper=True)
    assert solver.basis == cs.Basis([1, 0], [2, 1])
    assert solver.tableau_row("x").tolist() == [1, 0.5, -0.5, 0]
    assert solver.solve().iterations == 0
