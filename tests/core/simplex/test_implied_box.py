"""The implied box chooses the dual simplex's path, and never its answer."""

import numpy as np

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_proved, assert_same_answer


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
