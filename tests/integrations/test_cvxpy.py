import dataclasses

import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests import solver_test_helpers, test_mip_vars

import cysimplex as cs
from cysimplex.integrations.cvxpy import CySimplex
from tests.support.adapters import check_missing_library_names_its_extra, knapsack_data, random_data

STANDARD_TESTS = [
    name for name in vars(solver_test_helpers.StandardTestLPs) if name.startswith(("test_lp", "test_mi_lp"))
]


def random_problem(c, A, b, sense=cp.Minimize, offset=7, upper=2):
    x = cp.Variable(c.shape, bounds=[-1, upper])
    rows = [A[:3] @ x <= b[:3] + 1, A[3:6] @ x == b[3:6], A[6:] @ x >= b[6:] - 1]
    return cp.Problem(sense(c @ x + offset), rows)


def answer(problem):
    duals = [row.dual_value for row in problem.constraints]
    return np.hstack([problem.value, problem.solution.opt_val, problem.variables()[0].value, *duals])


def answer_of_highs(problem):
    problem.solve(solver=cp.HIGHS)
    return pytest.approx(answer(problem), abs=1e-8)


@pytest.mark.parametrize("name", sorted(set(STANDARD_TESTS) - {"test_lp_7"}))
def test_standard_lps(name):
    helper = getattr(solver_test_helpers.StandardTestLPs, name)(solver=CySimplex())
    assert helper.prob.solver_stats.solver_name == "CYSIMPLEX"


@pytest.mark.parametrize("name", ["test_lp_ineq_constraints", "test_lp_eq_constraints"])
def test_standard_infeasible_lps(name):
    getattr(solver_test_helpers.StandardTestInfeasibleProblems, name)(solver=CySimplex())


@pytest.mark.parametrize("name", ["bool_prob", "int_prob"])
def test_standard_integer_variables(name):
    case = test_mip_vars.TestMIPVariable()
    case.setUp()
    getattr(case, name)(CySimplex())


def test_standard_ill_posed_lp():
    # CVXPY's own test_lp_7 runs this only where the SDPA solver is installed.
    helper = solver_test_helpers.lp_7()
    helper.solve(CySimplex())
    helper.verify_objective(places=4)
    assert helper.prob.status == cp.OPTIMAL


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("sense", [cp.Minimize, cp.Maximize])
def test_optimum_matches_highs(seed, sense):
    problem = random_problem(*random_data(seed), sense)
    problem.solve(solver=CySimplex())
    assert answer(problem) == answer_of_highs(problem)


@pytest.mark.parametrize("changed", ["c", "A", "b", "offset", "upper"])
def test_warm_start_after_a_parameter_changes(changed):
    data = dict(zip("cAb", random_data(0), strict=True), offset=7.0, upper=2.0)
    parameter = cp.Parameter(np.shape(data[changed]), value=data[changed])
    problem = random_problem(**data | {changed: parameter})
    problem.solve(solver=CySimplex())
    assert problem.solver_stats.num_iters > 0

    parameter.value = data[changed] = data[changed] * 1.0001
    problem.solve(solver=CySimplex())
    assert problem.solver_stats.num_iters == 0
    assert answer(problem) == answer_of_highs(random_problem(**data))

    parameter.value = data[changed] = data[changed] / 2 + 0.1
    problem.solve(solver=CySimplex())
    assert answer(problem) == answer_of_highs(random_problem(**data))

    problem.solve(solver=CySimplex(), warm_start=False)
    assert problem.solver_stats.num_iters > 0


def test_infeasible_problem_has_a_certificate():
    x = cp.Variable(2)
    problem = cp.Problem(cp.Maximize(x[0]), [cp.sum(x) >= 2, 2 * cp.sum(x) <= 1])
    assert problem.solve(solver=CySimplex()) == -np.inf
    assert [row.dual_value for row in problem.constraints] == pytest.approx([1, 0.5])


def test_problem_without_rows():
    x = cp.Variable(2, bounds=[1, None])
    assert cp.Problem(cp.Minimize(cp.sum(x)), []).solve(solver=CySimplex()) == 2
    assert cp.Problem(cp.Maximize(cp.sum(x)), []).solve(solver=CySimplex()) == np.inf


@pytest.mark.parametrize("limit", ["time_limit", "iteration_limit"])
def test_limit_holds_for_one_call(limit):
    problem = random_problem(*random_data(0))
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=CySimplex(), **{limit: 0})
    assert (problem.status, problem.solver_stats.extra_stats.status) == (cp.USER_LIMIT, limit)
    assert np.isnan(problem.value)
    problem.solve(solver=CySimplex())
    assert problem.status == cp.OPTIMAL


