"""A solve that runs out of memory raises MemoryError, leaks nothing, and can be tried again."""

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from cysimplex import methods
from cysimplex.methods._knapsack.in_doubles import best_fillings
from tests.support import hard_models, integer_models, models, shapes
from tests.support.allocation import fail_each_allocation
from tests.support.networks import random_network
from tests.support.proofs import assert_proved

SPARSE = models.sparse(60, 120)
DENSE = models.sparse(40, 60, per_column=40)
WIDE = cs.Problem(1 + np.arange(7000) / 7000, models.wide(0, m=300, n=7000).A, np.arange(300) < 60)
INFEASIBLE = cs.Problem([-1, -1], [[1, -1], [-1, 1]], row_lower=1)
UNBOUNDED = cs.Problem([-1, -1], [[1, -1], [-1, 2]], row_lower=1)
EVERY_REMEDY = cs.Problem([1], [[1e-300]], row_lower=1e19)
FAR_OUT = cs.Problem([1, 1], [[0.1, -0.7]], 0, 0, col_lower=[0, 1e15 / 3], col_upper=1e19)
OPEN_GAP = cs.Problem([1, -1], [[1, -1]], 0.1, col_lower=[0, 1e12], col_upper=1e19)

each_duration = pytest.mark.parametrize("lasting", [False, True], ids=["once", "lasting"])


def fail_each_in_solve(problem, options, prove, **failures):
    expected, proved = cs.solve(problem, **options), set()

    def check(solver, solution):
        solution = solution or solver.solve()
        assert solution.status == expected.status
        assert solution.objective == approx(expected.objective)
        vectors = solution.x, solution.row_duals, solution.dual_ray, solution.primal_ray
        bits = hash(tuple(None if vector is None else vector.tobytes() for vector in vectors))
        if bits not in proved:  # most trials end in the same answer, and rational arithmetic is slow
            prove(problem, solution)
            proved.add(bits)

    fail_each_allocation(lambda: cs.Solver(problem, **options), cs.Solver.solve, check, **failures)
    return expected


@each_duration
@pytest.mark.parametrize(
    ("problem", "options", "status"),
    [
        pytest.param(SPARSE, {"method": "dual", "presolve": False}, "optimal", id="dual"),
        pytest.param(SPARSE, {"method": "primal", "presolve": False}, "optimal", id="primal"),
        pytest.param(SPARSE, {"presolve": True}, "optimal", id="presolved"),
        pytest.param(DENSE, {}, "optimal", id="dense"),
        pytest.param(INFEASIBLE, {"presolve": True}, "infeasible", id="infeasible"),
        pytest.param(UNBOUNDED, {"presolve": True}, "unbounded", id="unbounded"),
    ],
)
def test_linear_programs(problem, options, status, lasting):
    assert fail_each_in_solve(problem, options, assert_proved, lasting=lasting).status == status


@pytest.mark.parametrize(
    "problem",
    [
        pytest.param(shapes.network(1), id="network"),
        pytest.param(shapes.least_deviations(500, 2), id="dualised"),
        pytest.param(shapes.side_by_side([models.sparse(15, 600), models.sparse(15, 600, 1)]), id="blocks"),
        pytest.param(models.sparse(150, 400), id="estimate"),
    ],
)
def test_detours_and_a_change_of_course(problem):
    assert fail_each_in_solve(problem, {"presolve": False}, assert_proved).status == "optimal"


def test_sifting():
    assert fail_each_in_solve(WIDE, {"presolve": False}, assert_proved).stats.refactorizations > 2


def test_the_search_for_a_nearer_point():
    problem = hard_models.make("tiny_entries", 874)
    assert fail_each_in_solve(problem, {}, assert_proved).status == "unbounded"


def test_the_remedies():
    def assert_no_point(problem, solution):
        assert solution.x is None

    assert fail_each_in_solve(EVERY_REMEDY, {}, assert_no_point).status == "numerical_error"
    assert fail_each_in_solve(OPEN_GAP, {}, assert_no_point).status == "numerical_error"
    assert fail_each_in_solve(FAR_OUT, {}, assert_proved).status == "optimal"


@pytest.mark.parametrize("seed", range(12))
def test_presolve_on_models_of_every_shape(seed):
    fail_each_in_solve(models.degenerate(seed, 30), {"presolve": True}, assert_proved)


def test_the_arrays_of_a_solution():
    fail_each_in_solve(models.sparse(10, 20), {}, assert_proved, python=True)


def test_a_race():
    fail_each_in_solve(models.sparse(10, 20), {"threads": 2}, assert_proved, lasting=True)


def assert_integer_answer(problem, solution):
    if solution.x is not None:
        integer_models.assert_integer_point(problem, solution)


@pytest.mark.parametrize(
    "problem",
    [
        pytest.param(integer_models.knapsacks(1, 3, 12), id="knapsacks"),
        pytest.param(integer_models.fixed_charge(0, 5, 14), id="fixed charge"),
        pytest.param(integer_models.partitioning(0, 10, 40), id="partitioning"),
        pytest.param(cs.Problem([1, 1], [[2, -2]], 1, 1, col_upper=9, integer=True), id="infeasible"),
        pytest.param(cs.Problem([-1, -1], [[2, -3]], 1, 1, integer=True), id="unbounded"),
        *(pytest.param(integer_models.mixed(seed), id=f"mixed {seed}") for seed in range(4)),
    ],
)
def test_branch_and_bound(problem):
    fail_each_in_solve(problem, {"gap": 0}, assert_integer_answer)


def test_branch_and_bound_from_a_partial_start():
    problem = integer_models.knapsacks(1, 3, 12)
    fail_each_in_solve(problem, {"gap": 0, "start": {0: 0, 1: 0}}, assert_integer_answer)


def fail_each_in_call(call, summarize):
    expected = summarize(call())

    def check(_, result):
        assert result is None or summarize(result) == expected

    fail_each_allocation(lambda: None, lambda _: call(), check, python=True)


def verdict(result):
    return result.status, result.objective


@pytest.mark.parametrize("seed", range(6))
def test_flows(seed):
    network = random_network(seed, 12, 40, unit=0.1, open_share=0.15 * (seed % 3))
    fail_each_in_call(lambda: methods.min_cost_flow(*network), verdict)


def test_dense_networks():
    cost = np.random.default_rng(0).random((90, 90))
    fail_each_in_call(lambda: methods.transport(np.ones(90), np.ones(90), cost), verdict)
    fail_each_in_call(lambda: methods.assignment(cost), verdict)


@pytest.mark.parametrize("longest_list", [5, 65536])
def test_the_knapsack(longest_list):
    weights = np.random.default_rng(0).uniform(1, 20, 14)
    fail_each_in_call(
        lambda: best_fillings(weights, weights, weights.sum() / 2, 0, np.inf, np.inf, longest_list),
        lambda result: (result[0].tolist(), result[1]),
    )


def test_ranging():
    problem = models.sparse(20, 40)
    solution = cs.solve(problem)
    fail_each_in_call(
        lambda: cs.ranging(problem, solution),
        lambda ranges: (ranges.cost_lower.tolist(), ranges.rhs_upper.tolist()),
    )
