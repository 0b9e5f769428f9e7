import pickle
import signal
from dataclasses import replace
from itertools import count

import numpy as np
import pytest

import cysimplex as cs
from cysimplex.analysis import iis
from cysimplex.analysis._conflicts import deletion_filter
from cysimplex.analysis._conflicts import iis as iis_module
from tests.support import models, public

PLAN = cs.Problem(
    [5, 4, 1],
    [[1, 2, 0], [1, 1, 0], [0, 1, 0], [-1, 0, 2.5]],
    row_lower=[None, 100, 30, 4],
    row_upper=[120, None, None, 4],
    row_names=["metal", "orders", "contract", "scrap"],
    col_names=["widgets", "gizmos", "waste"],
)
# x0 + x1 <= -1 conflicts with the other rows, and with the bounds that they repeat.
REDUNDANT = cs.Problem(0, [[1, 1], [1, 0], [0, 1]], [None, 0, 0], [-1, None, None])


def members(found):
    return found.rows.tolist(), found.lower_bounds.tolist(), found.upper_bounds.tolist()


def highs_objections(problem, found):
    pytest.importorskip("highspy")
    from benchmarks.iis import objections

    return objections(problem, found)


def infeasible_models(seeds, size):
    for seed in seeds:
        problem = models.degenerate(seed, size)
        if cs.solve(problem).status == "infeasible":
            yield seed, problem


def test_finds_the_conflict_and_writes_it_out():
    found = iis(PLAN)
    assert members(found) == ([0, 1, 2], [], [])
    assert found.cols.tolist() == [0, 1]
    assert found.problem.row_names == ("metal", "orders", "contract")
    assert repr(found) == "<IIS: 3 rows and 0 bounds, irreducible>"
    assert str(found).splitlines()[1:] == [
        "  metal: widgets + 2 gizmos <= 120",
        "  orders: widgets + gizmos >= 100",
        "  contract: gizmos >= 30",
    ]


def test_unnamed_lines_keep_their_numbers():
    found = iis(cs.Problem(0, [[1, 0, 0], [0, -1, -0.5]], [None, 1], [5, 2]))
    assert str(found).splitlines() == [
        "Infeasible set: 1 row and 2 bounds, irreducible",
        "  R1: 1 <= -C1 - 0.5 C2 <= 2",
        "  C1 >= 0",
        "  C2 >= 0",
    ]


@pytest.mark.parametrize("protected", ["scrap", 3, [-1], [False, False, False, True]])
def test_a_protected_row_stays(protected):
    found = iis(PLAN, protected=protected)
    assert members(found) == ([0, 1, 2, 3], [], [])
    assert found.protected.tolist() == [3] and found.irreducible
    assert "scrap: -widgets + 2.5 waste = 4  (protected)" in str(found)


def test_protected_rows_displace_the_members_that_they_imply():
    assert members(iis(REDUNDANT, protected=[1, 2])) == ([0, 1, 2], [], [])


@pytest.mark.parametrize(
    ("problem", "protected", "expected"),
    [
        (cs.Problem(0, [[1, 1]], 0, 9, [0, 3], [1, 2]), None, ([], [1], [1])),
        (cs.Problem(0, [[1, 1], [1, 0]], [0, 2], [9, 1]), None, ([1], [], [])),
        (cs.Problem(0, [[1]], None, 0, 3, 2), 0, ([0], [0], [])),
        (cs.Problem([0, 0], None, col_lower=3, col_upper=[2, 4]), None, ([], [0], [0])),
        (cs.Problem(0, [[1], [0]], 1), None, ([1], [], [])),
    ],
    ids=["crossed column", "crossed row", "crossed and protected", "no rows", "empty row"],
)
def test_conflicts_within_one_line(problem, protected, expected):
    found = iis(problem, protected=protected)
    assert members(found) == expected and found.irreducible
    assert cs.solve(found.problem).status == "infeasible"


@pytest.mark.parametrize("size", [6, 25])
def test_highs_confirms_random_models(size):
    cases = list(infeasible_models(range(200), size))
    assert len(cases) > 15
    for seed, problem in cases:
        for scaled in problem, models.rescaled(problem, seed, 1):
            found = iis(scaled)
            assert found.irreducible and highs_objections(scaled, found) == [], seed


