"""Semi-continuous columns and special ordered sets, against HiGHS on every choice of their zeros."""

import itertools
import pickle

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import cysimplex as cs
from tests.support.contents import assert_same_problem


def random_problem(seed):
    rng = np.random.default_rng(seed)
    m, n = rng.integers(1, 4), rng.integers(3, 7)
    unit = 10.0 ** rng.choice([0, 0, -2, 3], n)
    lower = rng.choice([0, 0, 0, -3, -np.inf], n)
    upper = rng.choice([1, 4, 9, np.inf, np.inf], n)
    semi = rng.random(n) < 0.25
    lower[semi], upper[semi] = rng.choice(
        [[2, 5], [1, np.inf], [-np.inf, -2], [-4, -1], [3, 2]], semi.sum()
    ).T
    integer = (rng.random(n) < 0.3 * (seed % 2)) & np.isfinite(upper - lower) & (unit == 1)
    sets = [
        cs.SOS(rng.integers(1, 3), rng.permutation(n)[: rng.integers(2, 5)]) for _ in range(rng.integers(3))
    ]
    A, rhs = rng.integers(-3, 4, (m, n)) / unit, rng.integers(-4, 9, m)
    return cs.Problem(
        *(
            rng.integers(-5, 6, n) / unit,
            A,
            rhs - rng.choice([0, 3, np.inf], m),
            rhs,
            lower * unit,
            upper * unit,
        ),
        *(7, bool(rng.integers(2)), integer),
        semicontinuous=semi,
        sos=sets,
    )


def least_by_enumeration(p):
    """Of the minimisation: infinite if it is infeasible or unbounded."""
    sense, A, least = -1 if p.maximize else 1, p.A.toarray(), np.inf
    semi = [] if p.semicontinuous is None else np.flatnonzero(p.semicontinuous)
    choices = [[(), (j,)] for j in semi]
    choices += [
        [s.cols[:k] + s.cols[k + s.kind :] for k in range(max(len(s.cols) - s.kind, 0) + 1)] for s in p.sos
    ]
    limits = np.r_[p.row_upper, -p.row_lower]
    rows = np.r_[A, -A][np.isfinite(limits)], limits[np.isfinite(limits)]
    for zeros in {frozenset(sum(choice, ())) for choice in itertools.product(*choices)}:
        bounds = np.c_[p.col_lower, p.col_upper]
        if any(j not in semi and not bounds[j, 0] <= 0 <= bounds[j, 1] for j in zeros):
            continue
        bounds[list(zeros)] = 0
        solve = {"bounds": bounds, "integrality": p.integer}
        solve["options"] = {"mip_rel_gap": 0, "presolve": False}
        if (bounds[:, 0] <= bounds[:, 1]).all() and linprog(0 * p.c, *rows, **solve).status == 0:
            # HiGHS can call an unbounded integer program optimal, so the relaxation is asked first.
            result = linprog(sense * p.c, *rows, **solve | {"integrality": None})
            result = linprog(sense * p.c, *rows, **solve) if result.status == 0 else result
            least = min(least, result.fun + sense * p.offset if result.status == 0 else -np.inf)
    return least


@pytest.mark.parametrize("first", range(0, 240, 40))
def test_the_answer_is_the_best_over_all_choices_of_zeros(first):
    statuses = set()
    for seed in range(first, first + 40):
        problem = random_problem(seed)
        solution, least = cs.solve(problem, gap=0), least_by_enumeration(problem)
        statuses.add(solution.status)
        assert solution.status == {np.inf: "infeasible", -np.inf: "unbounded"}.get(least, "optimal"), seed
        if solution.x is not None or solution.dual_ray is not None:
            assert cs.verify(problem, solution), seed
        if solution.status == "optimal":
            assert solution.objective == approx(-least if problem.maximize else least, abs=1e-6), seed
            if problem.is_discrete:
                assert solution.bound == approx(solution.objective, abs=1e-6), seed
                assert cs.solve(problem, start=solution, node_limit=1).objective == approx(solution.objective)
    assert statuses == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize(("lower", "upper"), [(1e-4, 1e12), (5, np.inf), (1e9, 1e15), (2, 2)])
def test_a_semicontinuous_column_jumps_to_its_lower_bound(lower, upper):
    def least(demand):
        return cs.solve(
            cs.Problem([1], [[1]], demand, col_lower=lower, col_upper=upper, semicontinuous=True), gap=0
        )

    assert least(0).x == [0]
    assert least(lower / 100).x == approx([lower], rel=1e-12)
    assert least(min(upper, 3e5 * lower)).x == approx([min(upper, 3e5 * lower)], rel=1e-12)


