import json
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import cysimplex as cs
from cysimplex.cli import main
from tests.support.programs import run as run_program

pytest.importorskip("gmpy2")

THIRD = "min\n obj: x + 2 y\nst\n r: 3 x + y >= 1\nend\n"
INFEASIBLE = "min\n obj: x\nst\n r: 3 x >= 1\n s: 6 x <= 1\nend\n"
UNBOUNDED = "max\n obj: x\nst\n r: 3 x - y = 1\nend\n"
INTEGER = THIRD.replace("end", "general\n x\nend")
QUADRATIC = THIRD.replace("2 y", "2 y + [ 2 x ^ 2 ] / 2")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Returns the exit code, the output and the errors."""
    monkeypatch.chdir(tmp_path)

    def command(line, model=None):
        if model is not None:
            Path("m.lp").write_text(model)
        return main(line.split()), *capsys.readouterr()

    return command


def test_the_report_has_fractions(run):
    code, output, errors = run("solve m.lp --exact", THIRD)
    lines = [line.split() for line in output.splitlines()]
    assert (code, errors) == (0, "")
    for line in "Objective 1/3", "Rounded 0.333333333333", "x 1/3 0", "y 0 5/3", "r 1 1/3":
        assert line.split() in lines


def test_json_has_fractions_as_strings(run):
    found = json.loads(run("solve m.lp --exact --json --values on", THIRD)[1])
    assert (found["exact"], found["objective"], found["duals"]) == (True, "1/3", {"r": "1/3"})
    assert found["values"] == {"x": "1/3", "y": "0"}
    assert json.loads(run("solve m.lp --json")[1])["exact"] is False


def test_an_infeasible_model_shows_its_ray(run):
    assert run("solve m.lp --exact", INFEASIBLE)[1].split()[-6:-4] == ["Row", "Ray"]
    ray = json.loads(run("solve m.lp --exact --json --values on")[1])["dual_ray"]
    r, s = Fraction(ray["r"]), Fraction(ray["s"])
    assert r > 0 > s and 3 * r + 6 * s <= 0 < r + s


@pytest.mark.parametrize("format", ["json", "csv", "sol"])
@pytest.mark.parametrize(("model", "code"), [(THIRD, 0), (INFEASIBLE, 3), (UNBOUNDED, 4)])
def test_what_solve_writes_is_verified(run, model, code, format):
    assert run(f"solve m.lp --exact --write-solution a.{format}", model)[0] == code
    code, output, _ = run(f"verify m.lp a.{format} --json --strict")
    found = json.loads(output)
    assert found["exact"] and not found["failed"]
    assert (code, found["verdict"] == "proved") == ((8, False) if format == "sol" else (0, True))


@pytest.mark.parametrize("step", [Fraction(1, 10**40), Fraction(-1, 10**40)])
@pytest.mark.parametrize(
    ("part", "field", "statement"),
    [
        ("columns", "value", "optimal"),
        ("rows", "dual", "optimal"),
        ("columns", "dual", "reduced_costs"),
        ("rows", "value", "row_activity"),
        (None, "objective", "objective"),
    ],
)
def test_any_number_that_is_wrong_by_1e_minus_40_fails(run, part, field, statement, step):
    run("solve m.lp --exact --write-solution a.json", THIRD)
    document = json.loads(Path("a.json").read_text())
    holder = document[part][0] if part else document
    holder[field] = str(Fraction(holder[field]) + step)
    Path("a.json").write_text(json.dumps(document))
    code, output, _ = run("verify m.lp a.json --json --primal-tolerance 1 --dual-tolerance 1")
    failed = json.loads(output)["failed"]
    assert code == 7 and (statement in failed if statement == "optimal" else failed == [statement])
    assert "FAILS" in run("verify m.lp a.json")[1]


def test_digits_count_as_written_unless_binary(run):
    digits = "0.1000000000000000000000001"
    model = THIRD.replace("3 x + y >= 1", f"x + y >= {digits}")
    for flag, expected in ("", Fraction(digits)), ("--binary", Fraction(0.1)):
        output = run(f"solve m.lp --exact --json --write-solution a.csv {flag}", model)[1]
        assert Fraction(json.loads(output)["objective"]) == expected
        code, output, _ = run("verify m.lp a.csv --strict")
        assert code == 0 and ("binary values" in output) == bool(flag)


def test_an_answer_of_more_than_4300_digits(run):
    """Each column is 3e299 times the one before it."""
    rows = "".join(f" r{k}: x{k + 1} - 3e299 x{k} = 0\n" for k in range(20))
    model = f"min\n obj: x20\nst\n first: 7 x0 = 1\n{rows}end\n"
    limit, text = sys.get_int_max_str_digits(), f"{Decimal((3 * 10**299) ** 20)}/7"
    code, output, _ = run("solve m.lp --exact --values on --write-solution a.json", model)
    assert code == 0 and len(text) > 5000
    assert output.count(text) == 3  # the objective, x20 and the first row's price
    assert json.loads(run("solve m.lp --exact --json")[1])["objective"] == text
    code, output, _ = run("verify m.lp a.json --strict")
    assert code == 0 and text in output and sys.get_int_max_str_digits() == limit


def test_the_basis_is_saved_and_read(run):
    run("solve m.lp --exact --write-basis b.bas", THIRD)
    assert "XL x" in Path("b.bas").read_text()
    assert json.loads(run("solve m.lp --exact --basis b.bas --json")[1])["iterations"] == 0


def test_the_time_limit_and_the_log(run, caplog):
    code, output, _ = run("solve m.lp --exact --time-limit 0 --write-solution a.json --verbose", THIRD)
    assert code == 5 and "time_limit" in output and "exactly" in caplog.text
    assert run("verify m.lp a.json")[0] == 8


def test_ctrl_c_writes_nothing(run, monkeypatch):
    def interrupt_the_real_solve(solver, **options):
        if solver.problem.col_names:
            raise KeyboardInterrupt
        return solve(solver, **options)

    solve = cs.Solver.solve
    monkeypatch.setattr(cs.Solver, "solve", interrupt_the_real_solve)
    code, _, errors = run("solve m.lp --exact --write-solution a.json", THIRD)
    assert (code, errors) == (130, "cysimplex: error: interrupted\n") and not Path("a.json").exists()


@pytest.mark.parametrize(("model", "named"), [(INTEGER, "integer columns"), (QUADRATIC, "quadratic term Q")])
def test_what_is_not_an_lp_is_refused_by_name(run, model, named):
    run("solve m.lp --exact --write-solution a.json", THIRD)
    for line in "solve m.lp --exact", "verify m.lp a.json":
        code, output, errors = run(line, model)
        assert (code, output) == (1, "") and named in errors


def test_the_relaxation(run):
    found = json.loads(run("solve m.lp --exact --relax --json --write-solution a.json", INTEGER)[1])
    assert (found["objective"], found["relaxed"]) == ("1/3", True)
    assert run("verify m.lp a.json --relax --strict")[0] == 0


@pytest.mark.parametrize(
    "flag",
    ["--method dual", "--primal-tolerance 1e-9", "--gap 0", "--start a.sol", "--ranging", "--iis", "--trace"],
)
def test_a_flag_that_does_not_apply_is_refused_before_the_model_is_read(run, flag):
    code, _, errors = run(f"solve missing.lp --exact {flag}")
    assert code == 2 and f"{flag.split()[0]} cannot be used with --exact" in errors


def test_binary_needs_exact(run):
    assert run("solve missing.lp --binary") == (2, "", "cysimplex: error: --binary needs --exact\n")


def test_without_gmpy2_only_what_is_exact_fails_and_names_the_extra(run):
    run("solve m.lp --exact --write-solution exact.json", THIRD)
    lines = ["solve m.lp --write-solution a.json", "verify m.lp a.json"]
    lines += ["solve m.lp --exact", "verify m.lp exact.json"]
    code = (
        f"import os, sys; os.chdir({str(Path.cwd())!r})\n"
        "sys.modules['gmpy2'], sys.stderr = None, sys.stdout\n"
        f"from cysimplex.cli import main; print([main(line.split()) for line in {lines}])"
    )
    output = run_program(sys.executable, "-c", code)
    assert output.endswith("[0, 0, 1, 1]\n") and output.count("cysimplex[exact]") == 2
