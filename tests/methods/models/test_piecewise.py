from math import inf

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

import cysimplex as cs
from cysimplex.methods import piecewise
from tests.support import integer_models, models
from tests.support.rational_simplex import true_answer
from tests.support.units import DISGUISES, assert_within, in_units


def random_pieces(problem, seed):
    rng = np.random.default_rng([seed, 1])
    count = rng.integers(1, 6)
    return rng.integers(-2, 3, (count, problem.num_cols)), rng.integers(-3, 4, count)


def epigraph(p, slopes, offsets):
    """With a column for the piece that counts."""
    A = np.block([[p.A.toarray(), np.zeros((p.num_rows, 1))], [-slopes, np.ones((len(slopes), 1))]])
    none = np.full(len(slopes), inf)
    lower, upper = (-none, offsets) if p.maximize else (offsets, none)
    rows = np.r_[p.row_lower, lower], np.r_[p.row_upper, upper]
    return cs.Problem(
        np.r_[p.c, 1], A, *rows, np.r_[p.col_lower, -inf], np.r_[p.col_upper, inf], p.offset, p.maximize
    )


def test_the_worked_example():  # Lindahl, Linear and Convex Optimization
    outfits = cs.Problem([0, 0, 0], [[1, 1, 1]], 1, 1, maximize=True)
    found = piecewise(outfits, [[2, 1, -4], [1, 2, -2], [-2, -1, 2]], [0, 0, 0])
    assert repr(found) == "<PiecewiseOptimum: optimal, objective -0.25>"
    assert found.x == approx([0, 0.75, 0.25]) and found.pieces == approx([-0.25, 1, -0.25])
    assert found.weights == approx([3 / 8, 0, 5 / 8])


def check_against_fractions(seed, disguise):
    problem = models.degenerate(seed, 6)
    slopes, offsets = random_pieces(problem, seed)
    whole = epigraph(problem, slopes, offsets)
    status, objective = true_answer(whole)
    given, units, money = in_units(problem, seed, disguise)
    found = piecewise(given, slopes * units * money, offsets * money)
    assert found.status == status, seed
    if status != "infeasible":
        assert_within(problem, found.x * units)
    if status == "optimal":
        assert found.objective / money == approx(objective, abs=1e-9), seed
    if disguise != "plain":
        return
    counted = min if problem.maximize else max
    if status == "optimal":
        x = np.r_[found.x, counted(found.pieces)]
        assert cs.verify(whole, x=x, row_duals=np.r_[found.row_duals, found.weights])
        assert found.reduced_costs == approx(problem.c + found.weights @ slopes - found.row_duals @ problem.A)
    elif status == "infeasible":
        assert cs.verify(problem, dual_ray=found.dual_ray)
    else:
        x, ray = np.r_[found.x, counted(found.pieces)], found.primal_ray
        assert cs.verify(whole, x=x, primal_ray=np.r_[ray, counted(slopes @ ray)])


@pytest.mark.parametrize("disguise", DISGUISES)
def test_every_status_in_any_units(disguise):
    for seed in range(150):
        check_against_fractions(seed, disguise)


def check_against_enumeration(seed):
    problem = integer_models.enumerable(seed)
    slopes, offsets = random_pieces(problem, seed)
    points, sense = integer_models.feasible_points(problem), -1 if problem.maximize else 1
    found = piecewise(problem, sp.csr_array(slopes), offsets, gap=0)
    assert found.status == ("optimal" if len(points) else "infeasible"), seed
    if len(points):
        values = sense * (points @ problem.c + problem.offset) + (sense * (points @ slopes.T + offsets)).max(
            1
        )
        assert sense * found.objective == approx(values.min(), abs=1e-6), seed


def test_integer_columns():
    for seed in range(60):
        check_against_enumeration(seed)


def test_a_quadratic_term():
    # x^2 - 6x + 2 |x| is least at 2.
    found = piecewise(cs.Problem([-6], col_lower=None, Q=[[2]]), [[2], [-2]], 0)
    assert (found.x, found.objective) == (approx([2]), approx(-4))


def test_a_huge_shared_offset_hides_nothing():
    found = piecewise(cs.Problem([0], col_lower=None), [[1], [-1]], [1e15 - 3, 1e15 + 3])
    assert (found.x.tolist(), found.objective) == ([3], 1e15)


def test_tables_are_matched_by_label():
    pd = pytest.importorskip("pandas")
    problem = cs.Problem([0, 0], [[1, 1]], 3, 3, col_names=["x", "y"])
    slopes = pd.DataFrame({"y": [0, 1], "x": [2, 0]}, index=["dry", "wet"])
    assert piecewise(problem, slopes, pd.Series({"wet": 3, "dry": 0})).x == approx([2, 1])


@pytest.mark.parametrize(
    ("slopes", "offsets", "message"),
    [
        (np.zeros((0, 2)), [], "slopes is empty"),
        ([[1, 2, 3]], 0, "slopes has 3 columns"),
        ([[1, 2]], [1, 2], "offsets has"),
        ([[1, 2]], [inf], r"offsets\[0\] is inf"),
    ],
)
def test_bad_input(slopes, offsets, message):
    with pytest.raises(ValueError, match=message):
        piecewise(cs.Problem([1, 1]), slopes, offsets)