def test_a_set_of_kind_2_interpolates_a_curve_that_is_not_convex():
    knots = np.linspace(0, 10, 60)
    problem = cs.Problem(np.sin(knots), [knots, np.ones(60)], [7.3, 1], [7.3, 1], sos=[cs.SOS(2, range(60))])
    assert cs.solve(problem, gap=0).objective == approx(np.interp(7.3, knots, np.sin(knots)))
    assert cs.solve(problem, relax=True).objective < 0


def complementary_pairs(count):
    """Each pair differs by a given amount, and only its set keeps the objective from growing without end."""
    eye = np.eye(count)
    gaps = np.arange(count) - count / 2
    sets = [cs.SOS(1, [k, count + k]) for k in range(count)]
    return cs.Problem(1, np.c_[eye, -eye], gaps, gaps, maximize=True, sos=sets), abs(gaps).sum()


def test_sets_without_bounds_are_branched_on():
    problem, optimum = complementary_pairs(30)
    assert cs.solve(problem, relax=True).status == "unbounded"
    assert cs.solve(problem).objective == optimum
    assert cs.solve(problem, objective_limit=optimum + 1).status == "objective_limit"


def test_limits_stop_the_branching_and_leave_a_true_bound():
    problem, optimum = complementary_pairs(30)
    seen = []
    solver = cs.Solver(problem)
    for options, status in [
        ({"node_limit": 3}, "node_limit"),
        ({"time_limit": 0}, "time_limit"),
        ({"callback": lambda progress: seen.append(progress) or True}, "interrupted"),
        ({"callback": lambda _: solver.interrupt()}, "interrupted"),
    ]:
        solution = solver.solve(**options)
        assert solution.status == status and solution.bound >= optimum
    assert seen[0].phase == "branch and bound"


def test_the_relaxation_reaches_to_zero_and_leaves_the_bounds_as_stated():
    problem = cs.Problem([1], [[1]], 1, col_lower=3, col_upper=5, semicontinuous=True)
    solver = cs.Solver(problem)
    relaxed = solver.solve(relax=True)
    assert (relaxed.objective, solver.solve().objective) == (1, 3)
    solver.set_costs(0, 1)
    assert_same_problem(solver.problem, problem)
    assert cs.verify(problem, relaxed, relax=True)
    assert not cs.verify(problem, x=relaxed.x).checks["semicontinuity"]
    assert cs.solve(cs.dual(problem, relax=True)).objective == 1
    assert cs.ranging(problem, relaxed).is_unique
    with pytest.raises(ValueError, match="semi-continuous columns: pass relax=True"):
        cs.dual(problem)


@pytest.mark.parametrize(
    ("kind", "x", "holds"),
    [(1, [0, 5, 0], True), (1, [0, 5, 1e-3], False), (2, [0, 5, -9], True), (2, [1e-3, 0, 9], False)],
)
def test_verify_checks_the_sets(kind, x, holds):
    problem = cs.Problem([0, 0, 0], None, col_lower=None, sos=[cs.SOS(kind, range(3))])
    assert bool(cs.verify(problem, x=x)) == holds


def test_sets_follow_edits_and_pickles():
    solver = cs.Solver()
    for name in "abcd":
        solver.add_col(name, cost=-1, lower=1, upper=2, semicontinuous=True)
    assert solver.add_sos(2, {"d": 0.5, "a": 3, "c": 2}, name="curve") == 0
    solver.add_sos(1, ["b", "c"])
    solver.delete_cols("b")
    problem = pickle.loads(pickle.dumps(solver)).problem
    assert problem.sos == (cs.SOS(2, [2, 1, 0], [0.5, 2, 3], "curve"), cs.SOS(1, [1], [2]))
    assert problem.semicontinuous.all() and solver.solve().objective == -4
    solver.delete_sos("curve")
    solver.set_semicontinuous(slice(None), False)
    assert solver.solve().objective == -6


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: cs.SOS(3, [0]), "must be 1 or 2"),
        (lambda: cs.SOS(1, "ab"), "sequence of indices or names"),
        (lambda: cs.SOS(2, [0, 1], [1, 1]), "columns 0 and 1 both have 1"),
        (lambda: cs.Problem([1], None, sos=[cs.SOS(1, [1], name="s")]), "set 's': there is no column 1"),
        (lambda: cs.Problem([1], None, sos=[(1, [0])]), r"sos\[0\] must be an SOS"),
        (lambda: cs.Problem([1], None, sos=[cs.SOS(1, [], name="s")] * 2), "named 's' already"),
        (lambda: cs.solve(cs.Problem([1], None, Q=[[1]], semicontinuous=True)), "Q cannot have semi-cont"),
    ],
)
def test_a_bad_set_is_refused(make, message):
    with pytest.raises((TypeError, ValueError, IndexError), match=message):
        make()
