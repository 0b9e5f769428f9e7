"""What an integer solve returns, for each status and limit."""

import math
import threading

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import integer_models as models
from tests.support import public
from tests.support.integer_models import assert_integer_point
from tests.support.search_parts import all_but, search

KNAPSACK = cs.Problem([4, 5, 5, 2], [[33, 49, 51, 22]], row_upper=120, maximize=True, integer=True)
HARD = models.knapsacks(0, 12, 120)
MIPLIB = {"bell5": 8966406.492, "egout": 568.1007, "enigma": 0, "flugpl": 1201500, "gesa2": 25779856.37}
MIPLIB |= {"khb05250": 106940226, "lseu": 1120, "mod010": 6548, "p0548": 8691, "rgn": 82.19999924}


def test_the_textbook_knapsack():
    solution = cs.solve(KNAPSACK)
    assert (solution.status, solution.objective, solution.bound, solution.gap) == ("optimal", 13, 13, 0)
    assert solution.row_duals is solution.reduced_costs is solution.basis is None
    assert solution.nodes >= 1 and list(solution.stats.residuals) == ["primal"]


def test_the_textbook_case_where_rounding_fails():
    solution = cs.solve(cs.Problem([21, 11], [[7, 4]], row_upper=13, maximize=True, integer=True))
    assert (solution.objective, solution.x.tolist()) == (33, [0, 3])


def test_a_relaxation_has_no_bound_or_nodes():
    solution = cs.solve(KNAPSACK, relax=True)
    assert solution.objective == approx(4 * 120 / 33)
    assert (solution.bound, solution.gap, solution.nodes) == (None, None, 0)


@pytest.mark.parametrize("entry", public.entries("miplib3", only=MIPLIB))
def test_public_models(entry):
    p, optimum = public.read(entry), MIPLIB[entry.name]
    solution = cs.solve(p)
    assert_integer_point(p, solution)
    assert solution.status == "optimal" and solution.gap <= 1e-4
    assert solution.bound <= optimum * (1 + 1e-8) <= solution.objective * (1 + 2e-8)


@pytest.mark.parametrize("presolve", [True, False])
def test_an_infeasible_relaxation_gives_its_ray(presolve):
    p = cs.Problem([1, 1], [[1, 1], [1, 1]], [2, None], [None, 1], integer=True)
    solution = cs.solve(p, presolve=presolve)
    assert (solution.status, solution.bound) == ("infeasible", math.inf)
    assert solution.dual_ray == approx([1, -1])


@pytest.mark.parametrize(
    "p",
    [
        cs.Problem([1, 1], [[2, 4]], 7, 7, integer=True),
        cs.Problem([1], [[1]], col_lower=0.2, col_upper=0.8, integer=True),
        cs.Problem([0, 0, -1], [[2, -2, 0]], 1, 1, col_upper=[9, 9, None], integer=[1, 1, 0]),
        cs.Problem([1, 1], [[2, -2]], 1, 1, col_lower=None, integer=True),
    ],
    ids=["parity", "bounds", "unbounded relaxation", "free columns"],
)
def test_no_integer_point_in_a_feasible_relaxation(p):
    solution = cs.solve(p, node_limit=1000)
    assert solution.status == "infeasible" and "no integer point" in solution.message
    assert solution.x is solution.dual_ray is solution.objective is None


def test_crossed_bounds_are_named():
    solution = cs.solve(cs.Problem([1], [[1]], col_lower=2, col_upper=1, integer=True))
    assert solution.status == "infeasible" and "column 0 cross" in solution.message


def test_unbounded_has_an_integer_point_and_a_ray():
    p = cs.Problem([1, 1], [[2, -3]], 1, 1, maximize=True, integer=True)
    solution = cs.solve(p)
    assert (solution.status, solution.bound, solution.objective) == ("unbounded", math.inf, None)
    assert_integer_point(p, solution)
    assert solution.primal_ray == approx([1, 2 / 3])


