"""Models that are built line by line, by name."""

import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cysimplex as cs
from tests.support.contents import assert_same_problem


def workshop():
    solver = cs.Solver()
    assert solver.add_col("chair", cost=5) == 0
    assert solver.add_col("table", cost=4, upper=100) == 1
    assert solver.add_row({"chair": 1, "table": 2}, upper=120, name="wood") == 0
    solver.add_row({0: 1, 1: 1}, upper=70, name="labour")
    solver.add_row({"table": 1, -2: 2}, None, 100, name="paint")
    solver.set_objective(maximize=True)
    return solver


def test_an_empty_problem_is_solved():
    assert (cs.Problem().num_rows, cs.Problem().num_cols) == (0, 0)
    for solution in (cs.solve(cs.Problem()), cs.Solver().solve()):
        assert (solution.status, solution.objective, dict(solution.values)) == ("optimal", 0, {})


def test_a_model_built_by_name_is_the_one_given_as_matrices():
    expected = cs.Problem(
        *([5, 4], [[1, 2], [1, 1], [2, 1]], -np.inf, [120, 70, 100], 0, [np.inf, 100]),
        maximize=True,
        row_names=["wood", "labour", "paint"],
        col_names=["chair", "table"],
    )
    assert_same_problem(workshop().problem, expected)
    assert_same_problem(pickle.loads(pickle.dumps(workshop())).problem, expected)


@pytest.mark.parametrize("seed", range(10))
def test_rows_and_columns_in_any_order_give_the_dense_matrix(seed):
    rng = np.random.default_rng(seed)
    dense = rng.normal(size=(8, 9)) * 10.0 ** rng.integers(-30, 30, (8, 9)) * (rng.random((8, 9)) < 0.5)
    solver = cs.Solver()
    for is_row in rng.permutation([True] * 8 + [False] * 9):
        m, n = solver.num_rows, solver.num_cols
        if is_row:
            solver.add_row({f"x{j}": dense[m, j] for j in rng.permutation(n)}, name=f"r{m}")
        else:
            solver.add_col(f"x{n}", entries={i: dense[i, n] for i in rng.permutation(m)})
        if rng.random() < 0.3:
            solver.solve()
    assert (solver.problem.A.toarray() == dense).all()


def test_entries_take_any_kind_of_number_and_are_summed():
    solver = workshop()
    solver.add_row({"chair": Fraction(1, 2), 0: np.float32(1), "table": 10**30}, np.int8(3), 1e20)
    solver.add_row(pd.Series({"table": 7, "chair": 8}))
    solver.add_row({"chair": 1.0, 0: 2.0})
    assert solver.problem.A.toarray()[3:].tolist() == [[1.5, 1e30], [8, 7], [3, 0]]
    assert (solver.problem.row_lower[3], solver.problem.row_upper[3]) == (3, np.inf)
    assert solver.problem.row_names[3:] == ("R3", "R4", "R5")


@pytest.mark.parametrize(
    ("edit", "error", "message"),
    [
        (lambda s: s.add_row({"stool": 1}, name="new"), KeyError, "no column named 'stool'"),
        (lambda s: s.add_row({2: 1}), IndexError, "no column 2"),
        (lambda s: s.add_row({True: 1}), TypeError, "integer or a name"),
        (lambda s: s.add_row({"chair": np.nan}), ValueError, r"entries\['chair'\] is nan"),
        (lambda s: s.add_row({"chair": 1e308, 0: 1e308}), ValueError, "'chair' sum to more"),
        (lambda s: s.add_row({"chair": "1"}), TypeError, "real number"),
        (lambda s: s.add_row([1, 2]), TypeError, "must be a mapping"),
        (lambda s: s.add_row({}, np.inf), ValueError, "lower is inf"),
        (lambda s: s.add_row({}, name="wood"), ValueError, "named 'wood' already"),
        (lambda s: s.add_col("chair", integer=True), ValueError, "named 'chair' already"),
        (lambda s: s.add_col(5), TypeError, "name must be a string"),
        (lambda s: s.add_col("a", cost=np.inf), ValueError, "cost is inf"),
        (lambda s: s.add_col("a", integer=True, semicontinuous="no"), TypeError, "semicontinuous must be"),
        (lambda s: s.add_col("a", semicontinuous=True, entries={"glue": 1}), KeyError, "no row named 'glue'"),
        (lambda s: s.set_objective([1, 2, 3], maximize=False), ValueError, "costs has 3 entries"),
        (lambda s: s.set_objective([1, 2], offset=np.nan), ValueError, "offset is nan"),
        (lambda s: s.set_objective(maximize="min"), TypeError, "maximize must be"),
        (lambda s: s.set_integer(["chair", "stool"]), KeyError, "stool"),
        (lambda s: s.set_integer([0, 1], [1, 2]), ValueError, "True or False"),
        (lambda s: s.add_sos(1, ["chair", 0]), ValueError, "listed twice"),
        (lambda s: s.delete_sos(0), IndexError, "no set 0"),
    ],
)
def test_a_bad_edit_names_its_cause_and_changes_nothing(edit, error, message):
    solver = workshop()
    with pytest.raises(error, match=message):
        edit(solver)
    assert_same_problem(solver.problem, workshop().problem)
    assert solver.add_col("a") == 2 and not solver.problem.is_discrete


def test_the_objective_changes_on_a_warm_solver():
    solver = workshop()
    assert solver.solve().objective == 310
    solver.set_objective(offset=-10)
    again = solver.solve()
    assert (again.objective, again.iterations) == (300, 0)
    solver.set_objective(maximize=False)
    assert solver.solve().objective == -10
    solver.set_objective({"table": -1})
    solution = solver.solve()
    assert (solution.objective, solution.duals["wood"]) == (-70, -0.5)
    assert cs.verify(solver.problem, solution)
    solver.set_objective(pd.Series({"table": 0, "chair": 2}), maximize=True, offset=0)
    assert solver.solve().objective == 100


def test_a_quadratic_objective_keeps_its_sense():
    solver = cs.Solver(cs.Problem([-2], None, Q=[[2]]))
    with pytest.raises(ValueError, match="set_quadratic"):
        solver.set_objective(maximize=True)
    assert solver.solve().objective == approx(-1)
    solver.set_objective(offset=5)
    assert solver.solve().objective == approx(4)


def test_integrality_changes_both_ways():
    solver = cs.Solver(cs.Problem([21, 11], [[7, 4]], row_upper=13, maximize=True))
    solver.set_integer(slice(None))
    assert solver.solve().objective == 33
    solver.set_integer([0, 1], [True, False])
    assert solver.solve().objective == 37.5
    solver.set_integer(0, False)
    assert solver.solve().objective == 39 and solver.problem.integer is None
