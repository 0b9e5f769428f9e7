"""The examples run as a user runs them, and reach the optimum."""

import re
import runpy
from pathlib import Path

import pytest

import cysimplex as cs

EXAMPLES = Path(__file__).parent.parent / "examples"


def test_workshop_has_the_plan_that_its_comment_gives():
    solution = cs.solve(cs.read(EXAMPLES / "workshop.mps"))
    assert solution.objective == pytest.approx(6500)
    assert solution.x == pytest.approx([60, 20, 20])


def printed_cost(script, capsys):
    runpy.run_path(str(EXAMPLES / script), run_name="__main__")
    return float(re.search(r"optimal, cost (\S+)", capsys.readouterr().out)[1])


def test_diet(capsys):
    assert printed_cost("diet.py", capsys) == pytest.approx(2.934375, abs=1e-4)


def test_production_plan(capsys):
    # NumPy's random streams may change between releases, so the reference is computed, not recorded.
    from scipy.optimize import Bounds, LinearConstraint, milp

    problem = runpy.run_path(str(EXAMPLES / "production_plan.py"))["build_problem"]()
    rows = LinearConstraint(problem.A, problem.row_lower, problem.row_upper)
    reference = milp(problem.c, constraints=rows, bounds=Bounds(problem.col_lower, problem.col_upper))
    assert problem.num_rows > 2000
    assert printed_cost("production_plan.py", capsys) == pytest.approx(reference.fun, rel=1e-7)
