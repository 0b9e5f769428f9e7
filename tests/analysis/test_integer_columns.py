"""The analyses of an LP never take an integer program for one."""

import pytest

import cysimplex as cs

PROBLEM = cs.Problem([21, 11], [[7, 4]], row_upper=13, maximize=True, integer=True)


@pytest.mark.parametrize(
    "analysis",
    [
        lambda: cs.ranging(PROBLEM, cs.solve(PROBLEM)),
        lambda: cs.parametric(PROBLEM, cost=[1, 0]),
        lambda: cs.parametric(PROBLEM, rhs=[1]),
        lambda: cs.iis(PROBLEM),
    ],
)
def test_the_refusal_names_the_remedy(analysis):
    with pytest.raises(ValueError, match=r"integer.*relax=True"):
        analysis()


def test_the_relaxation_is_analysed_on_request():
    report = cs.ranging(PROBLEM, cs.solve(PROBLEM, relax=True))
    assert str(report).startswith("Maximum 39 of the LP relaxation: unique")
    assert cs.parametric(PROBLEM, rhs=[1], relax=True).objective(0) == pytest.approx(39)
