"""Each method ends as the engine does, with a proof that the independent checker accepts."""

from collections import Counter
from functools import cache
from math import inf

import numpy as np
import pytest

import cysimplex as cs
from cysimplex import textbook
from tests.support import models
from tests.support.textbook import CASES, klee_minty

OPTIMIZERS = "primal_dual", "affine_scaling", "karmarkar", "path_following", "ellipsoid"
every_optimizer = pytest.mark.parametrize("name", OPTIMIZERS)
every_method = pytest.mark.parametrize("name", [*OPTIMIZERS, "ball_method"])


def random_model(seed):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 13 if seed % 10 < 4 else 7, 2)
    match seed % 4:
        case 0:
            return models.degenerate(seed, size=12)
        case 1:
            return models.around_a_point(rng, rng.normal(size=(m, n)))
        case 2:
            return cs.Problem(rng.normal(size=n), rng.normal(size=(m, n)), row_upper=rng.normal(1, 2, m))
    return models.rescaled(models.degenerate(seed), seed, decades=3)


@cache
def solved(seed):
    problem = random_model(seed)
    return problem, cs.solve(problem)


def assert_proved(problem, run):
    claim = {key: getattr(run, key) for key in ("x", "row_duals", "dual_ray", "primal_ray")}
    assert cs.analysis.verify(problem, **claim)


def assert_feasible(problem, x):
    values = np.r_[x, problem.A @ x]
    assert np.all(values >= np.r_[problem.col_lower, problem.row_lower] - 1e-7)
    assert np.all(values <= np.r_[problem.col_upper, problem.row_upper] + 1e-7)


def test_the_sample_has_every_status():
    counts = Counter(solved(seed)[1].status for seed in range(500))
    assert min(counts[status] for status in ("optimal", "infeasible", "unbounded")) >= 40


@every_optimizer
def test_500_models(name):
    for seed in range(500):
        problem, solution = solved(seed)
        run = getattr(textbook, name)(problem)
        assert run.status == solution.status, seed
        if solution.status == "optimal":
            assert run.objective == pytest.approx(solution.objective, rel=1e-6, abs=1e-9), seed
        assert run.path.shape == (run.iterations + 1, problem.num_cols)
        assert_proved(problem, run)


def test_the_ball_method_on_500_models():
    undecided = 0
    for seed in range(500):
        problem, solution = solved(seed)
        run = textbook.ball_method(problem, iteration_limit=5000)
        if run.status == "iteration_limit":
            undecided += 1
        elif solution.status == "infeasible":
            assert run.status == "infeasible", seed
            assert_proved(problem, run)
        else:
            assert run.status == "optimal", seed
            assert_feasible(problem, run.x)
    assert undecided <= 5


@every_optimizer
def test_worked_examples(name):
    for label, case in CASES.items():
        run = getattr(textbook, name)(case.problem)
        assert run.status == ("unbounded" if case.objective is None else "optimal"), label
        if case.objective is not None:
            assert run.objective == pytest.approx(case.objective, rel=1e-9), label


@every_optimizer
def test_klee_minty(name):
    assert getattr(textbook, name)(klee_minty(8)).x == pytest.approx([0] * 7 + [5**8])


AWKWARD = {
    "empty": (cs.Problem(), 0),
    "no rows": (cs.Problem([1, -2], None, col_lower=[-1, None], col_upper=[None, 3], offset=1), -6),
    "no rows, unbounded": (cs.Problem([1, 0], None, col_lower=None), "unbounded"),
    "no costs": (cs.Problem([0, 0], [[1, 1]], row_lower=3), 0),
    "all fixed": (cs.Problem([1, 2], [[1, 1]], row_upper=9, col_lower=[3, 4], col_upper=[3, 4]), 11),
    "dependent": (cs.Problem([1, 2], [[1, 1], [2, 2]], [1, 2], [1, 2]), 1),
    "inconsistent": (cs.Problem([1, 2], [[1, 1], [2, 2]], [1, 3], [1, 3], None), "infeasible"),
    "no interior": (cs.Problem([1, -1], [[1, 1], [1, 1]], [2, -inf], [inf, 2]), -2),
    "one point": (cs.Problem([-1, -1], [[1, 1]], row_upper=0), 0),
    "a line of optima": (cs.Problem([1, -1], [[1, -1]], row_lower=2, col_lower=None), 2),
    "a ray of optima": (cs.Problem([1, 0], [[1, 1]], row_lower=2), 0),
    "both infeasible": (cs.Problem([-1, -1], [[1, -1], [-1, 1]], row_lower=1), "infeasible"),
    "a line, but infeasible": (cs.Problem([1, 1], [[1, 0]], None, -1, [0, None]), "infeasible"),
    "an empty row fails": (cs.Problem([1], [[0]], 1, 2), "infeasible"),
    "crossed": (cs.Problem([1], [[1]], 2, 1), "infeasible"),
    "idle huge bounds": (cs.Problem([1, 2], [[1, 1], [1, -1]], [3, -inf], [inf, 1], -1e9, 1e9), 4),
    "tight huge bound": (cs.Problem([-1, 1], [[1, -2]], row_upper=1, col_upper=1e9), -500_000_000.5),
    "huge bounds hide nothing": (
        cs.Problem([1], [[1], [1]], [1.001, -1e9], [1e9, 1], -1e9, 1e9),
        "infeasible",
    ),
}


@every_method
@pytest.mark.parametrize("label", AWKWARD)
def test_awkward_models(name, label):
    problem, expected = AWKWARD[label]
    run = getattr(textbook, name)(problem)
    if name == "ball_method" and expected != "infeasible":
        assert run.status == "optimal"
        assert_feasible(problem, run.x)
    elif isinstance(expected, str):
        assert (run.status, run.objective) == (expected, None)
    else:
        assert run.objective == pytest.approx(expected, rel=1e-12, abs=1e-12)


@every_optimizer
@pytest.mark.parametrize(("length", "money"), [(1e-9, 1e-9), (1e9, 1e-9), (1e-9, 1e9), (1e9, 1e9)])
def test_huge_and_tiny_units(name, length, money):
    c, A, b = np.array([5, 4]) * money, [[1, 2], [1, 1], [2, 1]], np.array([120, 70, 100]) * length
    run = getattr(textbook, name)(cs.Problem(c, A, row_upper=b, maximize=True))
    assert run.x / length == pytest.approx([30, 40])
    assert run.row_duals / money == pytest.approx([0, 3, 1])
    assert (
        getattr(textbook, name)(cs.Problem(c, A, [b[0], b[1], 2 * b[2]], [inf, b[1], inf])).status
        == "infeasible"
    )
