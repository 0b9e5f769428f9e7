"""Verdicts, ratios and the profile, on made-up times."""

import math

import pytest

from cysimplex.benchmark._catalogue import Entry
from cysimplex.benchmark._profile import slowdowns
from cysimplex.benchmark._ratios import time_ratios
from cysimplex.benchmark._results import Comparison, Outcome
from cysimplex.benchmark._tables import row

LIMIT = 60.0


def solved(seconds, objective=100.0):
    return Outcome("optimal", seconds, 5, objective)


def compared(ours, theirs, name="model", highs_seconds=0.0, statuses=("optimal",), objective=100.0):
    entry = Entry("netlib", name, "", 1, 1, 1, statuses, objective, 1e-9, highs_seconds, "", "")
    return Comparison(entry, LIMIT, {"cysimplex": ours, "highs": theirs})


@pytest.mark.parametrize(
    ("outcome", "mistake"),
    [
        (solved(1, 100 + 5e-8), ""),
        (solved(1, 100 + 2e-7), "objective off by 2.0e-09"),
        (solved(1, math.nan), "objective off by inf"),
        (Outcome("time_limit", 1, 5, 100.0), "time_limit, expected optimal"),
    ],
)
def test_an_answer_needs_the_known_status_and_objective(outcome, mistake):
    assert compared(outcome, solved(1)).mistake("cysimplex") == mistake


@pytest.mark.parametrize("outcome", [solved(1), Outcome("infeasible", 1)])
def test_a_borderline_model_takes_either_status(outcome):
    assert compared(outcome, solved(1), statuses=("infeasible", "optimal"), objective=None).is_right


def test_ratios_follow_their_definitions():
    easy = compared(solved(0.03), solved(0.01), "easy")
    hard = compared(solved(0.99), solved(1.99), "hard", highs_seconds=0.1)
    ratios = time_ratios([easy, hard], "highs")
    assert ratios.mean == pytest.approx((math.sqrt(0.04 * 1) - 0.01) / (math.sqrt(0.02 * 2) - 0.01))
    assert ratios.hard == pytest.approx(0.99 / 1.99)
    assert ratios.total == pytest.approx(1.02 / 2)
    assert (ratios.worst, ratios.worst_model) == (pytest.approx(3), "easy")
    assert time_ratios([easy], "highs").hard is None


def test_a_failed_peer_is_shown_and_charged_the_limit():
    comparison = compared(solved(6), Outcome("hung", 0.5))
    assert comparison.is_right
    assert row(comparison).endswith("highs: hung")
    assert time_ratios([comparison], "highs").total == 6 / LIMIT


def test_the_profile_leaves_out_failures():
    comparisons = [compared(solved(3), solved(1)), compared(solved(2), Outcome("stopped", 0.1))]
    assert slowdowns(comparisons, "cysimplex") == [1, 3]
    assert slowdowns(comparisons, "highs") == [1]