def test_random_sets_are_irreducible_beyond_their_protected_rows():
    for seed, problem in infeasible_models(range(250), 12):
        found = iis(problem, protected=slice(0, None, 3))
        assert found.irreducible and set(range(0, problem.num_rows, 3)) <= set(found.rows)
        spare = {f"infeasible without its row {k}" for k in np.flatnonzero(found.rows % 3 == 0)}
        assert set(highs_objections(problem, found)) <= spare, seed


@pytest.mark.parametrize(
    "entry", public.entries("infeasible", only=["bgetam", "box1", "chemcom", "forest6", "galenet", "klein1"])
)
def test_highs_confirms_public_models(entry):
    problem = public.read(entry)
    found = iis(problem)
    assert found.irreducible and highs_objections(problem, found) == []


def test_a_firm_conflict_is_preferred_to_one_near_the_tolerance():
    # Row 0 conflicts with the first column's bound by 1e-6, and row 1 with the second's by 1.
    problem = cs.Problem(0, [[1, 0], [0, 1]], row_upper=[-1e-6, -1])
    assert cs.solve(problem, pricing="bland").dual_ray.tolist() == [-1, 0]
    assert members(iis(problem, pricing="bland")) == ([1], [1], [])


def test_a_set_cut_short_is_infeasible_but_not_marked_irreducible(monkeypatch):
    marks = set()
    for ticks in range(2, 14):
        clock = count(step=1000).__next__
        monkeypatch.setattr(iis_module, "monotonic", clock)
        monkeypatch.setattr(deletion_filter, "monotonic", clock)
        found = iis(PLAN, time_limit=1000 * ticks)
        assert cs.solve(found.problem).status == "infeasible"
        marks.add(repr(found).split(", ")[1])
    assert marks == {"not proved irreducible>", "irreducible>"}


@pytest.mark.parametrize(("failures", "irreducible"), [(1, True), (99, False)])
def test_an_undecided_member_stays_and_is_tried_again(monkeypatch, failures, irreducible):
    real_solve, calls = cs.Solver.solve, count()

    def solve(self, **options):
        solution = real_solve(self, **options)
        fails = solution.status == "optimal" and next(calls) < failures
        return replace(solution, status=cs.Status.numerical_error) if fails else solution

    monkeypatch.setattr(cs.Solver, "solve", solve)
    found = iis(PLAN)
    assert members(found) == ([0, 1, 2], [], []) and found.irreducible == irreducible


def test_a_limit_before_any_proof_is_an_error():
    problem = models.sparse(200, 300)
    with pytest.raises(TimeoutError, match="not proved infeasible: the time limit"):
        iis(problem, time_limit=0)
    with pytest.raises(RuntimeError, match="not proved infeasible: the iteration limit"):
        iis(problem, iteration_limit=1)


def test_ctrl_c_raises():
    with pytest.raises(KeyboardInterrupt):
        iis(models.sparse(400, 600), callback=lambda progress: signal.raise_signal(signal.SIGINT))


def test_integer_columns_need_relax():
    problem = cs.Problem(0, [[1]], row_upper=-1, integer=True)
    with pytest.raises(ValueError, match="relax=True"):
        iis(problem)
    assert members(iis(problem, relax=True)) == ([0], [0], [])


def test_starts_from_a_given_basis():
    assert members(iis(PLAN, basis=cs.solve(PLAN).basis)) == ([0, 1, 2], [], [])


@pytest.mark.parametrize(
    ("problem", "arguments", "error", "message"),
    [
        (cs.Problem([1], [[1]], 1), {}, ValueError, "is feasible"),
        (cs.Problem([-1], [[1]], 1), {}, ValueError, "is feasible"),
        ("plan.mps", {}, TypeError, "must be a Problem"),
        (PLAN, {"protected": "steel"}, KeyError, "no row named 'steel'"),
        (PLAN, {"protected": 4}, IndexError, "no row 4"),
        (PLAN, {"time_limit": -1}, ValueError, "time_limit must not be negative"),
        (PLAN, {"objective_limit": 0}, ValueError, "objective_limit does not apply"),
        (PLAN, {"metod": "dual"}, TypeError, "'method'"),
    ],
)
def test_bad_input(problem, arguments, error, message):
    with pytest.raises(error, match=message):
        iis(problem, **arguments)


def test_pickles():
    found = iis(PLAN, protected="scrap")
    assert str(pickle.loads(pickle.dumps(found))) == str(found)
