import dataclasses
import pickle
import signal
from math import inf, nan

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx
from scipy.optimize import linprog

import cysimplex as cs
from cysimplex.analysis import _ranging, ranging
from tests.support import models, public
from tests.support.proofs import stacked_bounds
from tests.support.textbook import CASES

NETLIB = ["afiro", "adlittle", "blend", "boeing2", "bandm", "capri", "e226", "israel", "scfxm1", "stair"]
GADGETS = cs.Problem(
    *([5, 4], [[1, 2], [1, 1], [2, 1]]),
    row_upper=[120, 70, 100],
    maximize=True,
    row_names=["metal", "labour", "paint"],
    col_names=["widgets", "gizmos"],
)


def ranged(problem):
    return ranging(problem, cs.solve(problem))


def changed(problem, **changes):
    names = "c", "A", "row_lower", "row_upper", "col_lower", "col_upper", "offset", "maximize"
    return cs.Problem(**{name: getattr(problem, name) for name in names} | changes)


def ends(result, datum):
    """By line: the two ends, then the objective at each."""
    fields = "lower", "upper", "lower_objective", "upper_objective"
    return np.column_stack([getattr(result, f"{datum}_{field}") for field in fields])


def solved_models(seeds):
    for seed in seeds:
        problem = models.degenerate(seed) if seed % 5 else models.sparse(12, 20, seed)
        solution = cs.solve(problem, presolve=bool(seed % 2))
        if solution.status == "optimal":
            yield problem, solution


def move_bound(solver, problem, result, variable, value):
    n = problem.num_cols
    lower, upper = (bounds[variable] for bounds in stacked_bounds(problem))
    now = np.r_[result.bound, result.rhs][variable]
    bounds = value if lower == now else lower, value if upper == now else upper
    if variable < n:
        solver.set_col_bounds(variable, *bounds)
    else:
        solver.set_row_bounds(variable - n, *bounds)


def assert_optimal_point(problem, x, objective):
    lower, upper = stacked_bounds(problem)
    values = np.r_[x, problem.A @ x]
    assert np.all((values >= lower - 1e-7) & (values <= upper + 1e-7))
    assert problem.c @ x + problem.offset == approx(objective, rel=1e-9, abs=1e-9)


def test_textbook_ranges():
    gadgets = ranged(CASES["gadgets"].problem)
    assert ends(gadgets, "cost")[0] == approx([4, 8, 280, 400])
    assert ends(gadgets, "rhs")[1] == approx([50, 220 / 3, 250, 320])
    assert gadgets.is_unique and gadgets.alternative is None and not gadgets.is_degenerate
    assert ends(ranged(CASES["milk-and-bread"].problem), "cost")[0] == approx([0, 10, 20, 60])


@pytest.mark.parametrize("name", ["workshops", "exercise-13.5"])
def test_textbook_alternative_optima(name):
    problem = CASES[name].problem
    solution = cs.solve(problem)
    result = ranging(problem, solution)
    assert not result.is_unique
    assert_optimal_point(problem, result.alternative.x, CASES[name].objective)
    assert result.alternative.x != approx(solution.x)


def test_each_kind_of_row():
    # Ranged and active, an equation, inactive with its lower bound nearer, inactive above, and free.
    A = [[1, 0], [0, 1], [1, 1], [1, 1], [1, -1]]
    result = ranged(cs.Problem([1, 2], A, [2, 3, 1, None, None], [4, 3, 20, 9, None]))
    assert result.rhs == approx([2, 3, 1, 9, nan], nan_ok=True)
    expected = [[0, 4, 6, 10], [0, 7, 2, 16], [-inf, 5, 8, 8], [5, inf, 8, 8], [-inf, inf, 8, 8]]
    assert ends(result, "rhs") == approx(np.array(expected))


def test_a_redundant_equation_cannot_move():
    result = ranged(cs.Problem([1], [[1], [2]], [1, 2], [1, 2]))
    assert result.rhs_lower.tolist() == result.rhs_upper.tolist() == [1, 2]
    assert result.is_degenerate and result.is_unique


