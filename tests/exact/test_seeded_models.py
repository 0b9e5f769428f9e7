"""Every answer is checked with fractions.Fraction alone."""

import random
from collections import Counter

import numpy as np
import pytest

import cysimplex as cs
from cysimplex._exact import stages
from cysimplex._exact.answer import Answer
from cysimplex._exact.vertex import Vertex
from tests.support import exact_models
from tests.support.exact_models import assert_exactly_proved


@pytest.mark.parametrize("first", range(0, 10_000, 1000))
def test_ten_thousand_models(first):
    counts = Counter()
    for seed in range(first, first + 1000):
        data = exact_models.seeded(seed)
        solution = cs.solve_exact(data.problem())
        try:
            assert_exactly_proved(data, solution)
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise
        counts.update([solution.status, *["refined"] * bool(solution.refinements)])
    assert min(counts[kind] for kind in ("optimal", "infeasible", "unbounded", "refined")) > 50


def test_binary_values_are_another_model():
    differing = 0
    for seed in range(200):
        data = exact_models.decimals(random.Random(seed))
        solution = cs.solve_exact(data.problem(), binary=True)
        assert_exactly_proved(data, solution, binary=True)
        differing += solution.status != cs.solve_exact(data.problem()).status
    assert differing > 5


def test_a_hilbert_matrix_of_order_30():
    solution = cs.solve_exact(exact_models.hilbert(30, random.Random(0)).problem())
    assert solution.x == solution.row_duals == (1,) * 30


def test_a_klee_minty_cube_with_bounds_beyond_1e20():
    assert cs.solve_exact(exact_models.klee_minty(30).problem()).objective == 100**29


def test_a_model_that_is_infeasible_by_1e_minus_30():
    problem = exact_models.barely_infeasible(random.Random(0)).problem()
    assert cs.solve(problem).status != "infeasible" == cs.solve_exact(problem).status


@pytest.mark.parametrize("stall", [0, 10], ids=["Bland's rule", "largest violation"])
def test_exact_pivots_alone_reach_a_proof_from_any_basis(stall, monkeypatch):
    rng = np.random.default_rng(0)

    def give_up(model, hint, control):
        return Answer(
            cs.Status.numerical_error, Vertex.near(model, rng.permutation(hint.basis), control.poll)
        )

    monkeypatch.setattr(stages, "refine", give_up)
    monkeypatch.setattr(
        stages, "seek_feasibility", lambda vertex, _: Answer(cs.Status.numerical_error, vertex)
    )
    monkeypatch.setattr("cysimplex._exact.pivots._STALL", stall)
    pivots = 0
    for seed in range(2, 400):
        data = exact_models.seeded(seed)
        solution = cs.solve_exact(data.problem())
        assert_exactly_proved(data, solution)
        pivots += solution.exact_pivots
    assert pivots > 400
