"""Each factorisation has a reason, which the statistics count."""

from collections import Counter

import numpy as np
from scipy.sparse import eye_array

import cysimplex as cs
from tests.support import hard_models, models


def reasons_of(solution):
    reasons = solution.stats.refactorization_reasons
    assert sum(reasons.values()) == solution.stats.refactorizations
    return +Counter(reasons)


def test_a_solve_starts_with_new_factors_and_renews_them_once_updates_are_costly():
    solver = cs.Solver(models.sparse(200, 500), presolve=False, method="dual")
    reasons = reasons_of(solver.solve())
    assert reasons["new basis"] == 1 and reasons["costly updates"] > 3
    assert not reasons_of(solver.solve())


def test_updates_that_cost_nothing_fill_their_file():
    problem = cs.Problem(np.ones(20_000), eye_array(20_000), row_lower=1)
    solution = cs.solve(problem, presolve=False, method="dual")
    assert reasons_of(solution)["full update file"] > 0


def test_awkward_numbers_give_the_other_reasons():
    solutions = (cs.solve(hard_models.make("nearly_parallel", seed)) for seed in range(300))
    assert sum(map(reasons_of, solutions), Counter()).keys() >= {"unstable pivot", "restored basis"}


def test_a_method_of_many_solves_adds_up_their_reasons():
    problem = models.sparse(20, 50)
    assert reasons_of(cs.methods.dantzig_wolfe(problem, [range(5)]))["new basis"] > 1