@pytest.mark.parametrize("sense", [1, -1])
def test_each_kind_of_column(sense):
    # Basic, at its lower bound, at its upper bound, fixed, and free but nonbasic.
    c, lower, upper = sense * np.array([2, 5, 1, 7, 0]), [0, 1, 0, 2, None], [None, 3, 4, 2, None]
    result = ranged(cs.Problem(c, [[1, 1, 1, 1, 0]], 10, None, lower, upper, maximize=sense < 0))
    costs = np.array(
        [[1, 5, 26, 38], [2, inf, 26, inf], [-inf, 2, -inf, 33], [-inf, inf] * 2, [0, 0, 29, 29]]
    )
    assert ends(result, "cost") == approx(costs if sense > 0 else -costs[:, [1, 0, 3, 2]])
    bounds = [
        [-inf, 3, 29, 29],
        [-inf, 3, -inf, 35],
        [0, 7, 33, 26],
        [-inf, 5, -inf, 44],
        [-inf, inf, 29, 29],
    ]
    assert result.bound == approx([0, 1, 4, 2, nan], nan_ok=True)
    assert ends(result, "bound") == approx(np.array(bounds) * [1, 1, sense, sense])


def test_no_rows_and_no_columns():
    assert ends(ranged(cs.Problem([3], None, col_lower=1)), "cost").tolist() == [[0, inf, 0, inf]]
    assert ends(ranged(cs.Problem([], np.zeros((1, 0)), row_upper=2)), "rhs").tolist() == [[0, inf, 0, 0]]
    assert ranged(cs.Problem([], None)).is_unique


def steps_within(values, rates, lower, upper):
    """The interval of t over which values + t rates stays within bounds."""
    moves = abs(rates) > 1e-9
    limits = np.array([lower - values, upper - values])[:, moves] / rates[moves]
    return np.array([limits.min(0).max(initial=-inf), limits.max(0).min(initial=inf)])


def test_random_models_agree_with_a_dense_tableau():
    count = 0
    for problem, solution in solved_models(range(300)):
        result, n = ranging(problem, solution), problem.num_cols
        status = np.r_[solution.basis.col_status, solution.basis.row_status]
        basic = np.flatnonzero(status == cs.BasisStatus.basic)
        lower, upper = stacked_bounds(problem)
        matrix = np.c_[problem.A.toarray(), -np.eye(problem.num_rows)]
        tableau = np.linalg.solve(matrix[:, basic], matrix)
        sense, unit = -1 if problem.maximize else 1, np.eye(len(status))
        cost = np.r_[problem.c, np.zeros(problem.num_rows)]
        price = sense * (cost - cost[basic] @ tableau)
        least = np.where((status == cs.BasisStatus.upper) | (lower == upper), -inf, 0)
        most = np.where((status == cs.BasisStatus.lower) | (lower == upper), inf, 0)
        for j in range(n):
            steps = steps_within(price, sense * (unit[j] - unit[j, basic] @ tableau), least, most)
            assert ends(result, "cost")[j, :2] == approx(cost[j] + steps, rel=1e-7, abs=1e-8)
        value = np.r_[solution.x, solution.row_activity]
        found = np.r_[ends(result, "bound"), ends(result, "rhs")]
        for j in np.flatnonzero((status == cs.BasisStatus.lower) | (status == cs.BasisStatus.upper)):
            expected = value[j] + steps_within(value[basic], -tableau[:, j], lower[basic], upper[basic])
            if lower[j] < upper[j]:
                at_lower = status[j] == cs.BasisStatus.lower
                expected = np.minimum(expected, upper[j]) if at_lower else np.maximum(expected, lower[j])
            assert found[j, :2] == approx(expected, rel=1e-7, abs=1e-8)
        count += 1
    assert count > 150


def test_ranges_follow_a_change_of_units():
    problem = models.sparse(15, 25, seed=1)
    other = models.rescaled(problem, seed=2, decades=3)
    first, second = ranged(problem), ranged(other)
    assert second.cost_lower / other.c == approx(first.cost_lower / problem.c)
    assert second.rhs_upper / second.rhs == approx(first.rhs_upper / first.rhs)
    assert second.rhs_upper_objective == approx(first.rhs_upper_objective)


