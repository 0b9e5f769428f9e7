import numpy as np
import pytest

import cysimplex as cs
from tests.support import models

PROBLEM = cs.Problem([1, 1], [[1, 2], [2, 1]], row_lower=3)


def test_an_unknown_option_names_the_nearest():
    with pytest.raises(TypeError, match=r"'timelimit'.*'time_limit'"):
        cs.solve(PROBLEM, timelimit=1)


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("method", "barrier", ValueError),
        ("method", "rival", ValueError),
        ("pricing", None, ValueError),
        ("presolve", "on", ValueError),
        ("scale", 2, ValueError),
        ("basis", [1, 1], TypeError),
        ("time_limit", -1, ValueError),
        ("time_limit", "1", TypeError),
        ("iteration_limit", 1.5, TypeError),
        ("iteration_limit", 2**70, ValueError),
        ("objective_limit", np.nan, ValueError),
        ("primal_tolerance", 0, ValueError),
        ("dual_tolerance", 1, ValueError),
        ("threads", 0, ValueError),
        ("seed", True, TypeError),
        ("callback", 3, TypeError),
        ("verbose", "yes", TypeError),
    ],
)
def test_a_bad_value_names_its_option(name, value, error):
    with pytest.raises(error, match=name):
        cs.solve(PROBLEM, **{name: value})


def test_numpy_scalars_are_accepted():
    options = {"scale": np.True_, "seed": np.int64(3), "time_limit": np.float32(60)}
    assert cs.solve(PROBLEM, **options).objective == pytest.approx(2)


def test_a_calls_options_hold_for_that_call_alone():
    solver = cs.Solver(PROBLEM, iteration_limit=0)
    assert solver.solve(iteration_limit=1).iterations == 1
    assert solver.solve().iterations == 0
    assert solver.solve(iteration_limit=None).status == "optimal"


def test_seeds_too_large_for_a_double_are_told_apart():
    problem = models.sparse(60, 150)
    assert len({cs.solve(problem, method="dual", seed=2**62 + k).x.tobytes() for k in range(4)}) > 1


def test_the_docstring_of_solve_describes_each_option():
    assert "    seed : an integer from 0 up; by default 0\n" in cs.solve.__doc__
    assert (
        'method : "auto", "dual", "primal", "simplex", "interior" or "active-set"; by default "auto"'
        in cs.solve.__doc__
    )
