"""A guess and the implied box choose the dual simplex's path, and never its answer."""

import numpy as np
import pytest
from cysimplex._core.probes import Start

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_proved, assert_same_answer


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


def test_the_optimum_as_a_guess_needs_about_a_pivot_for_each_row():
    problem = models.sparse(200, 500)
    best = cs.solve(problem, method="dual", presolve=False)
    _, dual_pivots, primal_pivots = Start(problem).solve_from_guess(best.x, best.row_duals)
    assert dual_pivots + primal_pivots < 1.1 * problem.num_rows < 0.7 * best.iterations


def packing(seed):
    """Every cost pushes towards an infinite bound, but the rows bound every column."""
    rng = np.random.default_rng(seed)
    A = abs(models.sparse(100, 300, seed).A)
    return cs.Problem(1 + rng.random(300), A, row_upper=1 + rng.random(100), maximize=True)


def phases_of(problem, **options):
    reports = []
    assert_proved(problem, cs.solve(problem, presolve=False, callback=reports.append, **options))
    return {report.phase for report in reports}


def test_the_box_takes_the_place_of_phase_1():
    assert phases_of(packing(0), method="dual") == {"dual phase 2"}
    assert "dual phase 1" in phases_of(packing(0), method="dual", pricing="steepest-edge")


def test_answers_in_the_box_are_proved_on_the_true_bounds():
    for seed in range(200):
        problem = models.rescaled(models.degenerate(seed, 60), seed, seed % 4)
        boxed = cs.solve(problem, presolve=False)
        assert_proved(problem, boxed)
        assert_same_answer(boxed, cs.solve(problem, presolve=False, method="primal"))