@pytest.mark.parametrize("entry", public.entries("netlib", only=NETLIB))
def test_the_objective_stays_on_its_line_just_inside_the_ends(entry):
    problem = public.read(entry)
    solution = cs.solve(problem)
    result, rng = ranging(problem, solution), np.random.default_rng(0)
    bounds = np.r_[result.bound, result.rhs], np.r_[ends(result, "bound"), ends(result, "rhs")]
    for is_cost, (now, table) in (True, (problem.c, ends(result, "cost"))), (False, bounds):
        has_width = np.isfinite(table[:, :2]) & (table[:, :2] != now[:, None])
        for k, side in rng.permutation(np.argwhere(has_width))[:25]:
            solver, value = cs.Solver(problem), now[k] + 0.999 * (table[k, side] - now[k])
            if is_cost:
                solver.set_costs(k, value)
            else:
                move_bound(solver, problem, result, k, value)
            expected = solution.objective + 0.999 * (table[k, 2 + side] - solution.objective)
            assert solver.solve().objective == approx(expected, rel=1e-8)


def test_a_zero_reduced_cost_at_a_degenerate_vertex_is_no_second_optimum():
    problem = cs.Problem([1, 0], [[-1, 1]], row_upper=0)
    solution = cs.solve(problem, basis=cs.Basis([0, 0], [1]))
    result = ranging(problem, solution)
    assert solution.reduced_costs[1] == 0
    assert result.is_degenerate and result.is_unique and result.alternative is None


def test_a_ray_of_optima_with_and_without_another_vertex():
    cone = ranged(cs.Problem([1, 0], None)).alternative
    assert cone.x is None and cone.ray.tolist() == [0, 1]
    strip = ranged(cs.Problem([0, 0], None, col_upper=[2, None])).alternative
    assert strip.x.tolist() == [2, 0] and strip.ray.tolist() == [0, 1]


def test_a_free_nonbasic_column_is_tried_both_ways():
    problem = cs.Problem([0], [[1]], row_upper=0, col_lower=None)
    result = ranging(problem, cs.solve(problem, basis=cs.Basis([3], [1])))
    assert result.alternative.ray.tolist() == [-1]


def test_uniqueness_agrees_with_the_extent_of_the_optimal_set():
    verdicts = []
    for problem, solution in solved_models(range(1000, 1090)):
        A = problem.A.toarray()
        rows = np.r_[A, -A, [problem.c, -problem.c]]
        level = problem.c @ solution.x
        limits = np.r_[problem.row_upper, -problem.row_lower, level, -level]
        face = rows[np.isfinite(limits)], limits[np.isfinite(limits)]
        direction = np.random.default_rng(0).normal(size=problem.num_cols)
        bounds = np.c_[problem.col_lower, problem.col_upper]
        extremes = [linprog(sign * direction, *face, bounds=bounds) for sign in (1, -1)]
        is_point = all(end.status == 0 and end.x == approx(solution.x, abs=1e-6) for end in extremes)
        result = ranging(problem, solution)
        assert result.is_unique == is_point == (result.alternative is None)
        if not is_point:
            x, ray = result.alternative.x, result.alternative.ray
            assert x is not None or ray is not None
            for point in [x] * (x is not None) + ([] if ray is None else [solution.x + 100 * ray]):
                assert_optimal_point(problem, point, solution.objective)
                assert point != approx(solution.x)
        verdicts.append(is_point)
    assert 10 < sum(verdicts) < len(verdicts) - 10


def test_the_hundred_percent_rule():
    rule = ranged(GADGETS).hundred_percent_rule
    assert dataclasses.astuple(rule(costs={"widgets": 1.5, 1: -0.75})) == approx((1, 0, True, 325))
    assert dataclasses.astuple(rule(rhs={"labour": -10, "metal": 99})) == approx((0, 0.5, True, 280))
    assert dataclasses.astuple(rule(costs={0: 3, 1: -0.15})) == approx((1.1, 0, False, None))
    assert dataclasses.astuple(rule()) == (0, 0, True, 310)
    stuck = ranged(cs.Problem([1], [[1], [2]], [1, 2], [1, 2]))
    assert stuck.hundred_percent_rule(rhs={0: 1}).bound_share == inf


