"""A callback, a signal handler or an argument that reaches back into the Solver that is using it."""

import copy
import gc
import pickle
import signal
import threading
import weakref

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from tests.support import integer_models, models
from tests.support.contents import contents

LINEAR, INTEGER = models.sparse(60, 120), integer_models.knapsacks(0)
LONG = models.endless()

CALLS = (
    lambda solver: solver.solve(),
    lambda solver: solver.set_costs(0, 1),
    lambda solver: solver.set_col_bounds(0, 0, 1),
    lambda solver: solver.set_row_bounds(0, 0, 1),
    lambda solver: solver.set_coefficient(0, 0, 1),
    lambda solver: solver.add_rows([], [], []),
    lambda solver: solver.add_cols([], []),
    lambda solver: solver.delete_rows(0),
    lambda solver: solver.delete_cols(0),
    lambda solver: solver.basis,
    lambda solver: solver.basic_variables,
    lambda solver: solver.solve_basis(1),
    lambda solver: solver.tableau_row(0),
    lambda solver: solver.tableau_col(0),
    lambda solver: solver.pivot(0, 1),
    lambda solver: solver.__setstate__(cs.Solver(cs.Problem(1, [[1]])).__getstate__()),
    cs.Solver.copy,
    copy.deepcopy,
    pickle.dumps,
)

each_solve = pytest.mark.parametrize(
    ("problem", "options"),
    [(LINEAR, {"presolve": True}), (LINEAR, {"presolve": False}), (LINEAR, {"verbose": True}), (INTEGER, {})],
    ids=["presolved", "plain", "verbose", "integer"],
)


def assert_every_call_is_refused(solver):
    for call in CALLS:
        with pytest.raises(RuntimeError, match="middle of a solve"):
            call(solver)


@each_solve
def test_a_callback_is_refused_and_the_solve_goes_on(problem, options):
    solver, calls = cs.Solver(problem, **options), []
    solution = solver.solve(callback=lambda progress: calls.append(assert_every_call_is_refused(solver)))
    assert calls and solution.objective == approx(cs.solve(problem).objective)
    assert contents(solver.problem) == contents(problem)


@each_solve
def test_a_callback_may_drop_every_reference_and_solve_something_else(problem, options):
    held = [cs.Solver(copy.deepcopy(problem), **options)]
    solver = weakref.ref(held[0])

    def drop(progress):
        held.clear()
        gc.collect()
        cs.solve(LINEAR)

    assert held[0].solve(callback=drop).objective == approx(cs.solve(problem).objective)
    assert not held and solver() is None


def test_a_signal_handler_is_refused():
    solver, handled = cs.Solver(LONG), []
    timer = threading.Timer(0.01, signal.raise_signal, [signal.SIGINT])

    def handle(*_):
        handled.append(assert_every_call_is_refused(solver))
        solver.interrupt()

    previous = signal.signal(signal.SIGINT, handle)
    try:
        solution = solver.solve(callback=lambda progress: progress.iteration == 0 and timer.start())
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)
    assert handled and solution.status == "interrupted"
    assert solver.solve(iteration_limit=5).iterations == 5


def test_an_argument_is_refused_while_it_is_converted():
    solver = cs.Solver(LINEAR)

    class Meddler:
        def __array__(self, dtype=None, copy=None):
            assert_every_call_is_refused(solver)
            return np.array([7.0])

    solver.set_costs([119], Meddler())
    assert solver.problem.c[119] == 7
