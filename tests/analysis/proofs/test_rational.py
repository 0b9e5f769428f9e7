import pickle
import random
from dataclasses import replace
from fractions import Fraction

import pytest

import cysimplex as cs
from tests.support.exact_models import assert_exactly_proved, seeded

pytest.importorskip("gmpy2")

HAIR = Fraction(1, 10**40)
INSPECTORS = cs.Problem(
    [40, 36], [[200, 120]], row_lower=[1800], col_upper=[8, 10], col_names=["a", "b"], row_names=["pieces"]
)
FIELDS = "objective", "x", "row_duals", "dual_ray", "primal_ray"


def nudged(solution, field, index, step):
    old = getattr(solution, field)
    new = old + step if field == "objective" else (*old[:index], old[index] + step, *old[index + 1 :])
    return replace(solution, **{field: new})


def failures(result):
    return {name: (check.value, check.where) for name, check in result.checks.items() if not check}


def test_an_optimum_is_proved_exactly():
    result = cs.verify(INSPECTORS, cs.solve_exact(INSPECTORS))
    for kept in result, pickle.loads(pickle.dumps(result)):
        assert repr(kept) == "<Verification: optimal: proved exactly, objective 380>"
        assert kept and kept.is_exact and type(kept.objective) is Fraction


def test_it_agrees_with_a_check_in_fractions_alone_on_right_and_nudged_answers():
    rng, outcomes = random.Random(0), set()
    for seed in range(2, 400):
        data = seeded(seed)
        problem = data.problem()
        solution = cs.solve_exact(problem)
        assert cs.verify(problem, solution)
        for field in filter(lambda field: getattr(solution, field), FIELDS):
            index = 0 if field == "objective" else rng.randrange(len(getattr(solution, field)))
            changed = nudged(solution, field, index, rng.choice([HAIR, -HAIR, 1, -1]))
            try:
                assert_exactly_proved(data, changed)
                holds = True
            except (AssertionError, TypeError):  # the second compares an infinite least value
                holds = False
            assert bool(cs.verify(problem, changed)) == holds, (seed, field)
            outcomes.add((field, holds))
    assert len(outcomes) == 2 * len(FIELDS) - 1  # a changed objective is never right


def test_a_failure_has_its_amount_and_place_whatever_the_tolerances():
    solution = cs.solve_exact(INSPECTORS)
    result = cs.verify(INSPECTORS, nudged(solution, "x", 1, -HAIR), primal_tolerance=1, dual_tolerance=1)
    assert failures(result) == {
        "primal": (1.2e-38, "row 'pieces'"),
        "complementarity": (3.6e-39, "row 'pieces'"),
        "gap": (pytest.approx(3.6e-39 / 381, abs=0), "row 'pieces'"),
        "objective": (3.6e-39, None),
    }
    wrong_sign = replace(solution, row_duals=(-HAIR,))
    assert failures(cs.verify(INSPECTORS, wrong_sign))["dual"] == (1e-40, "row 'pieces'")


@pytest.mark.parametrize(("power", "shown"), [(-6000, 5e-324), (6000, float("inf"))])
def test_an_error_outside_the_range_of_doubles(power, shown):
    result = cs.verify(INSPECTORS, nudged(cs.solve_exact(INSPECTORS), "x", 0, Fraction(10) ** power))
    assert failures(result)["primal"] == (shown, "column 'a'") and "not proved" in str(result)


def test_the_problems_numbers_are_taken_as_the_solve_took_them():
    problem = cs.Problem([1], col_lower=0.1)
    for binary in False, True:
        solution = cs.solve_exact(problem, binary=binary)
        assert cs.verify(problem, solution) and not cs.verify(problem, replace(solution, binary=not binary))


def test_the_check_is_against_the_problem_that_is_passed():
    other = cs.Problem([40, 36], [[200, 120]], row_lower=[1800 + HAIR], col_upper=[8, 10])
    assert not cs.verify(other, cs.solve_exact(INSPECTORS))


def test_crossed_bounds_need_no_ray_but_other_infeasibility_does():
    crossed = cs.Problem([1], col_lower=1 + HAIR, col_upper=1)
    solution = cs.solve_exact(crossed)
    assert cs.verify(crossed, solution).checks["crossed_bounds"].value == 1e-40
    assert not cs.verify(cs.Problem([1], col_lower=1, col_upper=1), solution)
    assert not cs.verify(INSPECTORS, replace(solution, dual_ray=(Fraction(0),)))


def test_time_limits():
    assert cs.verify(INSPECTORS, cs.solve_exact(INSPECTORS, time_limit=0)).claim == "nothing"
    result = cs.verify(INSPECTORS, cs.solve_exact(INSPECTORS), time_limit=0)
    assert not result and result.exact.outcome == "time_limit"


def test_refusals():
    solution = cs.solve_exact(INSPECTORS)
    parts = [40, 36], [[200, 120]], [1800], None, 0, [8, 10]
    with pytest.raises(ValueError, match=r"integer columns: pass relax=True"):
        cs.verify(cs.Problem(*parts, integer=True), solution)
    assert cs.verify(cs.Problem(*parts, integer=True), solution, relax=True)
    with pytest.raises(ValueError, match="quadratic term Q"):
        cs.verify(cs.Problem(*parts, Q=[[1, 0], [0, 1]]), solution)
    with pytest.raises(ValueError, match="x has 2 entries, and the problem needs 1"):
        cs.verify(cs.Problem([1]), solution)
    with pytest.raises(ValueError, match="lacks row_duals"):
        cs.verify(INSPECTORS, replace(solution, row_duals=None))
    with pytest.raises(TypeError, match="x must be a Fraction, not float"):
        cs.verify(INSPECTORS, replace(solution, x=(8, 5 / 3)))
    with pytest.raises(TypeError, match="exact solution or x, not both"):
        cs.verify(INSPECTORS, solution, x=[8, 2])
