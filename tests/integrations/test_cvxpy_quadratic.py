"""CVXPY's quadratic objectives, against Clarabel."""

from inspect import signature

import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests import solver_test_helpers, test_qp_solvers

import cysimplex as cs
from cysimplex.integrations.cvxpy import CySimplex
from tests.support.adapters import random_data

STANDARD_TESTS = {name for name in vars(solver_test_helpers.StandardTestQPs) if name.startswith("test_")}
CURVATURES = {
    "sum_squares": lambda x, M: cp.sum_squares(M @ x - 1),
    "quad_form": lambda x, M: cp.quad_form(x, M.T @ M),
    "huber": lambda x, M: cp.sum(cp.huber(M @ x, 0.5)) + cp.sum_squares(x),
    "lasso": lambda x, M: cp.sum(cp.square(M @ x + 2)) + cp.norm1(x),
}


def random_problem(seed, curvature="quad_form", maximize=False, weight=1.0, pull=1.0, slack=1.0):
    c, A, b = random_data(seed)
    x = cp.Variable(len(c), bounds=[-1, 2])
    M = np.random.default_rng(seed).normal(size=(len(c) + 2, len(c)))
    cost = weight * CURVATURES[curvature](x, M) + pull * (c @ x) + 7
    rows = [A[:3] @ x <= b[:3] + slack, A[3:6] @ x == b[3:6], A[6:] @ x >= b[6:] - 1]
    return cp.Problem(cp.Maximize(-cost) if maximize else cp.Minimize(cost), rows)


def answer(problem):
    duals = [row.dual_value for row in problem.constraints]
    return np.hstack([problem.value, problem.solution.opt_val, problem.variables()[0].value, *duals])


def answer_of_clarabel(problem):
    problem.solve(solver=cp.CLARABEL, tol_gap_abs=1e-11, tol_gap_rel=1e-11, tol_feas=1e-11)
    return pytest.approx(answer(problem), rel=1e-5, abs=1e-6)


@pytest.mark.parametrize("name", sorted(STANDARD_TESTS - {"test_qp_bound_attr"}))
def test_standard_qps(name):
    getattr(solver_test_helpers.StandardTestQPs, name)(solver=CySimplex())


def test_the_cases_that_cvxpy_runs_on_each_qp_solver(monkeypatch):
    solver = CySimplex()
    if hasattr(test_qp_solvers, "TestQp"):  # before CVXPY 1.10
        case = test_qp_solvers.TestQp()
        test_qp_solvers.QPTestBase.setUp(case)
        case.solvers = [solver]
        case.test_all_solvers()
        case.test_parametric()
        return
    monkeypatch.setitem(test_qp_solvers.SOLVER_MAP_CONIC, solver, solver)
    tests = [test for name, test in vars(test_qp_solvers).items() if name.startswith("test_")]
    cases = [test for test in tests if list(signature(test).parameters) == ["solver", "use_quad_obj"]]
    assert len(cases) >= 20
    for case in cases:
        case(solver, use_quad_obj=True)
    test_qp_solvers.test_parametric(solver)


def test_standard_qp_with_bounds():
    # CVXPY's own test_qp_bound_attr counts the rows under a key that only its QP interfaces have.
    helper = solver_test_helpers.qp_bound_attr()
    helper.solve(CySimplex())
    helper.verify_objective(places=4)
    helper.verify_primal_values(places=4)
    assert helper.prob.get_problem_data(CySimplex())[0]["dims"].nonneg == 0


@pytest.mark.parametrize("curvature", CURVATURES)
@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("seed", range(2))
def test_optimum_and_duals_match_clarabel(seed, maximize, curvature):
    problem = random_problem(seed, curvature, maximize)
    problem.solve(solver=CySimplex())
    assert problem.status == cp.OPTIMAL
    assert answer(problem) == answer_of_clarabel(random_problem(seed, curvature, maximize))


@pytest.mark.parametrize("weight", [1e-6, 1e9])
def test_tiny_and_huge_weights(weight):
    x = cp.Variable(2)
    row = cp.sum(x) == 2
    cp.Problem(cp.Minimize(weight * cp.sum_squares(x)), [row]).solve(solver=CySimplex())
    assert [*x.value, row.dual_value / weight] == pytest.approx([1, 1, -2])


@pytest.mark.parametrize("changed", ["weight", "pull", "slack"])
def test_a_changed_parameter_edits_the_kept_solver(changed, monkeypatch):
    parameter = cp.Parameter(nonneg=True, value=1.0)
    problem = random_problem(0, **{changed: parameter})
    solvers, solve = [], cs.Solver.solve
    monkeypatch.setattr(
        cs.Solver, "solve", lambda self, **given: solvers.append(self) or solve(self, **given)
    )
    for value in 1.0, 1.5, 0.0, 3.0:  # a weight of 0 makes the problem an LP
        parameter.value = value
        problem.solve(solver=CySimplex())
        assert answer(problem) == answer_of_clarabel(random_problem(0, **{changed: value}))
    assert len(set(map(id, solvers))) == 1


def test_a_changed_matrix_may_come_with_the_first_quadratic_term():
    x, weight = cp.Variable(bounds=[0, 9]), cp.Parameter(nonneg=True)
    problem = cp.Problem(cp.Maximize(4 * x - weight * x**2), [(1 + weight) * x <= 6])
    for weight.value, optimum in (0, 24), (1, 4), (0, 24):
        assert problem.solve(solver=CySimplex()) == pytest.approx(optimum)


def test_statuses():
    x = cp.Variable(2)
    infeasible = cp.Problem(cp.Minimize(cp.sum_squares(x)), [x >= 1, cp.sum(x) <= 1])
    unbounded = cp.Problem(cp.Maximize(x[0] - cp.square(x[0] - x[1])))
    assert (infeasible.solve(solver=CySimplex()), infeasible.status) == (np.inf, cp.INFEASIBLE)
    assert (unbounded.solve(solver=CySimplex()), unbounded.status) == (np.inf, cp.UNBOUNDED)


def test_integer_variables_are_refused_unless_relaxed():
    problem = cp.Problem(cp.Minimize(cp.square(cp.Variable(integer=True) - 0.4)))
    with pytest.raises(cp.SolverError, match="both integer variables and a quadratic objective Q"):
        problem.solve(solver=CySimplex())
    problem.solve(solver=CySimplex(), relax=True)
    assert problem.solution.opt_val == pytest.approx(0, abs=1e-9)


def test_a_quadratic_constraint_is_refused():
    x = cp.Variable(2)
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(cp.sum_squares(x - 3)), [cp.sum_squares(x) <= 1]).solve(solver=CySimplex())
