"""What the iterations update, against the same quantities recomputed from the basis."""

import numpy as np
import pytest
from cysimplex._core.probes import pivot_row, snapshot
from numpy.testing import assert_allclose

import cysimplex as cs
from tests.support import models

# With positive costs the dual simplex needs no phase 1, whose own bounds are gone once it is stopped.
SOURCE = models.sparse(120, 300)
PROBLEM = cs.Problem(abs(SOURCE.c), SOURCE.A, SOURCE.row_lower, SOURCE.row_upper, 0, SOURCE.col_upper)
MATRIX = np.hstack([PROBLEM.A.toarray(), -np.eye(120)])
PIVOTS = [1, 7, 40, 80]


def stopped_after(pivots, **options):
    solver = cs.Solver(PROBLEM, presolve=False, scale=False, **options)
    assert solver.solve(iteration_limit=pivots).status == "iteration_limit"
    state = snapshot(solver._engine)
    return solver._engine, state, np.linalg.inv(MATRIX[:, state["basic"]])


@pytest.mark.parametrize("pivots", PIVOTS)
@pytest.mark.parametrize("crash", [False, True])
def test_dual_steepest_edge_weights_are_the_squared_row_norms(pivots, crash):
    _, state, inverse = stopped_after(pivots, method="dual", crash=crash)
    assert_allclose(state["row_weight"], (inverse**2).sum(axis=1), rtol=1e-6)


@pytest.mark.parametrize("pivots", PIVOTS)
@pytest.mark.parametrize("crash", [False, True])
def test_primal_steepest_edge_weights_are_the_squared_edge_norms(pivots, crash):
    _, state, inverse = stopped_after(pivots, method="primal", crash=crash)
    reference, priced = state["in_reference"], state["is_priced"]
    assert reference.all() != crash
    expected = reference + reference[state["basic"]] @ (inverse @ MATRIX) ** 2
    assert_allclose(state["edge_weight"][priced], expected[priced], rtol=1e-6)


@pytest.mark.parametrize("pivots", PIVOTS)
@pytest.mark.parametrize("method", ["dual", "primal"])
@pytest.mark.parametrize("pricing", ["steepest-edge", "devex", "dantzig", "bland"])
def test_values_and_reduced_costs_follow_the_basis(pivots, method, pricing):
    _, state, inverse = stopped_after(pivots, method=method, pricing=pricing)
    assert_allclose(state["basic_value"], -inverse @ MATRIX @ state["value"], rtol=1e-7, atol=1e-7)
    expected = state["cost"] - state["cost"][state["basic"]] @ inverse @ MATRIX
    priced = state["is_priced"]
    assert_allclose(state["reduced_cost"][priced], expected[priced], rtol=1e-7, atol=1e-7)


@pytest.mark.parametrize("nonzeros", [0, 1, 3, 30, 120])
@pytest.mark.usefixtures("each_instruction_set")
def test_the_pivot_row_covers_the_priced_columns_at_any_density(nonzeros):
    engine, state, _ = stopped_after(60, method="dual")
    rng = np.random.default_rng(nonzeros)
    for _ in range(3):
        multipliers = rng.normal(size=120) * (rng.permutation(120) < nonzeros)
        assert_allclose(pivot_row(engine, multipliers), multipliers @ MATRIX * state["is_priced"], atol=1e-12)


def test_duals_that_are_kept_between_solves_follow_every_edit():
    """A change of bounds keeps the duals, unless it frees a column, whose reduced cost was not kept."""
    problem, rng = models.sparse(40, 90), np.random.default_rng(0)
    solver, without_pivots = cs.Solver(problem), 0
    for step in range(120):
        j = int(rng.integers(90))
        if step % 4 == 3:
            solver.set_costs(j, problem.c[j] + 0.1 * rng.random())
        else:
            solver.set_col_bounds(j, 0, rng.choice([0, 2, 3]))
        warm, cold = solver.solve(), cs.solve(solver.problem)
        assert warm.status == cold.status
        if warm.status == "optimal":
            assert np.allclose(warm.row_duals, cold.row_duals, rtol=0, atol=1e-8)
            without_pivots += warm.iterations == 0
    assert without_pivots > 30
