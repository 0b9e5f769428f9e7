"""Proofs and recovery on models whose numbers are awkward."""

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import hard_models, models, shapes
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


def test_a_huge_point_is_feasible_by_the_rule_for_the_size_of_its_terms():
    problem = cs.Problem([1, 1], [[0.1, -0.7]], 0, 0, col_lower=[0, 1e15 / 3])
    solution = cs.solve(problem)
    assert (solution.status, solution.objective) == ("optimal", approx(8e15 / 3, rel=1e-14))
    assert_proved(problem, solution)


@each_way
@pytest.mark.parametrize("slope", [1e-7, 1e-9, 1e-10, 1e-11])
def test_nearly_parallel_rows_meet_far_out(slope, options):
    problem = cs.Problem([0, 0], [[1, -1], [1, -(1 + slope)]], [1, None], [None, 0])
    solution = cs.solve(problem, **options)
    assert solution.status == "optimal" and solution.x[1] >= 0.999 / slope
    assert_proved(problem, solution)


@each_way
@pytest.mark.parametrize("slope", [1e-7, 1e-9, 1e-10, 1e-11])
def test_a_nearly_parallel_row_ends_a_long_edge(slope, options):
    problem = cs.Problem([-1, 0], [[1, -1], [-(1 - slope), 1]], None, [0, 1])
    solution = cs.solve(problem, **options)
    assert (solution.status, solution.objective) == ("optimal", approx(-1 / (1 - (1 - slope)), rel=1e-6))
    assert_proved(problem, solution)


@each_way
@pytest.mark.parametrize("as_row", [False, True])
def test_a_price_below_the_tolerance_counts_times_its_distance(as_row, options):
    if as_row:
        problem = cs.Problem([1, -1 - 1e-9], [[1, -1], [1, 0]], [0, None], [None, 1e12])
    else:
        problem = cs.Problem([1, -1 - 1e-9], [[1, -1]], 0, None, 0, 1e12)
    solution = cs.solve(problem, **options)
    assert (solution.status, solution.objective) == ("optimal", approx(-1000, rel=1e-6))
    assert_proved(problem, solution)


@each_way
def test_a_price_below_the_tolerance_can_be_unbounded(options):
    problem = cs.Problem([1, -1 - 1e-9], [[1, -1]], 0, None)
    solution = cs.solve(problem, **options)
    assert solution.status == "unbounded"
    assert_proved(problem, solution)


def test_a_gap_that_no_double_can_close_is_not_claimed():
    """The nearest points miss the optimum, 0.1, by 2e-5."""
    problem = cs.Problem([1, -1], [[1, -1]], 0.1, col_lower=[0, 1e12])
    assert cs.solve(problem).status == "numerical_error"
    assert cs.solve(problem, primal_tolerance=1e-4).objective == approx(0.1, abs=1e-4)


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


@pytest.mark.parametrize("family", [name for name in hard_models.FAMILIES if name != "parallel_far_bounds"])
def test_hard_models_get_a_proved_answer(family):
    for seed in range(100):
        problem = hard_models.make(family, seed)
        solution = cs.solve(problem)
        assert_proved(problem, solution)
        assert cs.verify(problem, solution)


def test_a_far_bound_gets_a_proof_or_no_claim():
    """Where nearly parallel lines meet a bound of up to 1e15, a few optima have no proof in doubles."""
    given_up = 0
    for seed in range(400):
        problem = hard_models.make("parallel_far_bounds", seed)
        solution = cs.solve(problem)
        if solution.status == "numerical_error":
            given_up += 1
        else:
            assert_proved(problem, solution)
    assert given_up <= 10


@pytest.mark.parametrize("seed", [218, 842])
def test_huge_duals_do_not_excuse_a_duality_gap(seed):
    """A nearly singular basis has duals of 1e13, whose rounding leaves a gap of 1%."""
    problem = hard_models.make("nearly_parallel", seed)
    solution = cs.solve(problem)
    assert solution.status == "optimal"
    assert_proved(problem, solution)


def test_rounding_in_the_reduced_costs_does_not_cancel_a_gap():
    problem = hard_models.make("nearly_parallel", 101379)
    assert_proved(problem, cs.solve(problem))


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
    """A column that could fall without end hides from presolve that two rows conflict."""
    p = models.sparse(200, 500)
    A = np.pad(np.vstack([p.A.toarray(), np.ones(500), 1 + np.arange(500) % 2]), ((0, 0), (0, 1)))
    rows = np.r_[p.row_lower, 2, -np.inf], np.r_[p.row_upper, np.inf, 1]
    problem, free_of_cost = (
        cs.Problem(c, A, *rows, 0, np.r_[p.col_upper, np.inf]) for c in (np.r_[p.c, -1], 0)
    )
    solution, without_costs = cs.solve(problem), cs.solve(free_of_cost, method="dual", presolve=False)
    assert_proved(problem, solution)
    assert (solution.status, solution.iterations) == ("infeasible", without_costs.iterations)


@pytest.mark.parametrize("method", ["auto", "dual", "primal"])
def test_far_bounds_that_do_not_bind_leave_the_objective_its_digits(method):
    """An optimal vertex on such a bound has terms of 1e13, whose rounding would show in the fifth digit."""
    compared = 0
    for seed in range(60):
        p = shapes.network(seed)
        near = cs.solve(p)
        if near.status == "optimal":
            far = 10.0 ** (9 + seed % 9)
            bounds = (np.clip(b, -far, far) for b in (p.row_lower, p.row_upper, p.col_lower, p.col_upper))
            solution = cs.solve(cs.Problem(p.c, p.A, *bounds, p.offset, p.maximize), method=method)
            assert solution.objective == approx(near.objective, rel=1e-8)
            compared += 1
    assert compared > 20
