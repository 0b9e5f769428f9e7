"""Edits, each against the same edit on dense arrays and a solve from scratch."""

import copy
import pickle

import numpy as np
import pytest
import scipy.sparse as sp
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, precondition, rule
from numpy.testing import assert_array_equal
from pytest import approx

import cysimplex as cs
from tests.support import models
from tests.support.proofs import assert_basic, assert_proved, assert_same_answer
from tests.support.textbook import CASES

VECTORS = ("c", "row_lower", "row_upper", "col_lower", "col_upper")
seeds = st.integers(0, 2**32)


def assert_same_problem(problem, other):
    assert_array_equal(problem.A.toarray(), other.A.toarray())
    for name in (*VECTORS, "offset", "maximize", "integer", "row_names", "col_names"):
        assert_array_equal(getattr(problem, name), getattr(other, name))


def random_bounds(rng, count):
    return rng.choice([-np.inf, -6, -2, 0], count), rng.choice([np.inf, 6, 2, 0], count)


class EditedBesideArrays(RuleBasedStateMachine):
    @initialize(seed=seeds, scale=st.booleans(), pricing=st.sampled_from(["auto", "devex"]))
    def start(self, seed, scale, pricing):
        self.first = models.degenerate(seed, 14)
        self.solver = cs.Solver(self.first, scale=scale, pricing=pricing, presolve=seed % 2 == 0)
        self.A = self.first.A.toarray()
        self.v = {name: getattr(self.first, name).copy() for name in VECTORS}

    def pick(self, rng, axis):
        size = self.A.shape[axis]
        return rng.choice(size, rng.integers(min(size, 3) + 1), replace=False)

    @rule(seed=seeds)
    def set_costs(self, seed):
        rng = np.random.default_rng(seed)
        cols = self.pick(rng, 1)
        self.v["c"][cols] = rng.integers(-3, 4, len(cols))
        self.solver.set_costs(cols, self.v["c"][cols])

    @rule(seed=seeds, kind=st.sampled_from(["row", "col"]))
    def set_bounds(self, seed, kind):
        rng = np.random.default_rng(seed)
        lines = self.pick(rng, int(kind == "col"))
        self.v[f"{kind}_lower"][lines], self.v[f"{kind}_upper"][lines] = bounds = random_bounds(
            rng, len(lines)
        )
        getattr(self.solver, f"set_{kind}_bounds")(lines, *bounds)

    @precondition(lambda self: self.A.size)
    @rule(seed=seeds)
    def set_coefficient(self, seed):
        rng = np.random.default_rng(seed)
        i, j = rng.integers(self.A.shape)
        for value in rng.integers(-2, 3, rng.integers(1, 3)):
            self.A[i, j] = value
            self.solver.set_coefficient(i, j, value)

    @rule(seed=seeds, kind=st.sampled_from(["row", "col"]), form=st.sampled_from([np.array, sp.csr_array]))
    def add(self, seed, kind, form):
        rng, axis = np.random.default_rng(seed), int(kind == "col")
        count = rng.integers(4)
        shape = (self.A.shape[0], count) if axis else (count, self.A.shape[1])
        block, (lower, upper) = rng.choice([-2.0, 0, 0, 0, 1, 3], shape), random_bounds(rng, count)
        self.A = np.concatenate([self.A, block], axis)
        new = {f"{kind}_lower": lower, f"{kind}_upper": upper, "c": rng.integers(-3, 4, count * axis)}
        self.v |= {name: np.r_[self.v[name], values] for name, values in new.items()}
        if axis:
            self.solver.add_cols(new["c"], form(block), lower, upper)
        else:
            self.solver.add_rows(form(block), lower, upper)

    @rule(seed=seeds, kind=st.sampled_from(["row", "col"]))
    def delete(self, seed, kind):
        axis = int(kind == "col")
        lines = self.pick(np.random.default_rng(seed), axis)
        self.A = np.delete(self.A, lines, axis)
        for name in [f"{kind}_lower", f"{kind}_upper"] + ["c"] * axis:
            self.v[name] = np.delete(self.v[name], lines)
        getattr(self.solver, f"delete_{kind}s")(np.r_[lines, lines[:1]])

    @rule(pivots=st.integers(0, 2), method=st.sampled_from(["dual", "primal"]))
    def stop_early(self, pivots, method):
        assert self.solver.solve(iteration_limit=pivots, method=method).iterations <= pivots

    @rule()
    def check_factors(self):
        B = np.hstack([self.A, -np.eye(len(self.A))])[:, self.solver.basic_variables]
        assert B @ self.solver.solve_basis(1) == approx(np.ones(len(B)))

    @rule(method=st.sampled_from(["auto", "auto", "dual", "primal"]))
    def solve(self, method):
        problem = cs.Problem(A=self.A, offset=self.first.offset, maximize=self.first.maximize, **self.v)
        solution = self.solver.solve(method=method)
        assert_same_problem(self.solver.problem, problem)
        assert_proved(problem, solution)
        assert_same_answer(solution, cs.solve(problem))
        if solution.status == "optimal" and self.A.size:
            assert_basic(problem, solution)

    def teardown(self):
        if hasattr(self, "solver"):
            self.solve("auto")


