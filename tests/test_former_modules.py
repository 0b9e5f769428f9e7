"""former_modules.pickle has a result of each class, by name, under the flat modules that once held them.

Stored files are the point of the test, so never make that one again.
"""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from cysimplex import analysis, methods

STORED = Path(__file__).with_name("former_modules.pickle")

STILL_TRUE = {
    "Alternative": lambda r: sorted(r.x) == [0, 4],
    "Check": lambda r: r.holds,
    "ExactResult": lambda r: r and r.objective == 310,
    "FeasibilityRelaxation": lambda r: r.total == 1,
    "IIS": lambda r: "2 rows and 0 bounds, irreducible" in str(r),
    "JointChange": lambda r: r.objective == approx(355),
    "Parametric": lambda r: r.objective(-20) == approx(250) and r.x(0) == approx([30, 40]),
    "Ranging": lambda r: r.is_unique and r.hundred_percent_rule(rhs={1: -10}).objective == approx(280),
    "Step": lambda r: r.objective == 250,
    "Trace": lambda r: [step.objective for step in r.steps] == [0, 250, 310],
    "Verification": lambda r: "optimal: proved exactly" in str(r),
    "Assignment": lambda r: r.cols.tolist() == [1, 0],
    "CuttingPlan": lambda r: (r.counts @ r.patterns).tolist() == [3, 4],
    "DecompositionProgress": lambda r: r.upper == approx(-5),
    "Equilibrium": lambda r: r.value == approx(0.2),
    "LexicographicOptimum": lambda r: r.x == approx([30, 40]),
    "MaxFlow": lambda r: r.flow.tolist() == [2, 2],
    "MinCostFlow": lambda r: r.objective == 14,
    "ParetoFront": lambda r: r.points.tolist() == [[50, 0], [30, 40], [20, 50], [0, 60]],
    "Transport": lambda r: r.plan.tolist() == [[1, 2], [0, 2]],
}


@pytest.mark.parametrize("name", STILL_TRUE)
def test_a_stored_result_works_and_can_be_stored_again(name):
    stored = pickle.loads(STORED.read_bytes())[name]
    for result in stored, pickle.loads(pickle.dumps(stored)):
        assert type(result) is getattr(analysis if name in analysis.__all__ else methods, name)
        assert STILL_TRUE[name](result)


def test_loading_needs_no_import_beforehand():
    code = "import pickle, sys; print(*pickle.load(sys.stdin.buffer))"
    run = subprocess.run([sys.executable, "-c", code], input=STORED.read_bytes(), capture_output=True)
    assert set(run.stdout.decode().split()) == set(STILL_TRUE), run.stderr
