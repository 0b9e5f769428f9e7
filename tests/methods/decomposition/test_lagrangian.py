from math import inf

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import LinearConstraint, milp

import cysimplex as cs
from cysimplex.methods import lagrangian
from tests.support import integer_models, models
from tests.support.inequalities import System
from tests.support.rational_simplex import true_answer
from tests.support.units import DISGUISES, in_units


def some_rows(problem, seed):
    return np.flatnonzero(np.random.default_rng([seed, 1]).random(problem.num_rows) < 0.6)


def pushed(problem, rows, y):
    """y'r, where r is the bound that each multiplier pushes against."""
    push = -y if problem.maximize else y
    return y @ np.where(push > 0, problem.row_lower[rows], np.where(push < 0, problem.row_upper[rows], 0))


def check_linear(seed, disguise):
    """The best bound of a linear program is its optimum."""
    problem = models.degenerate(seed, 6)
    (status, objective), rows = true_answer(problem), some_rows(problem, seed)
    given, _, money = in_units(problem, seed, disguise)
    found, sense = lagrangian(given, rows), -1 if problem.maximize else 1
    assert found.status == status, seed
    if status == "optimal":
        assert 0 <= sense * (objective - found.bound / money) + 1e-12 <= 1e-5, seed
        assert found.bound == sense * (sense * found.history).max()
    else:
        assert (found.bound, found.multipliers) == (sense * (inf if status == "infeasible" else -inf), None)


@pytest.mark.parametrize("disguise", DISGUISES)
def test_linear_programs_of_every_status_in_any_units(disguise):
    for seed in range(100):
        check_linear(seed, disguise)


def test_steps_in_a_box_take_over_if_the_quadratic_program_fails(monkeypatch):
    solve = cs.Solver.solve

    def fail_if_quadratic(solver, **options):
        return solve(solver, **options | ({} if solver.problem.Q is None else {"iteration_limit": 0}))

    monkeypatch.setattr(cs.Solver, "solve", fail_if_quadratic)
    for seed in range(60):
        check_linear(seed, "plain")
    # The first box is far too small to hold a multiplier that stops the ray along x.
    assert lagrangian(cs.Problem([-1e6, 1, 1], [[1, 1, 1]], 1, 1), [0]).bound == approx(-1e6)


def check_integer(seed):
    """The best bound is the optimum over the hull of the subproblem's points (Geoffrion 1974)."""
    p = integer_models.enumerable(seed)
    rows, sense = some_rows(p, seed), -1 if p.maximize else 1
    rest = System.of(p).with_rows(np.setdiff1d(np.arange(p.num_rows), rows))
    points, found = integer_models.feasible_points(rest.problem()), lagrangian(p, rows)
    costs, activities = points @ p.c + p.offset, p.A[rows] @ points.T
    limits = np.r_[p.row_lower[rows], 1], np.r_[p.row_upper[rows], 1]
    matrix = np.vstack([activities, np.ones(len(points))])
    hull = milp(sense * costs, constraints=LinearConstraint(matrix, *limits)) if len(points) else None
    if hull is None or hull.status == 2:
        assert found.status == "infeasible", seed
    elif found.status == "infeasible":
        assert not len(integer_models.feasible_points(p)), seed
    else:
        assert (found.status, found.bound) == ("optimal", approx(sense * hull.fun, rel=1e-6, abs=1e-5)), seed
        priced = sense * (costs - found.multipliers @ activities + pushed(p, rows, found.multipliers))
        assert 0 <= priced.min() - sense * found.bound + 1e-9 <= 1e-4, seed


def test_integer_programs():
    for seed in range(80):
        check_integer(seed)


def assignment_with_capacities():
    rng = np.random.default_rng(0)
    machines, jobs = 3, 12
    sizes = rng.integers(5, 26, (machines, jobs))
    loads = np.kron(np.eye(machines), np.ones(jobs)) * sizes.ravel()
    return cs.Problem(
        rng.integers(10, 51, machines * jobs),
        np.vstack([np.tile(np.eye(jobs), machines), loads]),
        np.r_[np.ones(jobs), np.full(machines, -inf)],
        np.r_[np.ones(jobs), 0.8 * sizes.sum(axis=1) // machines],
        col_upper=1,
        integer=True,
    )


def test_the_bound_beats_the_linear_relaxation():
    problem = assignment_with_capacities()
    found = lagrangian(problem, slice(12))
    assert cs.solve(problem, relax=True).objective + 1 < found.bound <= integer_models.highs_optimum(problem)
    again = lagrangian(problem, slice(12), multipliers=found.multipliers, iteration_limit=1)
    assert (again.iterations, again.bound) == (1, approx(found.bound))


def test_a_limit_still_gives_a_bound():
    problem = assignment_with_capacities()
    found = lagrangian(problem, slice(12), iteration_limit=3)
    assert (found.status, found.iterations) == ("iteration_limit", 3)
    assert (
        cs.solve(problem, relax=True).objective - 1e-6 <= found.bound <= integer_models.highs_optimum(problem)
    )
    assert lagrangian(problem, slice(12), time_limit=0).bound == -inf


def test_the_multipliers_are_signed_as_duals():
    names = ["metal", "labour", "paint"]
    problem = cs.Problem(
        [5, 4], [[1, 2], [1, 1], [2, 1]], None, [120, 70, 100], maximize=True, row_names=names
    )
    found = lagrangian(problem, ["paint", "labour"])
    assert (found.bound, found.multipliers) == (approx(310), approx([1, 3], abs=1e-5))
    known = lagrangian(problem, ["paint", "labour"], multipliers=[1, 3], objective=310)
    assert (known.iterations, known.message) == (1, "the bound has reached the known objective")


def test_a_quadratic_term():
    found = lagrangian(cs.Problem([0, 0], [[1, 1]], 2, col_lower=None, Q=2 * np.eye(2)), [0])
    assert (found.bound, found.multipliers) == (approx(2), approx([2], abs=1e-2))


def test_a_larger_linear_program():
    problem = models.sparse(60, 150)
    found = lagrangian(problem, slice(25))
    assert (found.status, found.bound) == ("optimal", approx(cs.solve(problem).objective, rel=1e-6))


def test_bad_input():
    problem = cs.Problem([1], [[1], [2]], 1, row_names=["a", "b"])
    with pytest.raises(ValueError, match=r"'a'.* more than once"):
        lagrangian(problem, ["a", 0])
    with pytest.raises(ValueError, match="multipliers has"):
        lagrangian(problem, ["a", "b"], multipliers=[1, 2, 3])
    with pytest.raises(TypeError, match="must be a Problem"):
        lagrangian(None, [0])
