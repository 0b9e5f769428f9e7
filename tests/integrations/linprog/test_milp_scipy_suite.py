"""The installed SciPy's own tests of milp, with ours in its place."""

import warnings

import pytest
import scipy.optimize

import cysimplex as cs

with warnings.catch_warnings():
    # Importing the module applies marks that only SciPy's own pytest configuration registers.
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)
    from scipy.optimize.tests import test_milp as scipy_tests

# SciPy expects its own function to fail these, too.
LEFT_OUT = {
    "test_milp_options",  # it looks for lines of HiGHS's log
    "test_milp_timeout_16545",  # it races a clock; its case with a node limit is below
    "test_large_numbers_gh20116",  # it rejects the optimum x = 0, for meeting a row with equality
}
NAMES = [name for name in vars(scipy_tests) if name.startswith("test_") and name not in LEFT_OUT]


@pytest.fixture(autouse=True)
def calls(monkeypatch):
    calls = []

    def milp(*args, **kwargs):
        calls.append(args)
        return cs.milp(*args, **kwargs)

    monkeypatch.setattr(scipy_tests, "milp", milp)
    monkeypatch.setattr(scipy.optimize, "milp", milp)  # one test imports it again
    return calls


@pytest.mark.parametrize("name", NAMES)
def test_scipy_case(name, calls):
    getattr(scipy_tests, name)()
    assert calls


def test_scipy_case_with_a_node_limit(calls):
    scipy_tests.test_milp_timeout_16545({"node_limit": 1}, "Iteration limit reached. (HiGHS Status 14:")
    assert calls
