import copy
import logging
import pickle
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_feasible, assert_proved, assert_same_answer, dual_bound

PROBLEM = models.sparse(200, 500)
OPTIMUM = cs.solve(PROBLEM)
LONG = models.endless()
each_method = pytest.mark.parametrize("method", ["dual", "primal"])
each_presolve = pytest.mark.parametrize("presolve", [False, True])


@each_method
@each_presolve
@pytest.mark.parametrize(
    ("problem", "status", "objective"),
    [
        (cs.Problem([], np.zeros((0, 0)), offset=2), "optimal", 2),
        (cs.Problem([1, -1], None, col_lower=1, col_upper=3), "optimal", -2),
        (cs.Problem([1, -1], None), "unbounded", None),
        (cs.Problem([], np.zeros((2, 0)), -1, 1), "optimal", 0),
        (cs.Problem([], np.zeros((2, 0)), row_lower=[0, 1]), "infeasible", None),
        (cs.Problem([1, 0], np.zeros((2, 2)), row_upper=1, col_lower=[2, None]), "optimal", 2),
    ],
)
def test_empty_models(problem, status, objective, method, presolve):
    solution = cs.solve(problem, method=method, presolve=presolve)
    assert (solution.status, solution.objective) == (status, objective)
    assert_proved(problem, solution)


def test_crossed_bounds_are_named():
    column = cs.solve(cs.Problem(1, [[1, 1]], col_lower=[0, 2], col_upper=1, col_names=["a", "b"]))
    assert (column.status, column.dual_ray, column.x) == ("infeasible", None, None)
    assert "column 1 ('b')" in column.message
    assert "row 0" in cs.solve(cs.Problem(1, [[1, 1]], 2, 1)).message


def test_integer_columns_are_relaxed_only_on_request():
    problem = cs.Problem([21, 11], [[7, 4]], row_upper=13, maximize=True, integer=True)
    assert cs.solve(problem).objective == approx(33)
    assert cs.solve(problem, relax=True).objective == approx(39)


def test_only_a_problem_is_solved():
    with pytest.raises(TypeError, match="problem must be a Problem"):
        cs.solve("model.mps")


def test_the_same_seed_gives_the_same_bits():
    again = cs.solve(PROBLEM)
    assert again.iterations == OPTIMUM.iterations and np.array_equal(again.x, OPTIMUM.x)
    assert_same_answer(cs.solve(PROBLEM, seed=1), OPTIMUM)


def test_stats_add_up():
    stats = OPTIMUM.stats
    total = stats.dual_iterations + stats.primal_iterations + stats.interior_iterations
    assert total == OPTIMUM.iterations > stats.refactorizations > 0
    assert 0 < sum(stats.stage_seconds.values()) <= stats.seconds
    assert stats.residuals == approx({"primal": 0, "dual": 0, "gap": 0}, abs=1e-9)


@each_presolve
def test_a_solver_keeps_its_basis_and_leaves_old_solutions_alone(presolve):
    solver = cs.Solver(PROBLEM, presolve=presolve)
    assert solver.basis is None
    first = solver.solve()
    first.x[:] = 0
    second = solver.solve()
    assert (second.iterations, solver.basis) == (0, second.basis)
    assert second.x == approx(OPTIMUM.x) and not first.x.any()
    assert solver.solve().stats.refactorizations == 0


@each_method
def test_a_singular_basis_is_mended(method):
    problem = cs.Problem([1, 2, 1], [[1, 2, 1], [2, 4, 3]], row_lower=[2, 5])
    solution = cs.solve(problem, basis=cs.Basis([1, 1, 2], [2, 3]), method=method)
    assert_same_answer(solution, cs.solve(problem))


@each_method
def test_any_basis_leads_to_the_answer(method):
    for seed in range(300):
        problem, rng = models.degenerate(seed, 15), np.random.default_rng(seed)
        status = rng.choice([0, 2, 3], problem.num_cols + problem.num_rows)
        status[rng.permutation(len(status))[: problem.num_rows]] = cs.BasisStatus.basic
        solution = cs.solve(problem, method=method, basis=cs.Basis(*np.split(status, [problem.num_cols])))
        assert_proved(problem, solution)


def test_a_basis_of_another_size_is_refused():
    with pytest.raises(ValueError, match="basis has 1 rows and 1 columns"):
        cs.solve(PROBLEM, basis=cs.Basis([0], [1]))


