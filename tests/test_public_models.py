"""The quick public models, against their known answers and their proofs."""

import numpy as np
import pytest

import cysimplex as cs
from tests.support import models, public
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


def test_warm_solves_do_not_wander_on_the_rounding_of_huge_points():
    """Subsets of klein3 are feasible only far out, where a tightened tolerance is below the noise."""
    problem = public.read(public.entries("infeasible", only=["klein3"])[0].values[0])
    counts = []
    cs.iis(problem, iteration_limit=200_000, callback=lambda progress: counts.append(progress.iteration))
    assert max(counts) < 150_000


@pytest.mark.parametrize(
    "entry", public.entries("netlib", under=0.05) + public.entries("infeasible", under=0.05)
)
def test_the_answer_survives_another_order_and_other_units(entry):
    problem = models.rescaled_exactly(models.permuted(public.read(entry), seed=1), seed=1, octaves=10)
    solution = cs.solve(problem)
    assert solution.status in entry.statuses
    assert cs.verify(problem, solution)
    if entry.objective is not None:
        assert solution.objective == pytest.approx(entry.objective, entry.tolerance, entry.tolerance)


@pytest.mark.parametrize(("name", "seed"), [("pilot.we", 10), ("grow22", 13), ("d6cube", 15), ("wood1p", 8)])
def test_extreme_units_cost_few_pivots(name, seed):
    """The rounding of rows with terms of 1e12 is no reason to run through the remedies."""
    entry = public.entries("netlib", only=[name])[0].values[0]
    problem = models.rescaled_exactly(public.read(entry), seed, octaves=20)
    solution = cs.solve(problem, presolve=False, iteration_limit=4000)
    assert solution.objective == pytest.approx(entry.objective, entry.tolerance)
    assert cs.verify(problem, solution)


@pytest.mark.parametrize(
    ("name", "upper"), [("ganges", np.inf), ("sctap1", np.inf), ("bnl1", 1e15), ("scsd8", 1e15)]
)
def test_huge_costs_and_bounds_do_not_magnify_the_noise_in_the_duals(name, upper):
    entry = public.entries("netlib", only=[name])[0].values[0]
    p = public.read(entry)
    problem = cs.Problem(
        1e10 * p.c, p.A, p.row_lower, p.row_upper, p.col_lower, np.minimum(p.col_upper, upper)
    )
    solution = cs.solve(problem, iteration_limit=5000)
    assert solution.objective == pytest.approx(1e10 * entry.objective, entry.tolerance)
    assert cs.verify(problem, solution)
