"""A guess chooses the simplex method's path, and never its answer."""

import numpy as np
import pytest
from cysimplex._core.probes import Start

import cysimplex as cs
from tests.support import models


@pytest.mark.parametrize("size", [1e-9, 1, 1e6])
def test_any_guess_leads_to_the_right_status_and_an_optimal_basis(size):
    seen = set()
    for seed in range(300):
        problem, rng = models.degenerate(seed, 25), np.random.default_rng(seed)
        start, expected = Start(problem), cs.solve(problem, method="primal")
        x = np.clip(size * rng.normal(size=problem.num_cols), problem.col_lower, problem.col_upper)
        outcome = start.solve_from_guess(x, size * rng.normal(size=problem.num_rows))[0]
        assert list(cs.Status)[outcome] == expected.status
        if expected.status == "optimal":
            assert cs.solve(problem, basis=cs.Basis(*start.statuses())).iterations == 0
        seen.add(expected.status)
    assert len(seen) == 3


@pytest.mark.parametrize("decades", [0, 3])
def test_the_optimum_as_a_guess_needs_next_to_no_pivots(decades):
    problem = models.rescaled(models.sparse(200, 500), 0, decades)
    best = cs.solve(problem, method="dual", presolve=False)
    _, dual_pivots, primal_pivots = Start(problem).solve_from_guess(best.x, best.row_duals)
    assert dual_pivots + primal_pivots < 20 and best.iterations > 300


def test_a_point_inside_the_optimal_face_is_pushed_to_a_vertex():
    """Every feasible point is optimal, and this one has no column on a bound."""
    A, x = models.sparse(100, 400).A, np.random.default_rng(0).uniform(0.1, 0.9, 400)
    problem = cs.Problem(0, A, A @ x, A @ x, 0, 1)
    start = Start(problem)
    assert start.solve_from_guess(x, np.zeros(100)) == (list(cs.Status).index("optimal"), 0, 0)
    assert cs.solve(problem, basis=cs.Basis(*start.statuses())).iterations == 0
