import pickle
import subprocess
import sys
from fractions import Fraction

import pytest
from pytest import approx

import cysimplex as cs
from cysimplex.analysis import verify
from cysimplex.analysis._proofs.exact import solve_exactly
from tests.support import models
from tests.support.textbook import CASES

pytest.importorskip("gmpy2")

GADGETS = CASES["gadgets"].problem
LOWER, BASIC, UPPER, ZERO = cs.BasisStatus


def exactly(problem, **options):
    return verify(problem, cs.solve(problem), exact=True, **options)


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.objective is not None])
def test_textbook(name):
    case = CASES[name]
    exact = exactly(case.problem).exact
    assert exact and exact.objective == Fraction(case.objective).limit_denominator(100)
    if case.row_duals is not None:
        assert list(exact.row_duals) == case.row_duals


def test_doubles_are_taken_at_their_exact_values():
    exact = exactly(cs.Problem([1], [[0.1]], row_lower=0.3, offset=0.7)).exact
    assert exact.objective == Fraction(0.3) / Fraction(0.1) + Fraction(0.7)
    assert type(exact.objective) is Fraction and type(exact.objective.numerator) is int


def test_integer_models_are_exactly_optimal():
    for seed in range(150):
        problem = models.degenerate(seed)
        solution = cs.solve(problem)
        if solution.status == "optimal":
            result = verify(problem, solution, exact=True)
            assert result, f"seed {seed}: {result}"
            assert float(result.exact.objective) == approx(solution.objective, abs=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_real_models_match_the_engine(seed):
    problem = models.sparse(50, 100, seed)
    solution = cs.solve(problem)
    exact = verify(problem, solution, exact=True).exact
    assert exact and "objective about" in str(exact)
    assert list(map(float, exact.x)) == approx(solution.x, abs=1e-9)
    assert list(map(float, exact.row_duals)) == approx(solution.row_duals, abs=1e-9)


def test_a_violation_below_the_tolerance_is_found():
    problem = cs.Problem([1, 1], [[1, 1]], row_upper=0.3, col_lower=[0.1, 0.2])
    result = verify(problem, x=[0.1, 0.2], row_duals=[0], basis=cs.Basis([LOWER] * 2, [BASIC]), exact=True)
    assert result.within_tolerance and not result and result.worst == "row 0"
    assert (result.exact.primal_feasible, result.exact.dual_feasible) == (False, True)
    assert result.exact.primal_violation == Fraction(0.1) + Fraction(0.2) - Fraction(0.3)
    assert "only within the tolerances" in str(result) and "primal infeasible by 2.78e-17" in str(result)


def test_a_basis_that_is_not_optimal():
    result = exactly(GADGETS, basis=cs.Basis([LOWER] * 2, [BASIC] * 3))
    assert not result and result.exact.primal_feasible
    assert (result.exact.dual_violation, result.worst, result.exact.objective) == (5, "column 0", 0)


@pytest.mark.parametrize(("cost", "feasible"), [(0, True), (1e-300, False), (-1e-300, False)])
def test_a_free_nonbasic_column_needs_a_price_of_zero(cost, feasible):
    problem = cs.Problem([cost], None, col_lower=None)
    basis = cs.Basis([ZERO], [])
    assert solve_exactly(problem, basis).dual_feasible is feasible


def test_a_singular_basis():
    problem = cs.Problem([1, 1], [[1, 2], [2, 4]], row_upper=1)
    result = exactly(problem, basis=cs.Basis([BASIC] * 2, [UPPER] * 2))
    assert not result and result.exact.outcome == "singular" and result.exact.primal_feasible is None


def test_time_limit():
    result = exactly(GADGETS, time_limit=0)
    assert not result and result.within_tolerance and result.exact.outcome == "time_limit"


def test_pickle():
    result = exactly(GADGETS)
    assert pickle.loads(pickle.dumps(result)) == result


def test_bad_input():
    with pytest.raises(ValueError, match="needs a basis"):
        verify(GADGETS, x=[30, 40], row_duals=[0, 3, 1], exact=True)
    with pytest.raises(ValueError, match="claim is 'unbounded'"):
        exactly(cs.Problem([-1], None))
    with pytest.raises(ValueError, match="basis has 1 rows and 1 columns"):
        exactly(GADGETS, basis=cs.Basis([LOWER], [BASIC]))
    with pytest.raises(ValueError, match="column 1 at an infinite bound"):
        exactly(GADGETS, basis=cs.Basis([LOWER, UPPER], [BASIC] * 3))
    with pytest.raises(ValueError, match="time_limit"):
        exactly(GADGETS, time_limit=-1)


def test_without_gmpy2(monkeypatch):
    monkeypatch.setitem(sys.modules, "gmpy2", None)
    monkeypatch.delitem(sys.modules, "cysimplex._exact.numbers", raising=False)
    assert verify(GADGETS, cs.solve(GADGETS))
    with pytest.raises(ImportError, match=r"cysimplex\[exact\]"):
        exactly(GADGETS)


def test_importing_loads_neither_scipy_nor_gmpy2():
    code = "import sys, cysimplex.analysis; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"scipy", "gmpy2"} & set(loaded.split())
