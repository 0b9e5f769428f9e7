"""A cold solve changes course when the dual simplex goes badly, and only if the caller leaves it free to."""

import numpy as np
import pytest
import scipy.sparse as sp

import cysimplex as cs
from tests.support import models
from tests.support.allocation import fail_each_allocation
from tests.support.proofs import assert_proved, assert_same_answer

SLOW = models.sparse(400, 1000)


def starts_of(solution):
    return solution.stats.refactorization_reasons["new basis"]


def test_a_slow_run_starts_again_from_the_estimate():
    steered, plain = cs.solve(SLOW, method="simplex"), cs.solve(SLOW, method="dual")
    assert_proved(SLOW, steered)
    assert_same_answer(steered, plain)
    assert starts_of(steered) == 2 and steered.iterations < 0.25 * plain.iterations


@pytest.mark.parametrize("options", [{"method": "dual"}, {"pricing": "devex"}, {"crash": False}])
def test_these_options_keep_to_one_course(options):
    assert starts_of(cs.solve(SLOW, **{"method": "simplex"} | options)) == 1


def test_a_quick_run_keeps_its_course():
    assert starts_of(cs.solve(models.sparse(50, 100))) == 1


def test_limits_hold_across_a_change_of_course():
    whole = cs.solve(SLOW, method="simplex")
    for limit in range(5, whole.iterations, 15):
        solver = cs.Solver(SLOW, method="simplex")
        stopped = solver.solve(iteration_limit=limit)
        assert (stopped.status, stopped.iterations) == ("iteration_limit", limit)
        assert_same_answer(solver.solve(iteration_limit=None), whole)
    assert cs.solve(SLOW, objective_limit=whole.objective - 1).status == "objective_limit"


def test_a_slow_model_without_an_optimum():
    best = cs.solve(SLOW, method="simplex").objective
    lower, upper = np.r_[SLOW.row_lower, -np.inf], np.r_[SLOW.row_upper, best - 1e-3]
    problem = cs.Problem(SLOW.c, sp.vstack([SLOW.A, SLOW.c[None]]), lower, upper, 0, SLOW.col_upper)
    solution = cs.solve(problem, method="simplex")
    assert solution.status == "infeasible" and starts_of(solution) > 1
    assert_proved(problem, solution)


def test_a_poor_estimate_still_leads_to_the_optimum():
    problem = models.trend(1500)
    solution = cs.solve(problem, method="simplex")
    assert starts_of(solution) == 2 and solution.iterations > 1000
    assert_proved(problem, solution)
    assert_same_answer(solution, cs.solve(problem, method="dual"))


def test_a_slow_model_with_a_ray():
    """The new columns cancel in every row, and together they gain."""
    column = SLOW.A @ np.ones((1000, 1))
    A, c = sp.hstack([SLOW.A, column, -column]), np.r_[SLOW.c, 1, -1.001]
    problem = cs.Problem(c, A, SLOW.row_lower, SLOW.row_upper, 0, np.r_[SLOW.col_upper, np.inf, np.inf])
    solution = cs.solve(problem, method="simplex", presolve=False)
    assert solution.status == "unbounded" and starts_of(solution) > 1
    assert_proved(problem, solution)


@pytest.mark.parametrize("decades", [0, 2, 5])
def test_answers_from_the_estimate_are_proved_in_any_units(decades):
    restarts = 0
    for seed in range(12):
        problem = models.rescaled(models.sparse(250, 400 + 50 * seed, seed, boxed=seed / 12), seed, decades)
        solution = cs.solve(problem, method="simplex", presolve=False)
        assert_proved(problem, solution)
        assert_same_answer(solution, cs.solve(problem, method="primal"))
        restarts += starts_of(solution) > 1
    assert restarts >= 9


def test_each_allocation_of_a_restart_may_fail():
    problem = models.sparse(200, 500)
    expected = cs.solve(problem, method="simplex")
    assert starts_of(expected) == 2

    def check(solver, solution):
        assert_same_answer(solution or solver.solve(), expected)

    fail_each_allocation(lambda: cs.Solver(problem, method="simplex"), cs.Solver.solve, check)
