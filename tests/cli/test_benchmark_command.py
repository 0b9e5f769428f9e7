import csv
import dataclasses
import shutil
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

from cysimplex.benchmark import _catalogue
from cysimplex.cli import main

WORKSHOP = Path(__file__).parents[2] / "examples" / "workshop.mps"


@pytest.fixture(autouse=True)
def small_catalogue(tmp_path, monkeypatch):
    """The workshop model twice in CYSIMPLEX_DATA: with its optimum, and with a false one."""
    right = _catalogue.Entry("netlib", "right", "a.mps", 3, 3, 8, ("optimal",), 6500, 1e-9, 0.2, "", "")
    false = dataclasses.replace(right, name="false", objective=6501, highs_seconds=3)
    (tmp_path / "netlib").mkdir()
    shutil.copy(WORKSHOP, tmp_path / "netlib" / "a.mps")
    monkeypatch.setattr(_catalogue, "load", lambda: [right, false])
    monkeypatch.setenv("CYSIMPLEX_DATA", str(tmp_path))


@pytest.mark.skipif(not all(map(find_spec, ["highspy", "matplotlib"])), reason="needs the benchmark extra")
def test_a_run_beside_highs_gives_table_ratios_csv_and_plot(tmp_path, capsys):
    table, plot = tmp_path / "times.csv", tmp_path / "profile.png"
    assert main(["benchmark", "netlib", "--under", "1", "--csv", str(table), "--plot", str(plot)]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[2].split()[:3] == ["right", "3", "3"]
    assert lines[-2].startswith("highs")
    assert lines[-1] == "1 of 1 right"
    rows = list(csv.DictReader(table.read_text().splitlines()))
    assert [row["solver"] for row in rows] == ["cysimplex", "highs"]
    assert [float(row["objective"]) for row in rows] == pytest.approx([6500, 6500])
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_a_wrong_objective_fails_the_run(capsys):
    assert main(["benchmark", "netlib", "--peers"]) == 7
    assert capsys.readouterr().out.endswith("wrong: false: objective off by 1.5e-04\n1 of 2 right\n")


def test_options_reach_the_solver(capsys):
    options = '{"iteration_limit": 0, "presolve": false, "crash": false}'
    assert main(["benchmark", "netlib", "--peers", "--only", "right", "--options", options]) == 7
    assert "iteration_limit, expected optimal" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("flags", "code", "text"),
    [
        (["--only", "absent"], 2, "no model named absent"),
        (["--under", "0.001"], 2, "0.001 s or less"),
        (["--limit", "0"], 2, "--limit"),
        (["--limit", "nan"], 2, "--limit"),
        (["--options", "[1]"], 2, "JSON object"),
        (["--options", '{"methd": "dual"}'], 2, "methd"),
        (["--options", '{"time_limit": 1}'], 2, "--limit"),
        (["--plot", "profile.txt"], 2, ".png"),
        (["--csv", "absent/times.csv"], 1, "cannot write"),
        (["--data", "absent"], 1, "a.mps is missing"),
    ],
)
def test_a_mistake_shows_before_any_model_is_solved(flags, code, text, capsys):
    assert main(["benchmark", "netlib", "--peers", *flags]) == code
    out, err = capsys.readouterr()
    (line,) = err.splitlines()
    assert text in line
    assert out == ""


@pytest.mark.parametrize(
    ("peer", "package", "extra"), [("highs", "highspy", "benchmark"), ("glop", "ortools", "peers")]
)
def test_a_missing_peer_names_its_extra(peer, package, extra, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, package, None)
    assert main(["benchmark", "netlib", "--peers", peer]) == 1
    assert f"pip install 'cysimplex[{extra}]'" in capsys.readouterr().err