@pytest.mark.parametrize("seed", range(10))
def test_the_rule_predicts_the_objective_when_costs_and_bounds_both_change(seed):
    problem = models.sparse(10, 16, seed)
    result, solver = ranged(problem), cs.Solver(problem)
    costs = np.minimum(result.cost_upper - problem.c, 1) / 16
    now = np.r_[result.bound, result.rhs]
    steps = np.maximum(np.r_[result.bound_lower, result.rhs_lower] - now, -1) / 26
    joint = result.hundred_percent_rule(
        costs=dict(enumerate(costs)), bounds=dict(enumerate(steps[:16])), rhs=dict(enumerate(steps[16:]))
    )
    solver.set_costs(slice(None), problem.c + costs)
    for variable, value in enumerate(now + steps):
        move_bound(solver, problem, result, variable, value)
    assert joint.holds and joint.objective == approx(solver.solve().objective, rel=1e-9)


def test_bad_changes_are_named():
    rule = ranged(GADGETS).hundred_percent_rule
    with pytest.raises(KeyError, match="rhs: there is no row named 'glue'"):
        rule(rhs={"glue": 1})
    with pytest.raises(ValueError, match=r"costs\[0\]"):
        rule(costs={0: nan})
    with pytest.raises(TypeError, match="costs must map"):
        rule(costs=[1, 2])
    with pytest.raises(ValueError, match="rhs: 0 is free"):
        ranged(cs.Problem([1], [[1]])).hundred_percent_rule(rhs={0: 1})


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"c": [5, 4.5]}, "column 1 has another reduced cost"),
        ({"row_upper": [120, 71, 100]}, "row 1 is not at the bound"),
        ({"row_upper": [100, 70, 100]}, "row 0 is outside its bounds"),
        ({"col_upper": 35}, "column 1 is outside its bounds"),
        ({"A": [[1, 1], [1, 1], [2, 1]]}, "row 0 has another activity"),
        ({"maximize": False}, "row 1 could improve the objective"),
        ({"offset": 1}, "the objective has another value"),
        ({"A": [[1, 1]], "row_lower": 0, "row_upper": 1}, "it has 3 rows and 2 columns"),
    ],
)
def test_the_solution_of_another_problem_is_refused(changes, cause):
    with pytest.raises(ValueError, match=f"not an optimum of this problem: {cause}"):
        ranging(changed(GADGETS, **changes), cs.solve(GADGETS))


def test_other_unfit_solutions_are_refused():
    with pytest.raises(ValueError, match="its status is unbounded"):
        ranged(cs.Problem([-1], None))
    with pytest.raises(ValueError, match="no basis"):
        ranging(GADGETS, dataclasses.replace(cs.solve(GADGETS), basis=None))
    with pytest.raises(TypeError, match="problem must be a Problem"):
        ranging(cs.solve(GADGETS), GADGETS)
    with pytest.raises(TypeError, match="solution must be a Solution"):
        ranging(GADGETS, None)
    flat = cs.Problem([0, 0], [[1, 1], [1, 1]], 0, 0)
    with pytest.raises(ValueError, match="basis is singular"):
        ranging(flat, dataclasses.replace(cs.solve(flat), basis=cs.Basis([1, 1], [0, 0])))


def test_a_result_is_read_only_and_pickles():
    result = ranged(GADGETS)
    with pytest.raises(ValueError, match="read-only"):
        result.cost_lower[0] = 0
    assert result.__getstate__()["version"] == 1
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
def test_a_signal_stops_the_kernel(monkeypatch):
    # The inverse of a bidiagonal basis is a full triangle, so the whole pass would take minutes.
    m = 200_000
    problem = cs.Problem(1, sp.eye_array(m) - sp.eye_array(m, k=1), row_lower=1)
    solution = cs.solve(problem, basis=cs.Basis(np.ones(m, int), np.zeros(m, int)))
    kernel = _ranging.ranges

    def interrupted_kernel(*arguments):
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        return kernel(*arguments)

    monkeypatch.setattr(_ranging, "ranges", interrupted_kernel)
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            ranging(problem, solution)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