TestEditedBesideArrays = EditedBesideArrays.TestCase
TestEditedBesideArrays.settings = settings(
    derandomize=True, database=None, deadline=None, max_examples=120, stateful_step_count=100
)


def gadgets():
    p = CASES["gadgets"].problem
    names = {"row_names": ["metal", "labour", "paint"], "col_names": ["widgets", "gizmos"]}
    solver = cs.Solver(cs.Problem(p.c, p.A, row_upper=p.row_upper, maximize=True, **names))
    solver.solve()
    return solver


def solved():
    solver = cs.Solver(models.sparse(200, 500), presolve=False)
    return solver, solver.solve()


def test_textbook_reoptimisations_by_name():
    solver = gadgets()
    solver.add_cols(8, [1, 2, 1], names=["deluxe"])
    assert solver.solve().x == approx(CASES["gadgets-new-column"].x)
    solver.delete_cols("deluxe")
    solver.add_rows([1, 0], None, 18)
    assert solver.solve().x == approx(CASES["gadgets-new-row"].x)
    assert solver.problem.row_names == ("metal", "labour", "paint", "R3")
    solver.delete_rows(["R3", 0])
    solver.set_row_bounds("paint", None, 110)
    solver.set_coefficient("labour", -1, 0.5)
    solver.set_costs(slice(None), [5, 1])
    solver.set_col_bounds([True, False], 0, 50)
    assert solver.solve().x == approx([50, 10])


def test_names_and_integrality_follow_their_columns():
    solver = cs.Solver(cs.Problem(1, np.ones((1, 3)), integer=[0, 1, 0]))
    solver.add_cols(1, [[1, 1]], integer=[0, 1], names=["C1", "z"])
    solver.delete_cols(0)
    assert solver.problem.col_names == ("C1_1", "C2", "C1", "z")
    assert solver.problem.integer.tolist() == [True, False, False, True]
    solver.delete_cols(["C1_1", "z"])
    assert solver.solve().status == "optimal"


@pytest.mark.parametrize(
    ("method", "arguments", "error", "message"),
    [
        ("set_costs", ([0, 2], 1), IndexError, "cols: there is no column 2"),
        ("set_costs", (np.arange(30), 1), IndexError, "no column 2"),
        ("set_costs", ([0, 1], [1, np.nan]), ValueError, r"values\[1\]"),
        ("set_costs", (0.0, 1), TypeError, "integer or a name"),
        ("set_col_bounds", ("gears", 0, 1), KeyError, "no column named 'gears'"),
        ("set_row_bounds", ([0, 1], 0, [1, 2, 3]), ValueError, "upper has 3 entries"),
        ("set_row_bounds", (np.ones(2, bool), 0, 1), ValueError, "mask"),
        ("set_coefficient", (0, 0, np.inf), ValueError, "value"),
        ("add_rows", ([[1, 2, 3]], 0, 1), ValueError, "3 columns, expected 2"),
        ("add_rows", (sp.csr_array([[1, np.nan]]), 0, 1), ValueError, "A"),
        ("add_rows", ([1, 2], np.inf, 1), ValueError, "lower"),
        ("add_cols", (1, [1, 2]), ValueError, "2 rows, expected 3"),
        ("add_cols", (1j, [1, 2, 3]), TypeError, "c"),
        ("delete_rows", ([0, 3],), IndexError, "no row 3"),
        ("delete_cols", (["widgets", "metal"],), KeyError, "'metal'"),
    ],
)
def test_a_failed_edit_changes_nothing(method, arguments, error, message):
    solver = gadgets()
    problem, basis = solver.problem, solver.basis
    with pytest.raises(error, match=message):
        getattr(solver, method)(*arguments)
    solver.set_costs([], [])  # so that the problem is read back from the engine
    assert_same_problem(solver.problem, problem)
    assert solver.basis == basis and solver.solve().iterations == 0


def test_a_repeated_name_is_refused():
    with pytest.raises(ValueError, match="named 'paint' already"):
        gadgets().add_rows([1, 1], 0, 1, names=["paint"])


def test_new_bounds_take_the_dual_simplex_on_the_kept_factors():
    solver, first = solved()
    j = first.x.argmax()
    solver.set_col_bounds(j, 0, 0.95 * first.x[j])
    stats = solver.solve().stats
    assert (stats.primal_iterations, stats.refactorizations, stats.presolved_size) == (0, 0, None)
    assert 0 < stats.dual_iterations < 20


@pytest.mark.parametrize("edit", ["cost", "column"])
def test_new_costs_and_columns_take_the_primal_simplex_on_the_kept_factors(edit):
    solver, first = solved()
    j = np.where(first.x == 0, first.reduced_costs, np.inf).argmin()
    cheaper = solver.problem.c[j] - 1.01 * first.reduced_costs[j]
    if edit == "cost":
        solver.set_costs(j, cheaper)
    else:
        solver.add_cols(cheaper, solver.problem.A[:, [j]])
    stats = solver.solve().stats
    assert (stats.dual_iterations, stats.refactorizations) == (0, 0) and 0 < stats.primal_iterations < 20


