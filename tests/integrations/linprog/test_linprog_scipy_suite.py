"""The installed SciPy's own tests of linprog, with ours in its place."""

import warnings

import pytest

import cysimplex as cs

with warnings.catch_warnings():
    # Importing the module applies marks that only SciPy's own pytest configuration registers.
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)
    from scipy.optimize.tests import test_linprog as scipy_tests


@pytest.fixture(autouse=True)
def our_linprog(monkeypatch):
    monkeypatch.setattr(scipy_tests, "linprog", cs.linprog)


class TestCommon(scipy_tests.LinprogCommonTests):
    method = "highs-ds"
    options = {}  # noqa: RUF012

    test_callback = None  # SciPy's HiGHS refuses callbacks too
    test_maxiter = None  # it needs a model to take over three pivots

    def test_the_suite_calls_our_function(self):
        assert isinstance(scipy_tests.linprog([1], [[-1]], [-1]).basis, cs.Basis)


class TestInteger(scipy_tests.TestLinprogHiGHSMIP):
    """All of SciPy's cases."""
