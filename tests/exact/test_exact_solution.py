import pickle
from fractions import Fraction

import pytest

import cysimplex as cs


def test_a_pickle_keeps_long_numbers_and_the_problem_that_they_prove():
    bound = Fraction(3**20_000 + 1, 3**20_000)
    solution = cs.solve_exact(cs.Problem([1], [[7]], row_lower=bound), binary=True)
    kept = pickle.loads(pickle.dumps(solution))
    assert (kept.x, kept.row_activity, kept.binary) == ((bound / 7,), (bound,), True)
    assert cs.verify(kept.problem, kept)


def test_a_pickle_has_a_version_and_a_later_one_is_refused():
    state = cs.solve_exact(cs.Problem([1])).__getstate__()
    assert state["version"] == 1
    with pytest.raises(ValueError, match="ExactSolution pickled in format version 2"):
        object.__new__(cs.ExactSolution).__setstate__(state | {"version": 2})


@pytest.mark.parametrize(
    ("objective", "text"),
    [
        (Fraction(-5, 3), "-5/3"),
        (Fraction(-2 * 10**1_000_000, 3), "about -6.6666666666666666667e+999999"),
        (Fraction(1, 7 * 10**5000), "about 1.4285714285714285714e-5001"),
    ],
    ids=["short", "huge", "tiny"],
)
def test_a_long_objective_is_shown_rounded(objective, text):
    assert repr(cs.ExactSolution(cs.Status.optimal, "", objective)).endswith(f"objective {text}>")
