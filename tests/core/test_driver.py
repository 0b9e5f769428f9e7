"""Proofs and recovery on models whose numbers are awkward."""

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import hard_models, models
from tests.support.proofs import assert_proved

WAYS = [
    {"method": method, "scale": scale, "presolve": presolve}
    for method in ("dual", "primal")
    for scale in (True, False)
    for presolve in (True, False)
]
each_way = pytest.mark.parametrize("options", WAYS, ids=lambda way: "-".join(map(str, way.values())))


@each_way
@pytest.mark.parametrize("tiny", [1e-8, 1e-12, 1e-16])
def test_a_tiny_coefficient_still_makes_a_row_feasible(tiny, options):
    solution = cs.solve(cs.Problem([1], [[tiny]], row_lower=1), **options)
    assert (solution.status, solution.objective) == ("optimal", approx(1 / tiny))


@each_way
@pytest.mark.parametrize("tiny", [1e-8, 1e-12, 1e-16])
def test_a_tiny_coefficient_still_bounds_a_column(tiny, options):
    solution = cs.solve(cs.Problem([-1], [[tiny]], row_upper=1), **options)
    assert (solution.status, solution.objective) == ("optimal", approx(-1 / tiny))


@each_way
def test_tolerances_hold_in_the_callers_units(options):
    for seed in range(120):
        problem = models.rescaled(models.degenerate(seed, 25), seed, decades=4)
        assert_proved(problem, cs.solve(problem, **options))


@each_way
def test_a_model_infeasible_both_ways_is_infeasible(options):
    problem = cs.Problem([-1, -1], [[1, -1], [-1, 1]], row_lower=1)
    solution = cs.solve(problem, **options)
    assert solution.status == "infeasible"
    assert_proved(problem, solution)


@each_way
def test_a_violation_just_over_the_tolerance_is_infeasible(options):
    problem = cs.Problem(0, [[1, 1], [1, 1]], [1 + 1e-6, None], [None, 1])
    solution = cs.solve(problem, **options)
    assert solution.status == "infeasible"
    assert_proved(problem, solution)


def test_an_optimum_that_no_double_holds_is_not_claimed():
    problem = cs.Problem([1], [[1e-300]], row_lower=1e19)
    solution = cs.solve(problem)
    assert (solution.status, solution.x) == ("numerical_error", None)


def test_a_point_too_large_for_the_tolerance_is_accepted_when_there_is_no_other():
    problem = cs.Problem([1, 1], [[0.1, -0.7]], 0, 0, col_lower=[0, 1e15 / 3])
    solution = cs.solve(problem)
    assert (solution.status, solution.objective) == ("optimal", approx(8e15 / 3))


@each_way
def test_rounding_in_a_huge_point_does_not_hide_an_infeasibility(options):
    problem = cs.Problem([0, 0], [[1, -1], [1, -1]], [1e-2, None], [None, 0], col_lower=[1e15, 0])
    solution = cs.solve(problem, **options)
    assert solution.status == "infeasible"
    assert_proved(problem, solution)


def test_an_ill_conditioned_system_is_solved_to_its_residual():
    hilbert = 1 / (1 + np.add.outer(np.arange(12), np.arange(12)))
    rhs = hilbert.sum(axis=1)
    problem = cs.Problem(np.ones(12), hilbert, rhs, rhs)
    solution = cs.solve(problem)
    assert solution.status == "optimal"
    assert_proved(problem, solution)


@pytest.mark.parametrize("family", hard_models.FAMILIES)
def test_hard_models_get_a_proved_answer(family):
    for seed in range(100):
        problem = hard_models.make(family, seed)
        solution = cs.solve(problem)
        if (family, solution.status) != ("tiny_entries", "numerical_error"):  # some optima lie beyond 1e20
            assert hard_models.is_proved(problem, solution), seed


@pytest.mark.parametrize("seed", [218, 842])
def test_huge_duals_do_not_excuse_a_duality_gap(seed):
    """A nearly singular basis has duals of 1e13, whose rounding leaves a gap of 1%."""
    problem = hard_models.make("nearly_parallel", seed)
    solution = cs.solve(problem)
    assert solution.status == "optimal"
    assert_proved(problem, solution)


def test_rounding_in_the_reduced_costs_does_not_cancel_a_gap():
    problem = hard_models.make("nearly_parallel", 101379)
    solution = cs.solve(problem)
    assert hard_models.is_proved(problem, solution)


def test_a_basic_column_keeps_a_reduced_cost_that_is_not_rounding():
    """Beside an entry of 1e12, a dual too small to keep still matters."""
    problem = hard_models.make("big_m", 1586)
    assert_proved(problem, cs.solve(problem))


def test_a_ray_that_starts_too_far_out_gets_a_nearer_point():
    problem = hard_models.make("tiny_entries", 874)
    solution = cs.solve(problem)
    assert solution.status == "unbounded"
    assert_proved(problem, solution)


def test_a_model_that_presolve_suspects_is_tried_without_its_costs():
    p = models.sparse(200, 500)
    impossible = np.r_[p.row_lower, 1e3], np.r_[p.row_upper, np.inf]
    boxed = np.flatnonzero(p.col_upper == 1)[0]
    A = np.vstack([p.A.toarray(), np.eye(500)[boxed]])
    problem, free_of_cost = (cs.Problem(c, A, *impossible, 0, p.col_upper) for c in (p.c, 0))
    solution = cs.solve(problem)
    assert_proved(problem, solution)
    assert (solution.status, solution.iterations) == ("infeasible", cs.solve(free_of_cost).iterations)
