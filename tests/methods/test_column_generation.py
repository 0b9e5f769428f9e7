import time
from itertools import count

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from cysimplex.methods import column_generation
from tests.support import models
from tests.support.structured import highs


def cover():
    return cs.Solver(cs.Problem([1, 1], np.eye(2), row_lower=1))


def check_against_highs(seed, by_ray):
    """The master starts with no columns, and pricing searches a list."""
    model = models.degenerate(seed)
    whole = cs.Problem(model.c, model.A, model.row_lower, model.row_upper, offset=3, maximize=model.maximize)
    A, sign = whole.A.toarray(), -1 if whole.maximize else 1
    solver = cs.Solver(whole)
    solver.delete_cols(slice(None))

    def best(gains, noise):
        j = np.argmax(gains - noise)
        return (whole.c[j], A[:, j]) if gains[j] > noise[j] else None

    def price(y):
        return best(sign * (y @ A - whole.c), 1e-9 + 1e-12 * abs(y) @ abs(A))

    def price_ray(y):
        return best(y @ A, np.full(A.shape[1], 1e-9))

    solution = column_generation(solver, price, price_ray=price_ray if by_ray else None)
    status, objective = highs(whole)
    if "pass price_ray" in solution.message:
        cone = cs.Problem(
            whole.c,
            A,
            *(np.where(np.isinf(b), b, 0) for b in (whole.row_lower, whole.row_upper)),
            maximize=whole.maximize,
        )
        assert not by_ray and highs(cone)[0] == "unbounded" and solution.status == "numerical_error"
        return status
    assert solution.status == status, (seed, solution.message)
    assert solution.objective == approx(objective) and cs.verify(solver.problem, solution)
    assert solution.dual_ray is None or cs.verify(whole, dual_ray=solution.dual_ray)
    return status


@pytest.mark.parametrize("by_ray", [False, True])
def test_random_models_of_every_status(by_ray):
    assert {check_against_highs(seed, by_ray) for seed in range(120)} == {
        "optimal",
        "infeasible",
        "unbounded",
    }


def test_columns_by_keyword():
    solver = cover()
    column = {"c": 1.5, "A": [1, 1], "names": ["both"]}
    solution = column_generation(solver, lambda y: column if y.sum() > 1.6 else None)
    assert solution.objective == 1.5 and solver.problem.col_names[-1] == "both"


@pytest.mark.parametrize("column", [(9, [1, 1]), (1.5, [1, 1]), (1, [1, 1], 0, 0.01), ([], np.zeros((2, 0)))])
def test_a_pricer_that_never_gives_up_proves_nothing(column):
    solver = cover()
    solution = column_generation(solver, lambda y: column)
    assert solution.status == "numerical_error" and "no new column that improves" in solution.message
    assert solver.problem.num_cols <= 4 and cs.verify(solver.problem, solution).claim == "feasible"


def test_a_useless_pricer_does_not_prove_infeasibility():
    solver = cs.Solver(cs.Problem([1], [[1], [0]], row_lower=1))
    assert column_generation(solver, lambda y: (5, [1, 0])).status == "numerical_error"


def test_a_gain_below_the_tolerance_is_optimal():
    solution = column_generation(cover(), lambda y: (2 - 1e-11, [1, 1]) if y.sum() > 2 - 1e-11 else None)
    assert solution.status == "optimal" and solution.objective == approx(2)


def test_limits_count_over_the_whole_call():
    def endless():
        costs = (-float(k) for k in count())
        return lambda y: (next(costs), [1])

    problem = cs.Problem([1], [[1]], 1, 1)
    stopped = column_generation(cs.Solver(problem), endless(), round_limit=5)
    assert (stopped.status, stopped.objective) == ("iteration_limit", -4)
    stopped = column_generation(cs.Solver(problem), endless(), iteration_limit=7)
    assert (stopped.status, stopped.iterations) == ("iteration_limit", 7)
    started = time.monotonic()
    assert column_generation(cs.Solver(problem, time_limit=0.05), endless()).status == "time_limit"
    assert time.monotonic() - started < 2


@pytest.mark.parametrize(
    ("answer", "error", "words"),
    [
        (3.0, TypeError, "pricing must return None"),
        ((1, [1, 1, 1]), ValueError, "pricing returned columns that cannot be added: A"),
        ({"c": 0, "A": [1, 1], "integer": True}, ValueError, "relax=True"),
    ],
)
def test_a_failed_call_takes_its_columns_back(answer, error, words):
    solver, answers = cover(), iter([(1, [1, 1]), answer])
    basis = solver.solve().basis
    with pytest.raises(error, match=words):
        column_generation(solver, lambda y: next(answers))
    assert solver.problem.num_cols == 2 and solver.basis == basis and solver.solve().objective == 2


def test_integer_columns_need_relax():
    problem = cs.Problem([1], [[2]], row_lower=1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        column_generation(cs.Solver(problem), lambda y: None)
    assert column_generation(cs.Solver(problem, relax=True), lambda y: None).objective == 0.5
    assert column_generation(cs.Solver(problem), lambda y: None, relax=True).objective == 0.5