def test_a_model_without_rows():
    p = cs.Problem([1, -1], np.zeros((0, 2)), col_lower=0.5, col_upper=3.5, integer=True)
    assert cs.solve(p).x.tolist() == cs.solve(p, presolve=False).x.tolist() == [1, 3]


@pytest.mark.parametrize(
    ("limit", "value"), [("node_limit", 50), ("iteration_limit", 3000), ("time_limit", 0.3)]
)
def test_a_limit_keeps_the_incumbent_and_the_bound(limit, value):
    solution = cs.solve(HARD, gap=0, **{limit: value})
    assert solution.status == limit
    assert_integer_point(HARD, solution)
    assert solution.objective < solution.bound <= cs.solve(HARD, relax=True).objective + 1e-6
    assert solution.gap == approx(solution.bound / solution.objective - 1)
    assert {"node_limit": solution.nodes, "iteration_limit": solution.iterations}.get(limit, value) == value


def test_the_bound_holds_wherever_the_search_is_stopped():
    p = models.knapsacks(5, 5, 30)
    whole = cs.solve(p, gap=0)
    for pivots in np.unique(np.geomspace(1, whole.iterations, 80).astype(int)):
        solution = cs.solve(p, gap=0, iteration_limit=int(pivots))
        assert solution.bound >= whole.objective - 1e-7
        assert solution.objective is None or solution.objective <= whole.objective + 1e-7


def test_a_limit_before_any_point():
    solution = cs.solve(HARD, time_limit=0)
    assert (solution.status, solution.x, solution.bound, solution.gap) == ("time_limit", None, math.inf, None)


def test_a_wide_gap_ends_the_search_early():
    solution = cs.solve(HARD, gap=0.03)
    assert solution.status == "optimal" and 0 < solution.gap <= 0.03


@pytest.mark.parametrize(("limit", "status"), [(12, "optimal"), (13, "optimal"), (13.5, "objective_limit")])
def test_the_objective_limit_is_a_cutoff(limit, status):
    solution = cs.solve(KNAPSACK, objective_limit=limit)
    assert (solution.status, solution.objective) == (status, 13 if status == "optimal" else None)
    assert solution.bound == approx(max(limit, 13), rel=1e-6)


def test_the_callback_sees_both_bounds_close_and_can_stop():
    seen = []
    parts = all_but("jump")  # which would find a point before the first report
    solution = search(HARD, parts, callback=lambda progress: seen.append(progress) or progress.nodes > 200)
    assert solution.status == "interrupted" and {progress.phase for progress in seen} == {"branch and bound"}
    objectives, bounds = [p.objective for p in seen], [p.bound for p in seen]
    assert objectives == approx(sorted(objectives)) and bounds == sorted(bounds, reverse=True)
    assert objectives[0] == -math.inf and objectives[-1] == solution.objective


def test_another_thread_can_interrupt():
    solver, started = cs.Solver(HARD, gap=0), threading.Event()
    thread = threading.Thread(target=lambda: started.wait() and solver.interrupt())
    thread.start()
    assert solver.solve(callback=lambda _: started.set()).status == "interrupted"
    thread.join()


def test_a_solver_alternates_between_edits_integers_and_the_relaxation():
    solver = cs.Solver(KNAPSACK)
    relaxed = solver.solve(relax=True)
    assert solver.solve().objective == 13
    assert solver.solve(relax=True).iterations == 0 and solver.basis == relaxed.basis
    solver.add_cols([3], [[20]], upper=2, integer=True)
    solver.set_row_bounds(0, None, 75)
    assert solver.solve().x.tolist() == [1, 0, 0, 0, 2]
    solver.delete_cols(0)
    assert solver.solve().objective == 8


@pytest.mark.parametrize("option", [{"gap": -1}, {"gap": math.nan}, {"node_limit": 0}])
def test_bad_options_are_named(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        cs.solve(KNAPSACK, **option)
