"""A detour leaves an optimal basis, and the solve that takes it behaves like any other."""

from collections import Counter

import numpy as np
import pytest
import scipy.sparse as sp
from cysimplex._core.probes import Start
from pytest import approx

import cysimplex as cs
from tests.support import models, shapes
from tests.support.proofs import assert_proved, assert_same_answer


def blocks(seed):
    parts = [models.sparse(60, 500, seed), shapes.network(seed), models.sparse(70, 450, seed + 1)]
    return shapes.side_by_side([*parts, models.degenerate(seed)], seed)


SHAPES = [shapes.network, shapes.tall, blocks]


def detour_basis(problem):
    start = Start(problem)
    return cs.Basis(*start.statuses()) if start.finds_detour() else None


@pytest.mark.parametrize(("make", "count"), list(zip(SHAPES, [120, 50, 25], strict=True)))
def test_every_status_is_proved_and_an_optimum_needs_no_further_pivot(make, count):
    seen, further = Counter(), []
    for seed in range(count):
        problem = make(seed)
        solution = cs.solve(problem, presolve=bool(seed % 2))
        assert_proved(problem, solution)
        assert_same_answer(solution, cs.solve(problem, method="dual"))
        seen[solution.status] += 1
        basis = detour_basis(problem)
        if solution.status == "optimal" and basis is not None:
            further.append(cs.solve(problem, basis=basis).iterations)
    assert seen.keys() == {"optimal", "infeasible", "unbounded"}
    assert len(further) > 0.5 * seen["optimal"]
    assert np.median(further) == 0 and np.mean(further) < 2


def test_residual_columns_add_no_rows_to_the_dual():
    problem = shapes.least_deviations(1000, 5)
    chosen, plain = cs.solve(problem), cs.solve(problem, method="dual")
    assert_proved(problem, chosen)
    assert chosen.iterations < 100 and plain.iterations > 900


def test_other_shapes_take_no_detour():
    odd_cycle = sp.eye_array(51) + sp.eye_array(51, k=1) + sp.eye_array(51, k=-50)
    with_gains = sp.eye_array(51) - 0.9 * sp.eye_array(51, k=1)
    for A in odd_cycle, with_gains:
        assert detour_basis(cs.Problem(np.ones(51), A, row_lower=1)) is None
    assert detour_basis(cs.Problem(np.ones(5), np.ones((600, 5)), row_lower=1, col_upper=1)) is None
    assert detour_basis(shapes.side_by_side([models.sparse(300, 900), models.sparse(20, 40)])) is None


def optimal_model(make):
    return next(p for p in map(make, range(20)) if cs.solve(p).status == "optimal" and detour_basis(p))


@pytest.mark.parametrize("make", SHAPES)
def test_an_iteration_limit_stops_a_detour_and_the_next_solve_goes_on(make):
    problem = optimal_model(make)
    solver = cs.Solver(problem, presolve=False)
    stopped = solver.solve(iteration_limit=3)
    assert (stopped.status, stopped.iterations) == ("iteration_limit", 3)
    assert_same_answer(solver.solve(iteration_limit=None), cs.solve(problem))


@pytest.mark.parametrize("make", SHAPES)
@pytest.mark.parametrize("decades", [3, 7])
def test_huge_and_tiny_costs_and_bounds(make, decades):
    p = optimal_model(make)
    expected = cs.solve(p).objective - p.offset
    for unit in 10.0**decades, 10.0**-3:
        bounds = (unit * b for b in (p.row_lower, p.row_upper, p.col_lower, p.col_upper))
        problem = cs.Problem(p.c / unit, p.A, *bounds, maximize=p.maximize)
        assert cs.solve(problem).objective == approx(expected, rel=1e-7)


def test_a_network_reports_its_progress_without_changing_its_path():
    problem, reports = optimal_model(lambda seed: shapes.network(seed, 1500, 6000)), []
    watched, plain = cs.solve(problem, callback=reports.append), cs.solve(problem)
    assert watched.iterations == plain.iterations and np.array_equal(watched.x, plain.x)
    assert reports[0].primal_infeasibility > reports[-1].primal_infeasibility
    assert reports[-1].objective == approx(plain.objective, rel=0.2)
    assert cs.solve(problem, callback=lambda progress: True).status == "interrupted"