@pytest.mark.parametrize("attribute", ["nonneg", "symmetric", "diag"])
def test_limit_without_a_point_passes_through_variable_attributes(attribute):
    X = cp.Variable((2, 2), **{attribute: True})
    problem = cp.Problem(cp.Minimize(cp.sum(X)), [np.eye(2) <= X, cp.trace(X) >= 3])
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=CySimplex(presolve=False, iteration_limit=0))
    assert problem.status == cp.USER_LIMIT


def test_options_follow_the_solver_object():
    problem = random_problem(*random_data(0))
    for method in "primal", "dual":
        problem.solve(solver=CySimplex(method=method), warm_start=False, use_quad_obj=False)
        stats = problem.solver_stats.extra_stats.stats
        assert (stats.dual_iterations > 0) == (method == "dual")


def test_numerical_error_raises(monkeypatch):
    solve = cs.Solver.solve
    failure = cs.Status.numerical_error
    monkeypatch.setattr(
        cs.Solver, "solve", lambda self, **_: dataclasses.replace(solve(self), status=failure)
    )
    with pytest.raises(cp.SolverError, match="CYSIMPLEX"):
        random_problem(*random_data(0)).solve(solver=CySimplex())


@pytest.mark.parametrize(("kind", "relaxed"), [("integer", [0.5, 3]), ("boolean", [0.5, 1])])
def test_integers_are_relaxed_only_on_request(kind, relaxed):
    x = cp.Variable(2, **{kind: True})
    problem = cp.Problem(cp.Maximize(cp.sum(x)), [x <= [0.5, 3]])
    problem.solve(solver=CySimplex(), relax=True)
    assert x.value == pytest.approx(relaxed)
    problem.solve(solver=CySimplex())
    assert x.value == pytest.approx(np.floor(relaxed))


def test_knapsack_through_a_limit_and_a_change():
    values, weights, capacities = knapsack_data()
    x, room = cp.Variable(len(values), boolean=True), cp.Parameter(len(capacities), value=capacities)
    problem = cp.Problem(cp.Maximize(values @ x + 7), [weights @ x <= room])
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=CySimplex(), node_limit=1)
    assert problem.status == cp.USER_LIMIT
    assert set(x.value) == {0, 1} and problem.constraints[0].value()
    assert problem.constraints[0].dual_value is None
    for room.value in capacities, capacities - 40:
        ours = problem.solve(solver=CySimplex(), gap=0)
        reference = cp.Problem(problem.objective, problem.constraints)
        assert ours == pytest.approx(reference.solve(solver=cp.HIGHS, mip_rel_gap=0))


@pytest.mark.filterwarnings("ignore:Solution may be inaccurate")
@pytest.mark.parametrize("attributes", [{"boolean": True}, {"integer": True, "bounds": [0, 1]}])
def test_a_search_starts_from_the_last_point_or_from_given_values(attributes):
    values, weights, capacities = knapsack_data()
    x, spare = cp.Variable(len(values), **attributes), cp.Variable(len(capacities), nonneg=True)

    def knapsack():
        return cp.Problem(cp.Maximize(values @ x), [spare + weights @ x == capacities])

    problem = knapsack()
    best = problem.solve(solver=CySimplex(), gap=0)
    chosen = x.value
    x.value = spare.value = None
    assert problem.solve(solver=CySimplex(), node_limit=1) == best
    assert problem.solve(solver=CySimplex(), node_limit=1, warm_start=False) < best
    x.value, spare.value = chosen, None
    assert knapsack().solve(solver=CySimplex(), node_limit=1) == best


def test_a_start_that_does_not_fit_warns_only_if_verbose():
    x = cp.Variable(2, integer=True)
    x.value = [9, 9]
    assert cp.Problem(cp.Maximize(cp.sum(x)), [x <= 1.5]).solve(solver=CySimplex()) == 2
    x.value = [9, 9]
    with pytest.warns(cs.StartWarning, match="violates"):
        assert cp.Problem(cp.Maximize(cp.sum(x)), [x <= 1.5]).solve(solver=CySimplex(verbose=True)) == 2


def test_matrix_with_some_integer_entries():
    X = cp.Variable((2, 2), integer=([0], [1]))  # the rows, and the columns
    cp.Problem(cp.Maximize(cp.sum(X)), [X <= 1.5]).solve(solver=CySimplex())
    assert X.value.tolist() == [[1.5, 1], [1.5, 1.5]]


def test_cones_are_refused():
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(cp.norm2(cp.Variable(2) - 1))).solve(solver=CySimplex())


def test_missing_library(monkeypatch):
    check_missing_library_names_its_extra("cvxpy", monkeypatch)
