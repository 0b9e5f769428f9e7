"""An edit that runs out of memory changes nothing, and leaves a Solver that gives the right answer."""

import pickle

import numpy as np
import pytest
from cysimplex._core.probes import WatchedAllocator
from pytest import approx

import cysimplex as cs
from cysimplex._core.bindings import native
from tests.support import models
from tests.support.allocation import fail_each_allocation
from tests.support.contents import contents, named
from tests.support.proofs import assert_proved

M, N, ADDED = 20, 40, 200  # enough are added for the tables of names and integers to be large objects
PLAIN = models.sparse(M, N)
NAMED = named(PLAIN, integer=np.arange(N) % 2)
NEW_ROWS, NEW_COLS = models.sparse(ADDED, N, 1).A.toarray(), models.sparse(M, ADDED, 2).A
NEW_NAMES = [f"new{k}" for k in range(ADDED)]

EDITS = {
    "set_costs": lambda solver: solver.set_costs(slice(9), 5),
    "set_col_bounds": lambda solver: solver.set_col_bounds(slice(9), 0, 2),
    "set_row_bounds": lambda solver: solver.set_row_bounds(slice(3), None, 9),
    "set_coefficient": lambda solver: solver.set_coefficient(1, 2, 0.5),
    "add_rows": lambda solver: solver.add_rows(NEW_ROWS, None, 4, names=NEW_NAMES),
    "add_cols": lambda solver: solver.add_cols(1, NEW_COLS, 0, 1, integer=True, names=NEW_NAMES),
    "add_row": lambda solver: solver.add_row({0: 1.0, 3: 2}, upper=4, name="new"),
    "add_col": lambda solver: solver.add_col("new", cost=1, upper=1, integer=True, entries={2: 1.5}),
    "delete_rows": lambda solver: solver.delete_rows(slice(0, M, 3)),
    "delete_cols": lambda solver: solver.delete_cols(slice(0, N, 3)),
}
each_edit = pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)


def new():
    return cs.Solver(PLAIN)


def solved():
    solver = cs.Solver(NAMED, presolve=False, relax=True)
    solver.solve()
    return solver


def with_waiting_edits():
    """It has a basis, but no factors."""
    solver = cs.Solver(NAMED, presolve=True, relax=True)
    solver.solve()
    for j in range(9):  # as many as there is room for at first
        solver.set_coefficient(0, j, 1.5)
    return solver


each_history = pytest.mark.parametrize("prepare", [new, solved, with_waiting_edits])


class Expected:
    """What a Solver holds and finds, when nothing has failed."""

    def __init__(self, solver):
        self.problem, self.solution = solver.problem, solver.solve(relax=True)

    def assert_met(self, solver):
        solver.set_costs([], [])  # so that the problem is read from the engine
        assert contents(solver.problem) == contents(self.problem)
        solution = solver.solve(relax=True)
        assert (solution.status, solution.objective) == (
            self.solution.status,
            approx(self.solution.objective),
        )
        assert_proved(self.problem, solution)


def edited(prepare, edit):
    solver = prepare()
    edit(solver)
    return solver


@each_history
@each_edit
def test_an_edit(prepare, edit):
    before, after = Expected(prepare()), Expected(edited(prepare, edit))

    def act(solver):
        edit(solver)
        return True

    def check(solver, is_done):
        if not is_done:
            before.assert_met(solver)
            edit(solver)
        after.assert_met(solver)

    fail_each_allocation(prepare, act, check, python=True)


@pytest.mark.parametrize("name", ["set_coefficient", "add_rows", "add_cols", "delete_rows", "delete_cols"])
def test_the_solve_after_an_edit(name):
    expected = Expected(edited(solved, EDITS[name]))

    def check(solver, solution):
        assert solution is None or solution.objective == approx(expected.solution.objective)
        expected.assert_met(solver)

    fail_each_allocation(lambda: edited(solved, EDITS[name]), cs.Solver.solve, check)


def pivot_all_over(solver):
    """Enough pivots for the factors to grow and to be renewed."""
    for entering in range(N):
        if entering not in solver.basic_variables:
            solver.pivot(entering, solver.basic_variables[abs(solver.tableau_col(entering)).argmax()])
    return solver.basis


READINGS = {
    "problem": lambda solver: contents(solver.problem),
    "copy": lambda solver: (contents((twin := solver.copy()).problem), twin.basis),
    "pickle": lambda solver: contents(pickle.loads(pickle.dumps(solver)).problem),
    "tableau_row": lambda solver: solver.tableau_row(solver.basic_variables.min()),
    "solve_basis": lambda solver: solver.solve_basis(1)[solver.basic_variables.argsort()],
    "pivot": pivot_all_over,
    "basis": lambda solver: solver.solve(basis=cs.Basis([0] * N, [1] * M)).status,
}


@pytest.mark.parametrize("read", READINGS.values(), ids=READINGS)
def test_copies_and_the_tableau(read):
    expected, reading = Expected(with_waiting_edits()), read(with_waiting_edits())
    if isinstance(reading, np.ndarray):
        reading = approx(reading)

    def check(solver, result):
        assert result is None or result == reading
        expected.assert_met(solver)

    fail_each_allocation(with_waiting_edits, read, check, python=read is not pivot_all_over)


def test_failed_edits_do_not_pile_up_blocks():
    solver = new()
    with WatchedAllocator() as allocator:
        for _ in range(3):
            allocator.fail(5)
            with pytest.raises(MemoryError):
                solver.set_costs(0, 1)
            assert allocator.live_blocks == 0


@each_edit
@pytest.mark.parametrize("is_late", [False, True], ids=["before", "after"])
def test_ctrl_c_beside_the_engines_edit_leaves_all_of_it_or_none(edit, is_late, monkeypatch):
    """Python handles a signal that came during a compiled call as soon as the call returns."""

    def interrupted(function):
        def call(*arguments):
            if is_late:
                function(*arguments)
            raise KeyboardInterrupt

        return call

    solver, expected = solved(), Expected(edited(solved, edit) if is_late else solved())
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        additions = "add_rows", "add_cols", "add_line"
        for name in ("set_costs", "set_bounds", "set_coefficient", *additions, "delete_lines"):
            patch.setattr(native, name, interrupted(getattr(native, name)))
        edit(solver)
    assert contents(solver.problem) == contents(expected.problem)
    expected.assert_met(solver)