@each_method
@each_presolve
def test_iteration_limits_count_from_each_call_and_the_solve_goes_on(method, presolve):
    solver = cs.Solver(PROBLEM, method=method, presolve=presolve, iteration_limit=40)
    for _ in range(50):
        solution = solver.solve()
        if solution.status != "iteration_limit":
            break
        assert solution.iterations == 40 and solution.row_duals is None
        if solution.x is not None:
            assert_feasible(PROBLEM, solution)
    assert_same_answer(solution, OPTIMUM)


def test_a_limit_met_at_the_optimum_does_not_hide_it():
    assert cs.solve(PROBLEM, iteration_limit=OPTIMUM.iterations).status == "optimal"


@each_method
@each_presolve
@pytest.mark.parametrize("seconds", [0, 0.05])
def test_the_time_limit_stops_a_long_solve(method, presolve, seconds):
    assert cs.solve(LONG, method=method, presolve=presolve, time_limit=seconds).status == "time_limit"


@each_presolve
@pytest.mark.parametrize("sense", [1, -1])
def test_the_objective_limit_stops_at_a_valid_bound(presolve, sense):
    p = PROBLEM
    problem = cs.Problem(sense * p.c, p.A, p.row_lower, p.row_upper, 0, p.col_upper, 7 * sense, sense < 0)
    optimum = OPTIMUM.objective + 7
    solver = cs.Solver(problem, presolve=presolve, method="dual")
    whole = cs.solve(problem, presolve=presolve, method="dual")
    stopped = solver.solve(objective_limit=sense * (optimum - 5))
    assert stopped.status == "objective_limit" and stopped.iterations < whole.iterations
    assert optimum - 5 < sense * stopped.objective <= optimum
    assert stopped.objective == approx(dual_bound(problem, stopped))
    assert solver.solve(objective_limit=sense * (optimum + 1)).objective == approx(sense * optimum)


def test_an_objective_limit_at_the_optimum_is_never_proved_out_of_reach():
    A = [[3, -1], [12, 1], [-9, -2]]
    tie = cs.Problem([-6, -3], A, [-8, -22, 11], [-8, None, 17], None, maximize=True)
    assert cs.solve(tie, objective_limit=6, method="dual").status == "optimal"
    for seed in range(1500):
        problem = models.degenerate(seed, 5)
        optimum = cs.solve(problem).objective
        if optimum is not None:
            assert cs.solve(problem, objective_limit=optimum, presolve=seed % 2 == 0).status == "optimal"


def test_a_callback_sees_progress_and_can_stop():
    seen = []
    solution = cs.solve(LONG, callback=lambda progress: seen.append(progress) or progress.iteration >= 200)
    assert (solution.status, solution.iterations) == ("interrupted", 200)
    assert [progress.iteration for progress in seen] == [0, 100, 200]
    assert "phase" in seen[0].phase and seen[0].primal_infeasibility > 0


def test_a_callbacks_exception_propagates_and_the_solver_survives():
    solver = cs.Solver(PROBLEM)
    with pytest.raises(ZeroDivisionError):
        solver.solve(callback=lambda progress: 1 / 0)
    with pytest.raises(RuntimeError, match="middle of a solve"):
        solver.solve(callback=lambda progress: solver.solve())
    assert_same_answer(solver.solve(), OPTIMUM)


def test_ctrl_c_raises_from_inside_the_engine():
    solver = cs.Solver(LONG)
    timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        solver.solve(time_limit=60)
    timer.join()
    assert solver.solve(iteration_limit=5).iterations == 5


def test_nothing_is_printed_unless_asked(capfd, caplog):
    caplog.set_level(logging.DEBUG)
    cs.solve(PROBLEM)
    assert capfd.readouterr() == ("", "") and not caplog.records
    cs.solve(PROBLEM, method="dual", verbose=True)
    assert "phase 2" in caplog.text and "optimal" in caplog.messages[-1]


def test_verbose_prints_without_a_logging_set_up_and_scipy_stays_unloaded():
    code = "import sys, cysimplex as cs\n"
    code += "cs.solve(cs.Problem(1, [[1]]), verbose=True); print('scipy' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout == "False\n" and "optimal" in done.stderr


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda item: pickle.loads(pickle.dumps(item))])
def test_a_solution_pickles_and_copies(duplicate):
    twin = duplicate(OPTIMUM)
    assert (twin.status, twin.basis, twin.stats) == (OPTIMUM.status, OPTIMUM.basis, OPTIMUM.stats)
    assert np.array_equal(twin.x, OPTIMUM.x)


def test_a_pickle_from_an_unknown_version_is_refused():
    with pytest.raises(ValueError, match="Solution pickled in format version 99"):
        cs.Solution.__new__(cs.Solution).__setstate__(OPTIMUM.__getstate__() | {"version": 99})
