import json
import pickle
from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import cysimplex as cs
from cysimplex.analysis._tracing.trace import MOST_VARIABLES, trace
from tests.support import models
from tests.support.textbook import CASES

GADGETS = CASES["gadgets"].problem
TEXTBOOK = {"presolve": False, "scale": False, "crash": False}


def moves(result):
    return [(step.entering, step.leaving, step.flipped) for step in result.steps]


def assert_steps_match_dense_algebra(problem, result):
    matrix = np.hstack([problem.A.toarray(), -np.eye(problem.num_rows)])
    costs = np.concatenate([problem.c, np.zeros(problem.num_rows)])
    for step in result.steps:
        basic = [result.variables.index(name) for name in step.basic]
        duals = np.linalg.solve(matrix[:, basic].T, costs[basic])
        assert_allclose(step.tableau, np.linalg.solve(matrix[:, basic], matrix), atol=1e-9)
        assert_allclose(step.reduced_costs, costs - duals @ matrix, atol=1e-9)
        assert_allclose(step.row_activity, problem.A @ step.x, atol=1e-9)
        assert step.objective == pytest.approx(problem.c @ step.x + problem.offset, abs=1e-9)
        if step.phase == "primal phase 2":
            assert step.infeasibility <= 1e-7
    for step, following in pairwise(result.steps):
        assert step.entering or step.flipped
        assert following.basic == tuple(step.entering if j == step.leaving else j for j in step.basic)


def test_blands_path():
    result = trace(CASES["bland-path"].problem, pricing="bland")
    assert_allclose([step.objective for step in result.steps], [0, 2, 11 / 3, 3.8, 5.6], atol=1e-12)


def test_dantzigs_rule_visits_every_vertex_of_the_klee_minty_cube():
    result = trace(CASES["klee-minty-10"].problem)
    assert result.solution.iterations == 1023
    assert len({step.basis for step in result.steps}) == len(result.steps) == 1024
    assert np.all(np.diff([step.objective for step in result.steps]) > 0)
    assert result.steps[-1].objective == 9765625
    assert result._repr_html_().count("<table>") == 50
    assert "Steps 25 to 998 are left out" in result._repr_html_()


@pytest.mark.parametrize("method", ["primal", "dual"])
@pytest.mark.parametrize("pricing", ["dantzig", "bland", "steepest-edge"])
@pytest.mark.parametrize("extras", [{}, {"scale": True, "crash": True}])
def test_a_trace_is_the_run_that_solve_makes(method, pricing, extras):
    options = {"method": method, "pricing": pricing, **extras}
    textbook = [case.problem for name, case in CASES.items() if name != "klee-minty-10"]
    for problem in [*textbook, *map(models.degenerate, range(20))]:
        result, solution = trace(problem, **options), cs.solve(problem, **TEXTBOOK | options)
        assert (result.solution.status, result.solution.basis) == (solution.status, solution.basis)
        assert len(result.steps) == solution.iterations + 1
        assert_steps_match_dense_algebra(problem, result)
        if solution.status == "optimal":
            prices = np.concatenate([solution.reduced_costs, solution.row_duals])
            assert_allclose(result.steps[-1].x, solution.x, atol=1e-9)
            assert_allclose(result.steps[-1].reduced_costs, prices, atol=1e-9)


def test_the_dual_simplex_starts_infeasible_and_worsens_the_objective():
    steps = trace(CASES["milk-and-bread"].problem, method="dual").steps
    assert {step.phase for step in steps} == {"dual phase 2"}
    assert (steps[0].leaving, steps[0].infeasibility, steps[-1].infeasibility) == ("R1", 22, 0)
    assert np.all(np.diff([step.objective for step in steps]) > 0)


def test_a_bound_flip_is_a_step():
    result = trace(cs.Problem([2, 1], [[1, 1]], row_upper=5, col_upper=[1, 9], maximize=True))
    assert moves(result) == [(None, None, ("C0",)), ("C1", "R0", ()), (None, None, ())]
    assert "C0 flips" in str(result)


