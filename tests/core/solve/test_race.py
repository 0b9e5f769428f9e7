"""With two threads, two methods race."""

import os
import threading
import time

import pytest

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_proved, assert_same_answer

PROBLEM = models.sparse(200, 500)
LONG = models.endless()
counts_threads = pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="counts threads in /proc")


def system_threads():
    return set(os.listdir("/proc/self/task"))


def wait_for_threads_to_end(others):
    """A thread can stay listed for a moment after it has been joined."""
    deadline = time.monotonic() + 30
    while system_threads() - others:
        assert time.monotonic() < deadline, "a thread was left running"
        time.sleep(0.001)


def test_a_race_proves_its_answer_and_the_next_solve_goes_on_from_it():
    for seed in range(100):
        problem = models.degenerate(seed, 40)
        solver = cs.Solver(problem, threads=2)
        first = solver.solve()
        assert_proved(problem, first)
        assert_same_answer(solver.solve(), first)


@counts_threads
def test_a_time_limit_ends_both_threads():
    others = system_threads()
    assert cs.solve(LONG, threads=2, time_limit=0.05).status == "time_limit"
    wait_for_threads_to_end(others)


@counts_threads
@pytest.mark.parametrize("presolve", [True, False])
def test_a_rival_that_wins_hands_over_its_answer_counts_and_basis(presolve):
    others, solver = system_threads(), cs.Solver(PROBLEM, method="simplex", threads=2, presolve=presolve)
    alone = cs.solve(PROBLEM, method="primal", presolve=presolve)
    solution = solver.solve(callback=lambda progress: wait_for_threads_to_end(others))
    assert solution.x.tobytes() == alone.x.tobytes()
    assert solution.stats.primal_iterations == alone.stats.primal_iterations > 0
    assert solution.stats.residuals == alone.stats.residuals
    assert solver.solve().iterations == 0
    solver.set_costs(slice(None), PROBLEM.c[::-1])
    assert_proved(solver.problem, solver.solve())


@counts_threads
def test_under_auto_the_rival_changes_to_the_interior_point():
    others, solver = system_threads(), cs.Solver(PROBLEM, threads=2)
    solution = solver.solve(callback=lambda progress: wait_for_threads_to_end(others))
    assert_proved(PROBLEM, solution)
    assert solution.stats.interior_iterations > 0 == solution.stats.dual_iterations
    assert solver.solve().iterations == 0


def test_the_method_that_needs_fewer_iterations_wins_under_a_limit():
    for seed in range(30):
        problem = models.degenerate(seed, 40)
        limit = min(cs.solve(problem, method=method).iterations for method in ("dual", "primal"))
        if cs.solve(problem).status == "optimal":
            assert cs.solve(problem, threads=2, iteration_limit=limit).status == "optimal"


@counts_threads
def test_an_interrupt_ends_both_threads():
    solver, others = cs.Solver(LONG, threads=2), system_threads()
    timer = threading.Timer(0.05, solver.interrupt)
    timer.start()
    assert solver.solve().status == "interrupted"
    timer.join()
    wait_for_threads_to_end(others)


@counts_threads
def test_an_error_in_the_callback_ends_the_rival():
    others = system_threads()
    with pytest.raises(ZeroDivisionError):
        cs.solve(LONG, threads=2, callback=lambda progress: 1 / 0)
    wait_for_threads_to_end(others)