def test_new_costs_that_turn_many_boxed_columns_take_few_pivots():
    rng = np.random.default_rng(0)
    solver = cs.Solver(cs.Problem(rng.normal(size=2000), rng.normal(size=(5, 2000)), 0, 0, -1, 1))
    solver.solve()
    solver.set_objective(rng.normal(size=2000))
    by_primal, solution = solver.copy().solve(method="primal"), solver.solve()
    assert solution.iterations < 50 and by_primal.iterations > 500
    assert_proved(solver.problem, solution)


def test_a_few_rows_come_and_go_on_the_kept_factors():
    (solver, first), rng = solved(), np.random.default_rng(0)
    factorizations = 0
    for step in range(60):
        row = rng.random(500) * (rng.random(500) < 0.03)
        if step >= 3:
            solver.delete_rows(200 if step % 4 else rng.integers(solver.problem.num_rows))
        solver.add_rows(row, None, 0.98 * row @ first.x)
        solution = solver.solve()
        assert_proved(solver.problem, solution)
        assert_same_answer(solution, cs.solve(solver.problem))
        factorizations += solution.stats.refactorization_reasons["new basis"]
    assert factorizations < 10


@pytest.mark.parametrize("far", [3, 1e6, 1e15])
@pytest.mark.parametrize("count", [1, 64, 65, 300])
def test_bounds_that_go_far_and_come_back_leave_no_error(far, count):
    solver, first = solved()
    cols = np.flatnonzero(first.x == 0)[:count]
    solver.set_col_bounds(cols, -far, far)
    solver.solve(iteration_limit=0)
    solver.set_col_bounds(cols, 0, models.sparse(200, 500).col_upper[cols])
    again = solver.solve()
    assert_same_answer(again, first)
    assert again.x == approx(first.x, abs=1e-9)


def test_a_column_that_is_no_longer_fixed_is_priced_again():
    solver, first = solved()
    j = first.x.argmax()
    solver.set_col_bounds(j, 0.9 * first.x[j], 0.9 * first.x[j])
    assert solver.solve().objective > first.objective + 1e-6
    solver.set_col_bounds(j, 0.9 * first.x[j], None)
    assert_same_answer(solver.solve(), first)


def test_deleting_tight_rows_leaves_a_feasible_basis_that_is_no_worse():
    solver, first = solved()
    solver.delete_rows(np.flatnonzero(first.row_duals)[:4])
    assert np.count_nonzero(solver.basis.col_status != first.basis.col_status) <= 4
    assert solver.solve(iteration_limit=0).objective <= first.objective
    assert_same_answer(solver.solve(), cs.solve(solver.problem))


def test_deleting_basic_columns_leaves_a_dual_feasible_basis():
    solver, first = solved()
    solver.delete_cols(np.flatnonzero(first.basis.col_status == cs.BasisStatus.basic)[:4])
    phases = []
    warm = solver.solve(callback=lambda progress: phases.append(progress.phase))
    assert_same_answer(warm, cs.solve(solver.problem))
    assert set(phases) == {"dual phase 2"} and warm.stats.primal_iterations == 0


def test_an_edit_leaves_the_callers_problem_and_earlier_ones_alone():
    solver = gadgets()
    before = solver.problem
    solver.set_costs(0, 9)
    between = solver.problem
    solver.set_costs(0, 7)
    assert (before.c[0], between.c[0], solver.problem.c[0]) == (5, 9, 7)


def test_crossed_bounds_can_be_mended():
    solver = gadgets()
    solver.set_col_bounds("gizmos", 2, 1)
    assert "'gizmos'" in solver.solve().message
    solver.set_col_bounds("gizmos", 0, None)
    assert solver.solve().objective == approx(310)


@pytest.mark.parametrize(
    "duplicate", [cs.Solver.copy, copy.copy, copy.deepcopy, lambda solver: pickle.loads(pickle.dumps(solver))]
)
def test_a_copy_has_the_edits_the_basis_and_the_options_and_goes_its_own_way(duplicate):
    solver = cs.Solver(models.sparse(30, 60), iteration_limit=0)
    solver.add_rows(np.ones(60), None, 1000)
    objective = solver.solve(iteration_limit=None).objective
    twin = duplicate(solver)
    assert twin.solve().objective == approx(objective)
    twin.set_costs(slice(None), -solver.problem.c)
    assert twin.solve().status == "iteration_limit"
    assert solver.solve().objective == approx(objective)


def test_a_huge_deletion_gives_up_the_basis_rather_than_pivot_for_each_row():
    """In a chain of equations every solve is dense, so the pivots would take quadratic work."""
    m = 30_000
    chain = sp.diags_array([1.0, -1.0], offsets=[0, 1], shape=(m, m + 1))
    solver = cs.Solver(cs.Problem(1, chain, 0, 0, col_lower=np.arange(m + 1)))
    assert solver.solve().objective == m * (m + 1)
    solver.delete_rows(slice(1, None, 2))
    assert solver.basis is None
    assert solver.solve().objective == 2 * sum(range(1, m, 2)) + m
