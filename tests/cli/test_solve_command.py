import dataclasses
import json
import math
from pathlib import Path

import pytest

import cysimplex as cs
from cysimplex.cli import _solve, main
from cysimplex.cli._exit_codes import CODE_OF_STATUS
from cysimplex.solution import Status

WORKSHOP = str(Path(__file__).parents[2] / "examples" / "workshop.mps")


@pytest.fixture
def write_model(tmp_path):
    """Minimise -x subject to one row on x."""

    def write(row_type="L", bounds=""):
        path = tmp_path / "model.mps"
        path.write_text(
            f"NAME tiny\nROWS\n N cost\n {row_type} row\nCOLUMNS\n x cost -1 row 1\n"
            f"RHS\n rhs row 2.5\nBOUNDS\n{bounds}ENDATA\n"
        )
        return str(path)

    return write


def test_text_gives_size_answer_and_proof(capsys):
    assert main(["solve", WORKSHOP]) == 0
    out, err = capsys.readouterr()
    fields = dict(line.split(maxsplit=1) for line in out.split("\n\n")[0].splitlines())
    assert fields["Size"] == "3 rows, 3 columns, 8 nonzeros"
    assert fields["Status"] == "optimal"
    assert float(fields["Objective"]) == pytest.approx(6500)
    assert fields["Iterations"].isdigit()
    assert fields["Time"].endswith(" s")
    assert "primal" in fields["Residuals"]
    assert err == ""


@pytest.mark.parametrize("flags", [[], ["--verbose"]])
def test_json_is_all_of_standard_output(flags, capfd):
    assert main(["solve", WORKSHOP, "--json", *flags]) == 0
    document = json.loads(capfd.readouterr().out)
    assert document["format_version"] == 1
    assert document["model"] == {
        "name": "workshop",
        "rows": 3,
        "columns": 3,
        "nonzeros": 8,
        "quadratic_nonzeros": 0,
        "integer_columns": 0,
        "semicontinuous_columns": 0,
        "sos1_sets": 0,
        "sos2_sets": 0,
    }
    assert document["status"] == "optimal"
    assert document["objective"] == pytest.approx(6500)
    assert document["residuals"]["primal"] <= 1e-7


def test_json_has_null_for_numbers_that_are_not_finite(monkeypatch, capsys):
    solution = cs.solve(cs.read(WORKSHOP))
    stats = dataclasses.replace(solution.stats, residuals={"gap": math.nan})
    broken = dataclasses.replace(solution, objective=-math.inf, stats=stats)
    monkeypatch.setattr(_solve, "solve", lambda problem, **options: broken)
    main(["solve", WORKSHOP, "--json"])
    document = json.loads(capsys.readouterr().out)
    assert (document["objective"], document["residuals"]) == (None, {"gap": None})


@pytest.mark.parametrize(
    ("bounds", "status", "code"), [(" UP bound x 1\n", "infeasible", 3), ("", "unbounded", 4)]
)
def test_exit_code_follows_the_status(write_model, capsys, bounds, status, code):
    assert main(["solve", write_model("G", bounds), "--json"]) == code
    assert json.loads(capsys.readouterr().out)["status"] == status


def test_a_limit_has_its_exit_code(capsys):
    assert main(["solve", WORKSHOP, "--iteration-limit", "0", "--presolve", "off", "--crash", "off"]) == 5
    assert "iteration_limit" in capsys.readouterr().out


def test_every_status_has_an_exit_code():
    assert set(CODE_OF_STATUS) == set(Status)


def test_flags_reach_the_solver(monkeypatch):
    received = {}

    def spy(problem, callback, **options):
        received.update(options)
        return cs.solve(problem, **options)

    monkeypatch.setattr(_solve, "solve", spy)
    flags = (
        "--method primal --pricing devex --presolve off --scale on --crash auto --time-limit 50"
        " --iteration-limit 900 --objective-limit -5 --primal-tolerance 1e-8 --dual-tolerance 1e-6"
        " --threads 1 --seed 7 --relax --gap 0.01 --node-limit 8"
    )
    assert main(["solve", WORKSHOP, *flags.split()]) == 0
    assert received == {
        "method": "primal",
        "pricing": "devex",
        "presolve": False,
        "scale": True,
        "crash": "auto",
        "time_limit": 50,
        "iteration_limit": 900,
        "objective_limit": -5,
        "primal_tolerance": 1e-8,
        "dual_tolerance": 1e-6,
        "threads": 1,
        "seed": 7,
        "relax": True,
        "gap": 0.01,
        "node_limit": 8,
    }


def test_integer_columns_are_relaxed_only_on_request(write_model, capsys):
    model = write_model(bounds=" UI bound x 9\n")
    assert main(["solve", model, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["objective"] == -2
    assert main(["solve", model, "--relax", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["objective"] == pytest.approx(-2.5)


def test_a_reader_warning_is_one_line(write_model, capsys):
    assert main(["solve", write_model(bounds=" UP bound x -1\n")]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("cysimplex: warning: ")


def test_a_malformed_file_is_one_line_that_names_it(write_model, capsys):
    assert main(["solve", write_model(bounds=" UP bound stranger 1\n")]) == 1
    out, err = capsys.readouterr()
    (line,) = err.splitlines()
    assert "model.mps" in line
    assert "stranger" in line
    assert out == ""


def test_a_missing_file_is_one_line(tmp_path, capsys):
    path = tmp_path / "absent.mps"
    assert main(["solve", str(path)]) == 1
    assert capsys.readouterr().err == f"cysimplex: error: {path}: No such file or directory\n"
