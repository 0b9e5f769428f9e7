"""Every method and pricing rule, on models with known answers and on degenerate ones."""

from collections import Counter

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_basic, assert_proved, assert_same_answer
from tests.support.textbook import CASES

PRICING_RULES = ["steepest-edge", "devex", "dantzig", "bland"]
PLAIN = {"method": "primal", "presolve": False, "scale": False, "crash": False}


@pytest.mark.parametrize("name", CASES)
def test_textbook_cases(name):
    case = CASES[name]
    variants = [
        {"method": method, "pricing": rule} for method in ("dual", "primal") for rule in PRICING_RULES
    ]
    for options in {}, {"presolve": True}, *variants:
        solution = cs.solve(case.problem, **options)
        assert_proved(case.problem, solution)
        assert solution.status == ("unbounded" if case.objective is None else "optimal")
        for field in case._fields[1:]:
            if getattr(case, field) is not None:
                assert getattr(solution, field) == approx(getattr(case, field), abs=1e-9)


def test_dantzigs_rule_visits_every_vertex_of_the_klee_minty_cube():
    assert cs.solve(CASES["klee-minty-10"].problem, pricing="dantzig", **PLAIN).iterations == 1023


def test_blands_rule_takes_the_textbook_path():
    problem = CASES["bland-path"].problem
    path = [cs.solve(problem, pricing="bland", iteration_limit=k, **PLAIN).objective for k in range(5)]
    assert path == approx([0, 2, 11 / 3, 3.8, 5.6])


@pytest.mark.parametrize(("size", "count"), [(5, 1500), (12, 1000), (60, 200)])
def test_degenerate_models_prove_the_same_status_by_both_methods(size, count):
    statuses = Counter()
    for seed in range(count):
        problem = models.degenerate(seed, size)
        options = {"pricing": PRICING_RULES[seed % 4], "scale": seed % 3 > 0, "crash": seed % 5 > 1}
        dual, primal = (cs.solve(problem, method=m, presolve=False, **options) for m in ("dual", "primal"))
        assert_same_answer(dual, primal)
        for solution in dual, primal:
            assert_proved(problem, solution)
            if solution.status == "optimal":
                assert_basic(problem, solution)
        statuses[dual.status] += 1
    assert min(statuses[status] for status in ("optimal", "infeasible", "unbounded")) > count / 30


@pytest.mark.parametrize("method", ["dual", "primal"])
@pytest.mark.parametrize("pricing", PRICING_RULES[:3])
def test_a_degenerate_assignment_problem_does_not_stall(method, pricing):
    n = 40
    A = np.vstack([np.kron(np.eye(n), np.ones(n)), np.kron(np.ones(n), np.eye(n))])
    cost = np.add.outer(np.arange(n), np.arange(n)) % 3
    solution = cs.solve(
        cs.Problem(cost.ravel(), A, 1, 1), method=method, pricing=pricing, iteration_limit=3000
    )
    assert (solution.status, solution.objective) == ("optimal", approx(0))


def test_the_ratio_test_passes_many_boxed_columns_in_one_pivot():
    problem = cs.Problem(np.arange(1, 1001), np.ones((1, 1000)), row_lower=600.5, col_upper=1)
    solution = cs.solve(problem, method="dual", presolve=False)
    assert (solution.iterations, solution.objective) == (1, approx(600 * 601 / 2 + 601 / 2))


def test_phase_1_passes_many_violated_rows_in_one_pivot():
    problem = cs.Problem([1], np.ones((500, 1)), row_lower=np.arange(1, 501))
    solution = cs.solve(problem, **PLAIN)
    assert (solution.iterations, solution.objective) == (1, 500)


def test_the_crash_solves_a_triangular_system_without_a_pivot():
    problem = cs.Problem(0, np.tril(np.ones((30, 30))), np.arange(30), np.arange(30))
    assert cs.solve(problem, **PLAIN).iterations > 0
    assert cs.solve(problem, **PLAIN | {"crash": True}).iterations == 0


def test_the_primal_crash_starts_nearer_to_feasibility_and_saves_pivots():
    pivots = {True: 0, False: 0}
    for seed in range(10):
        rng = np.random.default_rng(seed)
        problem = cs.Problem(1 + rng.random(400), abs(models.sparse(120, 400, seed, 2).A), rng.random(120))
        for crash in pivots:
            solution = cs.solve(problem, method="primal", presolve=False, crash=crash)
            assert_proved(problem, solution)
            pivots[crash] += solution.iterations
    assert pivots[True] < 0.85 * pivots[False]
