"""The quick public models, against their known answers and their proofs."""

import pytest

import cysimplex as cs
from tests.support import public
from tests.support.proofs import assert_proved

MODELS = public.entries("netlib", under=0.5) + public.entries("infeasible")
WAYS = [{}, {"presolve": False}, {"method": "primal"}]


@pytest.mark.parametrize("entry", MODELS)
def test_known_answer(entry):
    problem = public.read(entry)
    for options in WAYS:
        solution = cs.solve(problem, **options)
        assert solution.status in entry.statuses
        assert_proved(problem, solution)
        if entry.objective is not None:
            assert solution.objective == pytest.approx(entry.objective, entry.tolerance, entry.tolerance)
        if solution.status == "optimal" and not options:
            assert cs.solve(problem, basis=solution.basis).iterations <= 2
