import json
from pathlib import Path

import numpy as np
import pytest

import cysimplex as cs
from cysimplex.cli import main

WORKSHOP = cs.read(Path(__file__).parents[2] / "examples" / "workshop.mps")
SMALL = cs.Problem([21, 11], [[7, 4]], row_upper=13, maximize=True, integer=True, col_names=["a", "b"])
SPECIAL = cs.Problem(
    [-1, -2, -3],
    [[1, 1, 1]],
    row_upper=3,
    col_lower=[0, 0, 4],
    col_upper=[2, 2, 5],
    semicontinuous=[False, False, True],
    sos=[cs.SOS(1, [0, 1]), cs.SOS(2, [0, 1, 2])],
)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(problem, *flags, command="solve"):
        cs.write(problem, "model.mps")
        return main([command, "model.mps", *flags]), *capsys.readouterr()

    return run


def tables(out):
    return [[line.split() for line in part.splitlines()] for part in out.split("\n\n")[1:]]


def test_a_small_model_shows_values_and_prices(run):
    columns, rows = tables(run(WORKSHOP)[1])
    assert columns[1:] == [["chairs", "60", "0"], ["tables", "20", "0"], ["desks", "20", "5"]]
    assert rows[1:] == [["wood", "1200", "1"], ["labour", "1300", "4"], ["seating", "20", "0"]]


def test_an_integer_model_has_no_prices(run):
    expected = [[["Column", "Value"], ["a", "0"], ["b", "3"]], [["Row", "Activity"], ["R0", "12"]]]
    assert tables(run(SMALL)[1]) == expected


def test_the_flag_overrides_the_size(run):
    large = cs.Problem(np.ones(41))
    assert tables(run(large)[1]) == tables(run(SMALL, "--values=off")[1]) == []
    assert len(tables(run(large, "--values=on")[1])[0]) == 42


def test_json_has_values_only_on_request(run):
    assert "values" not in json.loads(run(WORKSHOP, "--json")[1])
    document = json.loads(run(WORKSHOP, "--json", "--values=on")[1])
    assert document["values"] == pytest.approx({"chairs": 60, "tables": 20, "desks": 20})
    assert document["duals"] == pytest.approx({"wood": 1, "labour": 4, "seating": 0})


def test_a_start_is_used_and_may_be_replaced_by_the_solution(run):
    Path("plan.sol").write_text("a 0\nb 1\n")
    code, out, err = run(SMALL, "--start=plan.sol", "--iteration-limit=0", "--json")
    assert (code, err, json.loads(out)["objective"]) == (5, "", 11)
    assert run(SMALL, "--start=plan.sol", "--write-solution=plan.sol")[0] == 0
    assert Path("plan.sol").read_text().splitlines()[2:] == ["a 0.0", "b 3.0"]


@pytest.mark.parametrize(("text", "reason"), [("a 2\n", "violates"), ("=infeas=\n", "no values")])
def test_an_unusable_start_warns(run, text, reason):
    Path("plan.sol").write_text(text)
    code, out, err = run(SMALL, "--start=plan.sol")
    assert code == 0 and "Objective   33" in out
    assert reason in err and err.count("\n") == 1


@pytest.mark.parametrize(
    ("flags", "code"),
    [
        (["--start=plan.sol"], 1),
        (["--start=plan.sol", "--write-basis=plan.sol"], 2),
        (["--solution-encoding=utf-8"], 2),
    ],
)
def test_a_bad_start_stops_the_command(run, flags, code):
    Path("plan.sol").write_text("c 1\n")
    assert run(SMALL, *flags)[:2] == (code, "")
    assert Path("plan.sol").read_text() == "c 1\n"


@pytest.mark.parametrize("command", ["info", "solve"])
def test_sets_and_semi_continuous_columns_are_counted(run, command):
    out = run(SPECIAL, command=command)[1]
    assert "Semi-cont.  1 of the columns\nSOS         1 of type 1, 1 of type 2\n" in out
    model = json.loads(run(SPECIAL, "--json", command=command)[1])["model"]
    assert [model[key] for key in ("semicontinuous_columns", "sos1_sets", "sos2_sets")] == [1, 1, 1]


def test_sets_and_semi_continuous_columns_are_obeyed(run):
    objectives = [json.loads(run(SPECIAL, "--json", *flags)[1])["objective"] for flags in ([], ["--relax"])]
    assert objectives == [-4, -9]
    assert "semi-continuous columns and special ordered sets" in run(SPECIAL, "--ranging")[2]
