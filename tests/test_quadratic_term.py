"""Each public function that takes a problem either honours its quadratic term or refuses it by name."""

import inspect
from functools import partial

import numpy as np
import pytest

import cysimplex as cs
from cysimplex import analysis, methods, polyhedra, textbook

Q = [[2, 1], [1, 2]]
PROBLEM = cs.Problem([-3, -3], [[1, 1], [1, 0]], row_upper=[5, 4], Q=Q)
INFEASIBLE = cs.Problem([1, 1], [[1, 1], [1, 0], [1, 1]], [None, None, 3], [1, 9, None], Q=Q)

REFUSALS = {
    "solve_exact": lambda: cs.solve_exact(PROBLEM),
    "dual": lambda: cs.dual(PROBLEM),
    "ranging": lambda: cs.ranging(PROBLEM, cs.solve(PROBLEM)),
    "parametric": lambda: cs.parametric(PROBLEM, rhs=[1, 0]),
    "trace": lambda: analysis.trace(PROBLEM),
    "plot_region": lambda: analysis.plot_region(PROBLEM),
    "check_search": lambda: analysis.check_search(cs.Problem([1, 1], None, integer=True, Q=Q), [0, 0]),
    "column_generation": lambda: methods.column_generation(cs.Solver(PROBLEM), lambda duals: None),
    "dantzig_wolfe": lambda: methods.dantzig_wolfe(PROBLEM),
    "lexicographic": lambda: methods.lexicographic(PROBLEM, np.eye(2)),
    "pareto": lambda: methods.pareto(PROBLEM, np.eye(2)),
    "fractional": lambda: methods.fractional(PROBLEM, [1, 1], 1),
    "strictly_complementary": lambda: analysis.strictly_complementary(PROBLEM),
    **{name: partial(getattr(textbook, name), PROBLEM) for name in textbook.__all__ if name != "Run"},
    "exact=True": lambda: cs.verify(PROBLEM, cs.solve(PROBLEM), exact=True),
    "an exact solution": lambda: cs.verify(PROBLEM, cs.ExactSolution(cs.Status.time_limit, "")),
    "a bound from row_duals without x": lambda: cs.verify(PROBLEM, row_duals=[0, 0]),
}
HONOURS = {"solve", "solve_many", "verify", "iis", "feasibility_relaxation", "write", "write_solution"}
HONOURS |= {"piecewise", "lagrangian", "eliminate"}
USES_NO_OBJECTIVE = {
    "read_solution",
    "read_basis",
    "write_basis",
    "vertices",
    "redundant_rows",
    "inscribed_ball",
}


@pytest.mark.parametrize("user", REFUSALS)
def test_the_refusal_names_the_function_and_q(user):
    with pytest.raises(ValueError, match=f"^{user} needs a linear objective.* quadratic term Q$"):
        REFUSALS[user]()


def test_no_public_function_is_left_out():
    def takes_a_problem(member):
        parameters = inspect.signature(member).parameters if inspect.isfunction(member) else ()
        return not {"problem", "problems", "solver"}.isdisjoint(parameters)

    packages = cs, analysis, methods, polyhedra, textbook
    names = {name for each in packages for name in each.__all__ if takes_a_problem(getattr(each, name))}
    assert names == set(filter(str.isidentifier, REFUSALS)) | HONOURS | USES_NO_OBJECTIVE


@pytest.mark.parametrize("method", ["auto", "dual", "primal", "simplex", "interior", "active-set"])
def test_infeasibility_is_analysed_whatever_the_method(method):
    found = cs.iis(INFEASIBLE, method=method)
    assert (found.rows.tolist(), found.irreducible, found.problem.Q) == ([0, 2], True, None)
    relaxation = analysis.feasibility_relaxation(INFEASIBLE, method=method)
    assert relaxation.total == pytest.approx(2)
    assert relaxation.problem.Q.toarray().tolist() == Q
    assert cs.solve(relaxation.problem).status == "optimal"


def test_a_batch_may_mix_linear_and_quadratic_programs():
    linear = cs.Problem(PROBLEM.c, PROBLEM.A, row_upper=PROBLEM.row_upper)
    solutions = cs.solve_many([PROBLEM, linear, PROBLEM], workers=2)
    assert [solution.objective for solution in solutions] == pytest.approx([-3, -15, -3])
