import logging
import pickle
import signal
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import cysimplex as cs
from tests.support import models
from tests.support.textbook import CASES

INSPECTORS = cs.Problem(
    [40, 36], [[200, 120]], row_lower=[1800], col_upper=[8, 10], col_names=["a", "b"], row_names=["pieces"]
)


def test_the_answer_by_name_and_its_products():
    solution = cs.solve_exact(INSPECTORS)
    assert repr(solution) == "<ExactSolution: optimal, objective 380>"
    for kept in solution, pickle.loads(pickle.dumps(solution)):
        assert kept.values == {"a": 8, "b": Fraction(5, 3)} and kept.duals == {"pieces": Fraction(3, 10)}
        assert (kept.row_activity, kept.reduced_costs) == ((1800,), (-20, 0))
        assert cs.solve(INSPECTORS, basis=kept.basis).iterations == 0


def test_a_maximisation_has_the_signs_of_solve():
    problem = cs.Problem(
        [5, 4, 1], [[1, 2, 1], [1, 1, 1], [2, 1, 1]], row_upper=[120, 70, 100], maximize=True
    )
    solution = cs.solve_exact(problem)
    assert (solution.row_duals, solution.reduced_costs) == ((0, 3, 1), (0, 0, -3))


def test_a_double_is_its_shortest_decimal_unless_binary():
    problem = cs.Problem([1, 1], [[1, 1]], row_upper=0.3, col_lower=[0.1, 0.2])
    assert cs.solve_exact(problem).objective == Fraction(3, 10)
    assert cs.solve_exact(problem, binary=True).status == "infeasible"


@pytest.mark.parametrize("name", CASES)
def test_textbook(name):
    problem = CASES[name].problem
    exact, rounded = cs.solve_exact(problem, relax=True), cs.solve(problem, relax=True)
    assert exact.status == rounded.status
    assert exact.objective is None or float(exact.objective) == pytest.approx(rounded.objective)


@pytest.mark.parametrize(
    "problem", [cs.Problem(), cs.Problem([1, 0], col_lower=[0, None]), cs.Problem([], np.zeros((2, 0)), 0)]
)
def test_a_problem_without_rows_or_columns(problem):
    assert cs.solve_exact(problem).objective == 0


def test_bounds_that_cross_by_less_than_a_double_can_show():
    solution = cs.solve_exact(
        cs.Problem([1], col_lower=1 + Fraction(1, 10**20), col_upper=1, col_names=["x"])
    )
    assert (solution.status, solution.dual_ray) == ("infeasible", None) and "'x'" in solution.message


def test_an_entry_that_underflows_still_counts():
    solution = cs.solve_exact(cs.Problem([1], [[Fraction(1, 10**400)]], row_lower=1))
    assert solution.x == (10**400,)


def test_a_larger_model_with_ties_that_only_refinement_can_break():
    rng, base = np.random.default_rng(0), models.sparse(60, 120)
    costs = [Fraction(int(k), 10**25) + 1 for k in rng.integers(0, 1000, 240)]
    A = np.tile(base.A.toarray() != 0, 2)  # each column has a twin, whose cost is the same double
    solution = cs.solve_exact(cs.Problem(costs, A, row_lower=np.minimum(A.sum(axis=1), 1)))
    assert solution.refinements > 0 == solution.exact_pivots
    assert min(solution.reduced_costs) >= 0 <= min(solution.row_duals)
    assert solution.objective == sum(solution.row_duals) == sum(map(Fraction.__mul__, costs, solution.x))


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"integer": True}, "integer columns"),
        ({"semicontinuous": True}, "semi-continuous columns"),
        ({"sos": [cs.SOS(1, [0, 1])]}, "special ordered sets"),
        ({"Q": np.eye(2)}, "quadratic term Q"),
    ],
)
def test_what_is_not_a_linear_program_is_refused_by_name(arguments, named):
    with pytest.raises(ValueError, match=named):
        cs.solve_exact(cs.Problem([1, 1], **arguments))


def test_the_relaxation():
    problem = cs.Problem([1, 1], [[3, 0]], 1, col_lower=[0, 2], integer=True, semicontinuous=[False, True])
    assert cs.solve_exact(problem, relax=True).x == (Fraction(1, 3), 0)


def test_bad_arguments():
    with pytest.raises(TypeError, match="must be a Problem"):
        cs.solve_exact("afiro.mps")
    with pytest.raises(ValueError, match="time_limit"):
        cs.solve_exact(INSPECTORS, time_limit=-1)
    with pytest.raises(ValueError, match="basis has 0 rows"):
        cs.solve_exact(INSPECTORS, basis=cs.Basis([0], []))


def slow_problem():
    """The engine is done at once, but the answer has over a million digits in each entry."""
    rng, n = np.random.default_rng(0), 300
    A = rng.random((n, n)) * 10.0 ** rng.integers(-290, -3, (n, n)) + np.eye(n)
    return cs.Problem(1, A, 1, 1, col_lower=None)


def test_the_time_limit_leaves_the_engines_basis():
    assert cs.solve_exact(INSPECTORS, time_limit=0).status == "time_limit"
    solution = cs.solve_exact(slow_problem(), time_limit=1)
    assert (solution.status, solution.x) == ("time_limit", None) and solution.basis is not None


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")
def test_ctrl_c():
    problem, handler = slow_problem(), signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        with pytest.raises(KeyboardInterrupt):
            cs.solve_exact(problem)
    finally:
        signal.signal(signal.SIGALRM, handler)


def test_the_log(caplog):
    with caplog.at_level(logging.INFO, "cysimplex"):
        cs.solve_exact(INSPECTORS)
        assert not caplog.messages
        cs.solve_exact(cs.Problem([1, 1], [[1, 1]], None, 0.3, [0.1, 0.2]), binary=True, verbose=True)
    assert "refining: 1 bounds" in caplog.text and "ExactSolution: infeasible" in caplog.messages[-1]


def test_without_gmpy2_the_extra_is_named():
    code = "import sys; sys.modules['gmpy2'] = None; import cysimplex as cs; cs.solve_exact(cs.Problem())"
    assert (
        "cysimplex[exact]"
        in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    )
