"""A false claim does not pass, whatever a method says."""

import numpy as np
import pytest

import cysimplex as cs
from cysimplex.textbook._driver import Driver
from cysimplex.textbook._iterate import Iterate

# Its constraints are x >= 0, y >= 0 and x + y <= 1, and only (0, 1) is optimal.
PROBLEM = cs.Problem([-1, -2], [[1, 1]], row_upper=1)


def status_of(**claim):
    iterate = Iterate(np.zeros(2), **{key: np.array(value, float) for key, value in claim.items()})
    return Driver("claim", PROBLEM, None, None).run(lambda form, start: iter([iterate]), None).status


def test_a_true_claim_passes():
    assert status_of(multipliers=[1, 0, 2]) == "optimal"


@pytest.mark.parametrize(
    "claim",
    [
        {"multipliers": [0, 1, 1]},
        {"multipliers": [1, 1, 0]},
        {"multipliers": [0, 0, 1]},
        {"multipliers": [1, 1, 1]},
        {"farkas": [1, 1, 1]},
        {"farkas": [-1, -1, -1]},
        {"ray": [1, 1]},
        {"ray": [-1, 1]},
    ],
    ids=str,
)
def test_a_false_claim_does_not(claim):
    assert status_of(**claim) == "numerical_error"