def test_an_unbounded_model_ends_at_the_variable_that_nothing_blocks():
    result = trace(cs.Problem([2, 1], [[1, -1]], row_upper=1, maximize=True))
    assert result.solution.status == "unbounded"
    assert moves(result) == [("C0", "R0", ()), ("C1", None, ())]
    assert "nothing blocks C1" in str(result)


@pytest.mark.parametrize(("method", "phase"), [("primal", "primal phase 1"), ("dual", "dual phase 2")])
def test_an_infeasible_model_ends_with_a_violation(method, phase):
    result = trace(cs.Problem([1, 1], [[1, 1], [1, 1]], [2, None], [None, 1]), method=method)
    last = result.steps[-1]
    assert (result.solution.status, last.phase, last.infeasibility) == ("infeasible", phase, 1)
    assert ("nothing can replace R1" in str(result)) == (method == "dual")


def test_crossed_bounds_have_no_steps():
    result = trace(cs.Problem([1], [[1]], col_lower=2, col_upper=1))
    assert result.steps == ()
    assert str(result).startswith("infeasible: the bounds of column 0 cross")


def test_a_model_without_rows():
    result = trace(cs.Problem([-1], np.zeros((0, 1)), col_upper=3))
    assert [step.objective for step in result.steps] == [0, -3]
    assert "C0 flips" in str(result)


def test_a_starting_basis_a_limit_and_a_callback_are_honoured():
    cut = trace(GADGETS, iteration_limit=1)
    assert (cut.solution.status, len(cut.steps)) == ("iteration_limit", 2)
    assert moves(trace(GADGETS, basis=cut.solution.basis)) == moves(trace(GADGETS))[1:]
    stopped = trace(GADGETS, callback=lambda progress: progress.iteration == 1)
    assert (stopped.solution.status, moves(stopped)) == ("interrupted", moves(cut))


def test_text_marks_the_pivot():
    assert str(trace(GADGETS)).splitlines()[:7] == [
        "step 0, primal phase 2, objective 0: C0 enters, R2 leaves",
        "basic           C0  C1  R0  R1  R2  value",
        "R0              -1  -2   1   0   0      0",
        "R1              -1  -1   0   1   0      0",
        "R2            [-2]  -1   0   0   1      0",
        "reduced cost     5   4   0   0   0",
        "nonbasic at      0   0",
    ]


def test_names_are_escaped_and_told_apart():
    result = trace(cs.Problem([-1], [[1]], row_upper=1, row_names=["<i>"], col_names=["<i>"]))
    assert result.variables == ("<i>", "<i> (row)")
    assert "<i>" not in result._repr_html_()
    assert "&lt;i&gt; enters" in result._repr_html_()


def test_json_and_pickle():
    result = trace(GADGETS)
    data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert data == result.to_dict() == pickle.loads(pickle.dumps(result)).to_dict()
    assert data["steps"][-1]["basis"] == ["basic", "basic", "basic", "upper", "upper"]
    assert_array_equal(data["steps"][-1]["x"], [30, 40])


@pytest.mark.parametrize(
    ("problem", "options", "error", "message"),
    [
        (models.sparse(1, MOST_VARIABLES), {}, ValueError, "too large to trace"),
        (GADGETS, {"presolve": True}, ValueError, "presolve"),
        (GADGETS, {"threads": 2}, ValueError, "threads must be 1"),
        (GADGETS, {"prizing": "bland"}, TypeError, "'pricing'"),
        (cs.Problem([1], [[1]], integer=True), {}, ValueError, "relax=True"),
        ("afiro.mps", {}, TypeError, "must be a Problem"),
    ],
)
def test_bad_input(problem, options, error, message):
    with pytest.raises(error, match=message):
        trace(problem, **options)
