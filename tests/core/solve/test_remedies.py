"""Each remedy is needed: some model is proved with all of them, and not without that one."""

import pytest

import cysimplex as cs
from tests.support import hard_models
from tests.support.proofs import assert_proved

# In the order of the engine's enumeration. Which models need a remedy depends on the path of the pivots, so
# a change to that path may call for new ones: `python -m benchmarks.remedies` lists them.
NEEDED_BY = {
    "tighten tolerances": [("nearly_parallel", 2381), ("nearly_dependent", 655), ("tiny_entries", 911)],
    "change scaling": [("nearly_parallel", 2381), ("nearly_dependent", 1641), ("nearly_parallel", 762)],
    "restart balanced": [("nearly_dependent", 1885), ("tiny_entries", 1038), ("parallel_both", 1682)],
    "restart with tiny pivots": [("nearly_dependent", 741), ("tiny_entries", 344), ("tiny_entries", 1077)],
    "restart primal, tightened": [("nearly_parallel", 2906), ("nearly_dependent", 1480)],
    "restart primal": [("nearly_parallel", 27), ("nearly_dependent", 1818), ("tiny_entries", 874)],
}


@pytest.mark.parametrize(("number", "remedy"), list(enumerate(NEEDED_BY)))
def test_a_remedy_is_needed(number, remedy):
    problems = [hard_models.make(*model) for model in NEEDED_BY[remedy]]
    rescued = [problem for problem in problems if hard_models.needs_remedies(problem, 1 << number)]
    assert rescued
    for problem in rescued:
        assert_proved(problem, cs.solve(problem))


def test_there_are_no_other_remedies():
    for models in NEEDED_BY.values():
        problem = hard_models.make(*models[0])
        assert hard_models.needs_remedies(problem, 2 ** len(NEEDED_BY) - 1)
