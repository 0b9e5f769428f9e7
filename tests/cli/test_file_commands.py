import gzip
import io
import json
import sys
from pathlib import Path

import pytest

import cysimplex as cs
from cysimplex.cli import _solve, main

WORKSHOP = (Path(__file__).parents[2] / "examples" / "workshop.mps").read_text()


@pytest.fixture(autouse=True)
def folder_with_the_model(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("model.mps").write_text(WORKSHOP)


@pytest.fixture
def run_json(capsys):
    def run(command):
        assert main([*command.split(), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def test_a_saved_basis_restarts_at_the_optimum(run_json):
    assert run_json("solve model.mps --presolve off --write-basis a.bas")["iterations"] > 0
    assert run_json("solve model.mps --basis a.bas --write-basis a.bas")["iterations"] == 0
    assert run_json("solve model.mps --basis a.bas --trace")["iterations"] == 0


@pytest.mark.parametrize("flags", ["out.json", "out.txt --solution-format json"])
def test_the_solution_is_saved(flags):
    assert main(["solve", "model.mps", "--write-solution", *flags.split()]) == 0
    columns = json.loads(Path(flags.split()[0]).read_text())["columns"]
    assert [column["value"] for column in columns] == pytest.approx([60, 20, 20])


def test_a_solve_without_a_basis_says_so(capsys):
    Path("model.mps").write_text(WORKSHOP.replace("ENDATA", " LO market desks 30\nENDATA"))
    assert main(["solve", "model.mps", "--write-basis", "a.bas"]) == 3
    assert "a.bas is not written" in capsys.readouterr().err
    assert not Path("a.bas").exists()


@pytest.mark.parametrize(
    ("command", "code", "cause"),
    [
        ("solve model.mps --write-solution out.txt", 2, "--solution-format"),
        ("solve model.mps --solution-format csv", 2, "needs --write-solution"),
        ("solve model.mps --write-solution absent/out.csv", 1, "cannot write"),
        ("solve model.mps --write-basis .", 1, "cannot write"),
        ("solve model.mps --write-basis new/", 2, "needs a file name"),
        ("solve model.mps --write-basis -", 2, "needs a file name"),
        ("solve model.mps --write-basis ./model.mps", 2, "would overwrite the model"),
        ("solve model.mps --write-basis a.csv --write-solution a.csv", 2, "would overwrite"),
        ("solve model.mps --basis model.mps", 1, "model.mps, line 11"),
        ("solve model.mps --basis absent.bas", 1, "absent.bas"),
        ("info model.mps --encoding morse", 2, "not a text encoding"),
        ("info model.mps --max-expanded-bytes lots", 2, "not a size"),
        ("info model.mps --max-expanded-bytes 0G", 2, "not a size"),
        ("convert absent.mps out.txt", 2, "--format"),
        ("convert absent.mps absent/out.lp", 1, "cannot write"),
        ("convert absent.mps out.lp", 1, "absent.mps"),
    ],
)
def test_a_mistake_is_one_line_before_any_work(command, code, cause, monkeypatch, capsys):
    monkeypatch.setattr(_solve, "solve", lambda *_, **__: pytest.fail("the solve began"))
    assert main(command.split()) == code
    out, err = capsys.readouterr()
    (line,) = err.splitlines()
    assert cause in line
    assert out == ""
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("model.mps", WORKSHOP)]


def test_convert_feeds_solve_through_the_standard_streams(monkeypatch, capsys, run_json):
    def feed(content):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))

    feed(gzip.compress(WORKSHOP.encode("utf-16")))
    assert main(["convert", "-", "-"]) == 0
    feed(capsys.readouterr().out.encode())
    assert run_json("solve -")["objective"] == pytest.approx(6500)


def test_convert_follows_the_name_unless_given_a_format():
    assert main(["convert", "model.mps", "out.lp.gz"]) == 0
    assert main(["convert", "model.mps", "out.mps", "--format", "lp"]) == 0
    assert gzip.decompress(Path("out.lp.gz").read_bytes()) == Path("out.mps").read_bytes()
    assert "subject to" in Path("out.mps").read_text().lower()


def test_convert_takes_the_encoding():
    Path("model.mps").write_text(WORKSHOP.replace("tables", "столы"), "cp1251")
    assert main(["convert", "model.mps", "model.mps", "--encoding", "cp1251"]) == 0
    assert cs.read("model.mps").col_names == ("chairs", "столы", "desks")


@pytest.mark.parametrize("command", ["info big.gz", "convert big.gz -", "solve model.mps --basis basis.gz"])
def test_the_limit_on_expansion_can_be_set(command, capsys):
    Path("big.gz").write_bytes(gzip.compress(b"\n" * 2048 + WORKSHOP.encode()))
    Path("basis.gz").write_bytes(gzip.compress(b"\n" * 2048 + b"ENDATA"))
    assert main([*command.split(), "--max-expanded-bytes", "2k"]) == 1
    assert (
        "2,048 bytes; to read it, raise max_expanded_bytes (--max-expanded-bytes" in capsys.readouterr().err
    )
    for size in ("10000", "0.5M", "inf"):
        assert main([*command.split(), "--max-expanded-bytes", size]) == 0


def test_info_gives_sizes_and_ranges(run_json, capsys):
    document = run_json("info model.mps")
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
    assert list(document["ranges"].values()) == [[1, 25], [45, 110], [1200, 1300], [20, 20]]
    assert (document["sense"], document["warnings"]) == ("maximize", [])
    assert main(["info", "model.mps"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert {"Rows        1 lower only, 2 upper only", "Matrix      1 to 25"} <= set(lines)


@pytest.mark.parametrize(
    ("old", "new", "doubt"),
    [
        ("seating             -2", "seating -2e-9", "in the matrix run from 2e-09 to 25"),
        ("desks               20", "desks 1e12", "1e+12 in the column bounds is large"),
        ("desks               20", "desks 1e-9", "1e-09 in the column bounds is below"),
    ],
)
def test_info_warns_about_scaling(old, new, doubt, capsys):
    Path("model.mps").write_text(WORKSHOP.replace(old, new))
    assert main(["info", "model.mps"]) == 0
    assert doubt in capsys.readouterr().out.splitlines()[-1]


def test_info_on_a_model_without_numbers(run_json):
    Path("model.mps").write_text("NAME\nROWS\n N cost\nCOLUMNS\n x cost 0\nENDATA\n")
    assert set(run_json("info model.mps")["ranges"].values()) == {None}
