import json

import pytest

import cysimplex as cs
from cysimplex.cli import main
from tests.support.adapters import knapsack_data

VALUES, WEIGHTS, CAPACITIES = knapsack_data()
KNAPSACK = cs.Problem(VALUES, WEIGHTS, row_upper=CAPACITIES, col_upper=1, maximize=True, integer=True)
SMALL = cs.Problem([21, 11], [[7, 4]], row_upper=13, maximize=True, integer=True)
ODD = cs.Problem(1, [[2]], 1, 1, integer=True)


@pytest.fixture
def solve(tmp_path, capsys):
    def run(problem, *flags):
        cs.write(problem, tmp_path / "model.mps")
        return main(["solve", str(tmp_path / "model.mps"), *flags]), *capsys.readouterr()

    return run


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_report(solve):
    code, out, _ = solve(SMALL)
    assert code == 0
    assert "Objective   33\nBound       33\nGap         0%\nNodes       " in out
    assert "relaxation" not in out


def test_a_relaxation_is_called_one(solve):
    out = solve(SMALL, "--relax", "--ranging")[1]
    assert "solving the LP relaxation" in out and "Maximum 39 of the LP relaxation" in out
    document = strict(solve(SMALL, "--relax", "--json")[1])
    assert [document[key] for key in ("relaxed", "bound", "gap", "nodes")] == [True, None, None, 0]


@pytest.mark.parametrize(("flag", "expected"), [("--node-limit=1", 5), ("--gap=0.2", 0)])
def test_an_early_stop(solve, flag, expected):
    code, out, _ = solve(KNAPSACK, flag, "--json")
    document = strict(out)
    assert (code, document["nodes"], document["relaxed"]) == (expected, 1, False)
    assert 0 < document["gap"] == pytest.approx(document["bound"] / document["objective"] - 1)


@pytest.mark.parametrize(
    ("problem", "flags", "expected"),
    [(ODD, [], 3), (cs.Problem(-1, [[2]], 1, integer=True), [], 4), (KNAPSACK, ["--time-limit=0"], 5)],
)
def test_an_infinite_bound_is_null(solve, problem, flags, expected):
    code, out, _ = solve(problem, "--json", *flags)
    assert (code, strict(out)["bound"], strict(out)["gap"]) == (expected, None, None)
    assert solve(problem, *flags)[0] == expected


@pytest.mark.parametrize("flag", ["--gap=-1", "--node-limit=0"])
def test_a_bad_value_is_a_usage_error(solve, flag):
    assert solve(SMALL, flag)[0] == 2


@pytest.mark.parametrize(
    ("problem", "flag", "expected", "reason"),
    [
        (SMALL, "--ranging", 0, "needs an LP"),
        (SMALL, "--trace", 1, "needs an LP"),
        (ODD, "--iis", 3, "integrality"),
    ],
)
def test_analyses_that_need_an_lp_say_so(solve, problem, flag, expected, reason):
    code, _, err = solve(problem, flag)
    assert code == expected and flag in err and reason in err


def test_an_infeasible_relaxation_gives_its_set(solve):
    code, out, err = solve(cs.Problem(1, [[2]], row_upper=-1, integer=True), "--iis", "--json")
    found = strict(out)["iis"]
    assert (code, found["rows"], found["irreducible"]) == (3, ["R0"], False)
    assert "LP relaxation" in err


def test_no_basis_is_written(solve, tmp_path):
    code, _, err = solve(SMALL, "--write-basis", str(tmp_path / "out.bas"))
    assert code == 0 and "an integer program has no basis" in err
    assert not (tmp_path / "out.bas").exists()
