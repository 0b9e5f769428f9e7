"""Under auto, the interior point takes over when it is the quicker road, at a bounded loss."""

import numpy as np
import pytest
import scipy.sparse as sp

import cysimplex as cs
from tests.support import models
from tests.support.allocation import fail_each_allocation
from tests.support.proofs import assert_proved, assert_same_answer

MANY_PIVOTS = models.trend(600)


def covering_with_a_dense_factor():
    """Few rows are tight, so the simplex method is quick, but every order of the pivots fills in."""
    rng = np.random.default_rng(0)
    A = sp.random_array((2500, 2500), density=0.003, rng=rng) + sp.eye_array(2500)
    return cs.Problem(1 + rng.random(2500), A, np.where(rng.random(2500) < 0.4, 1, -1e-3))


def work_of(problem, **options):
    solver = cs.Solver(problem, **options)
    return solver.solve(), solver._engine.work


def test_a_slow_simplex_run_gives_way_and_still_ends_with_a_basis():
    solution, work = work_of(MANY_PIVOTS)
    assert_proved(MANY_PIVOTS, solution)
    assert solution.stats.interior_iterations > 0 < solution.stats.dual_iterations
    assert cs.solve(MANY_PIVOTS, basis=solution.basis).iterations == 0
    assert work < 2 * min(work_of(MANY_PIVOTS, method=method)[1] for method in ("simplex", "interior"))
    assert cs.solve(MANY_PIVOTS, crossover=False).basis == solution.basis


def test_a_dear_factor_keeps_the_simplex_on_its_path():
    problem = covering_with_a_dense_factor()
    (auto, work), (simplex, least) = work_of(problem), work_of(problem, method="simplex")
    assert auto.stats.stage_seconds["interior"] > 0 == auto.stats.interior_iterations
    assert auto.x.tobytes() == simplex.x.tobytes()
    assert work < 1.3 * least < work_of(problem, method="interior")[1]


def test_small_and_warm_solves_pay_nothing():
    small = models.sparse(50, 100)
    assert work_of(small)[1] == work_of(small, method="simplex")[1]
    solver = cs.Solver(MANY_PIVOTS)
    solver.solve()
    solver.set_costs(slice(None), np.where(MANY_PIVOTS.c > 1, 10, MANY_PIVOTS.c))
    assert solver.solve().stats.stage_seconds["interior"] == 0


@pytest.mark.parametrize("options", [{"method": "simplex"}, {"pricing": "devex"}, {"objective_limit": 1e9}])
def test_these_options_keep_to_the_simplex(options):
    assert cs.solve(MANY_PIVOTS, **options).stats.stage_seconds["interior"] == 0


def test_a_stop_inside_the_interior_point_keeps_the_basis_of_the_simplex():
    whole, solver = cs.solve(MANY_PIVOTS), cs.Solver(MANY_PIVOTS)
    stopped = solver.solve(iteration_limit=whole.stats.dual_iterations + 2)
    assert (stopped.status, stopped.stats.interior_iterations) == ("iteration_limit", 2)
    assert np.count_nonzero(stopped.basis.col_status == cs.BasisStatus.basic) > 100
    assert_same_answer(solver.solve(), whole)


def test_the_simplex_goes_on_if_the_interior_point_lacks_memory():
    problem = MANY_PIVOTS
    expected = cs.solve(problem)
    assert expected.stats.interior_iterations > 0

    def check(solver, solution):
        assert_same_answer(solution or solver.solve(), expected)

    endings = fail_each_allocation(lambda: cs.Solver(problem), cs.Solver.solve, check)
    assert endings["recovered"] > 50
