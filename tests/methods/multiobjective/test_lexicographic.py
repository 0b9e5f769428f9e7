import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

import cysimplex as cs
from cysimplex.methods import lexicographic
from tests.support import integer_models, models
from tests.support.structured import highs, two_objectives, with_rows

SQUARE = cs.Problem(0, [[1, 1]], row_upper=6, col_upper=4, maximize=True)


def check_against_highs(seed, size=4):
    problem, objectives = two_objectives(seed, size)
    objectives = np.vstack([objectives, np.random.default_rng(seed).integers(-2, 3, problem.num_cols)])
    found, narrowed = lexicographic(problem, objectives), problem
    for level, cost in enumerate(objectives * (-1 if problem.maximize else 1)):
        status, best = highs(narrowed, cost)
        if status != "optimal":
            break
        assert cost @ found.x == approx(best, rel=1e-6, abs=1e-6), (seed, level)
        narrowed = with_rows(narrowed, cost, best + 1e-10)
    assert (found.status, found.levels) == (status, level + (status == "optimal")), seed
    assert (
        cs.verify(problem, dual_ray=found.dual_ray)
        if status == "infeasible"
        else cs.verify(problem, x=found.x)
    )
    if status == "unbounded":
        assert objectives[:level] @ found.primal_ray == approx(0) and cost @ found.primal_ray < 0
    return status


def test_random_models_of_every_status():
    assert {check_against_highs(seed) for seed in range(80)} == {"optimal", "infeasible", "unbounded"}


def test_integer_programs_agree_with_enumeration():
    for seed in range(80):
        problem = integer_models.enumerable(seed)
        objectives = np.random.default_rng(seed).integers(-1, 2, (3, problem.num_cols))
        values = (integer_models.feasible_points(problem) @ objectives.T).tolist()
        found = lexicographic(problem, objectives)
        assert found.status == ("optimal" if values else "infeasible")
        assert not values or found.points.tolist() == (max if problem.maximize else min)(values)


@pytest.mark.parametrize("unit", [1, 1e-14, 1e14])
def test_units_do_not_matter(unit):
    found = lexicographic(SQUARE, sp.csr_array([[unit, unit], [0, 1 / unit]]))
    assert found.x.tolist() == [2, 4] and found.points == approx([6 * unit, 4 / unit])
    assert pickle.loads(pickle.dumps(found)).levels == 2


def test_losses_and_senses():
    assert lexicographic(SQUARE, np.eye(2), absolute_loss=[1, 0]).points == approx([3, 3])
    assert lexicographic(SQUARE, np.eye(2), absolute_loss=[1, 0], relative_loss=[0.4, 0]).points == approx(
        [2.4, 3.6]
    )
    assert lexicographic(SQUARE, [[1, 1], [0, 1]], maximize=[True, False]).x.tolist() == [4, 2]


def test_limits_count_over_all_levels():
    problem = models.sparse(60, 120, boxed=1)
    objectives = [problem.c, np.ones(120)]
    limit = lexicographic(problem, objectives[:1]).iterations + 2
    found = lexicographic(problem, objectives, relative_loss=0.5, iteration_limit=limit)
    assert (found.status, found.levels, found.iterations) == ("iteration_limit", 1, limit)
    assert problem.c @ found.x == approx(highs(problem)[1])
    assert lexicographic(problem, objectives, time_limit=0).status == "time_limit"


@pytest.mark.parametrize(
    ("objectives", "options", "words"),
    [
        ([], {}, "objectives is empty"),
        ([[1, 2, 3]], {}, "objectives"),
        ([[1, np.nan]], {}, r"objectives\[0, 1\]"),
        (np.eye(2), {"maximize": [True]}, "maximize has 1 entries"),
        (np.eye(2), {"absolute_loss": -1}, "absolute_loss must not be negative"),
    ],
)
def test_bad_input(objectives, options, words):
    with pytest.raises(ValueError, match=words):
        lexicographic(SQUARE, objectives, **options)
