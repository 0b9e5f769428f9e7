import io
import json
import shutil
import subprocess
from pathlib import Path

import pytest

import cysimplex as cs
from cysimplex.cli import main

NAMES = {"col_names": ["x", "y", "z"], "row_names": ["r", "s"]}
MODEL = {"c": [-1, -3, 1], "A": [[2, 2, 1], [1, 0, 2]], "row_upper": [11, 9], "col_upper": 4, **NAMES}
LP = cs.Problem(**MODEL)  # the optimum is (1.5, 4, 0)
MIP = cs.Problem(**MODEL, integer=True)  # (1, 4, 0)
INFEASIBLE = cs.Problem([1], [[2]], row_upper=-1)
UNBOUNDED = cs.Problem([-1], [[2]], 1)


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def verify(capsys):
    """Returns the exit code and the JSON. Without a text, the file `answer` is already there."""

    def run(problem, text=None, *flags):
        cs.write(problem, "model.mps")
        if text is not None:
            Path("answer").write_text(text)
        capsys.readouterr()
        code = main(["verify", "model.mps", "answer", "--json", *flags])
        return code, json.loads(capsys.readouterr().out, parse_constant=pytest.fail)

    return run


@pytest.mark.parametrize("format", ["json", "csv"])
@pytest.mark.parametrize(
    ("problem", "claim"),
    [
        (LP, "optimal"),
        (cs.Problem(**MODEL, Q=[[2, 1, 0], [1, 2, 0], [0, 0, 0]]), "optimal"),
        (INFEASIBLE, "infeasible"),
        (UNBOUNDED, "unbounded"),
    ],
)
def test_our_own_proofs_hold(verify, format, problem, claim):
    cs.write_solution(problem, cs.solve(problem), "answer", format=format)
    code, found = verify(problem, None, "--strict")
    assert (code, found["verdict"], found["claim"]) == (0, "proved", claim) and claim in found["proved"]


@pytest.mark.parametrize("problem", [LP, MIP])
def test_values_alone_do_not_prove_an_optimum(verify, problem):
    cs.write_solution(problem, cs.solve(problem), "answer", format="sol")
    code, found = verify(problem)
    assert (code, found["verdict"]) == (0, "partly_proved")
    assert (found["proved"], found["unproved"]) == (["feasible", "objective"], ["optimal"])
    assert verify(problem, None, "--strict")[0] == 8


@pytest.mark.parametrize(
    ("problem", "text", "failed", "check", "amount"),
    [
        (LP, "x 2\ny 4\n", "feasible", "primal", 1),
        (LP, "=obj= -14\nx 1\ny 4\n", "objective", "objective", 1),
        (MIP, "x 1.25\n", "feasible", "integrality", 0.25),
        (cs.Problem(**MODEL, col_lower=2, semicontinuous=True), "x 0.5\n", "feasible", "semicontinuity", 0.5),
        (cs.Problem(**MODEL, sos=[cs.SOS(2, ["x", "y", "z"])]), "x 1\nz 2\n", "feasible", "ordered sets", 1),
        (LP, "Optimal - objective value -12\n0 r 8 0\n1 s 0 0\n1 y 4 0\n", "optimal", "complementarity", 4),
    ],
)
def test_a_wrong_answer_fails(verify, problem, text, failed, check, amount):
    code, found = verify(problem, text)
    assert (code, found["verdict"], found["failed"]) == (7, "failed", [failed])
    assert (found["checks"][check]["holds"], found["checks"][check]["value"]) == (False, amount)


@pytest.mark.parametrize("text", ["=infeas=\n", "solution status: unbounded\n", "# a comment\n"])
def test_a_claim_without_evidence_is_not_accepted(verify, text):
    code, found = verify(LP, text)
    assert (code, found["verdict"], found["proved"]) == (8, "unproved", [])


def test_flags_ease_the_checks(verify):
    assert verify(MIP, "x 1.25\n", "--relax")[0] == 0
    assert verify(MIP, "x 1.25\n", "--integer-tolerance=0.3")[0] == 0
    assert [verify(LP, "y 4.00001\n", *flags)[0] for flags in ([], ["--primal-tolerance=1e-4"])] == [7, 0]


@pytest.mark.parametrize(("objective", "notes"), [(-13, 1), (-20, 1), (-21, 0)])
def test_a_misread_constant_fails_with_a_note(verify, objective, notes):
    code, found = verify(cs.Problem(**MODEL, offset=7), f"=obj= {objective}\nx 1\ny 4\nz 0\n")
    assert (code, found["failed"]) == (7, ["objective"])
    assert ["constant 7" in note for note in found["notes"]] == [True] * notes


@pytest.mark.parametrize(("value", "is_rounding"), [("1.5000001", True), ("1.6", False)])
def test_a_failure_in_the_last_digit_is_not_called_wrong(verify, value, is_rounding):
    code, found = verify(LP, f"Optimal - objective value -13.5\n0 x {value} 0\n1 y 4 0\n")
    assert (code, any("8 digits" in note for note in found["notes"])) == (
        8 if is_rounding else 7,
        is_rounding,
    )
    assert "feasible" in found["unproved" if is_rounding else "failed"]


def test_overflow_fails_and_stays_strict_json(verify):
    assert verify(LP, "x 1e308\ny 1e308\n")[0] == 7


def test_the_report_names_the_culprit(capsys, monkeypatch):
    cs.write(LP, "model.mps")
    monkeypatch.setattr("sys.stdin", io.StringIO("x 2\ny 4\n"))
    assert main(["verify", "model.mps", "-"]) == 7
    out = capsys.readouterr().out
    assert "1.0e+00  FAILS  row 'r'" in out and "Failed      the point is not feasible" in out


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        (["-", "-"], 2, "standard input"),
        (["model.mps", "answer", "--primal-tolerance=nan"], 2, "finite"),
        (["model.mps", "missing"], 1, "missing"),
        (["model.mps", "answer"], 1, "no column named 'w'"),
    ],
)
def test_errors(capsys, arguments, code, cause):
    cs.write(LP, "model.mps")
    Path("answer").write_text("w 1\n")
    assert main(["verify", *arguments]) == code
    out, err = capsys.readouterr()
    assert not out and cause in err


@pytest.mark.parametrize("style", range(5), ids=["raw", "pretty", "glpsol", "glpsol-pretty", "sparse"])
@pytest.mark.parametrize(("problem", "objective"), [(LP, -13.5), (MIP, -13)])
def test_files_from_highs(verify, style, problem, objective):
    highs = pytest.importorskip("highspy").Highs()
    highs.silent()
    cs.write(problem, "model.mps")
    highs.readModel("model.mps")
    highs.run()
    highs.writeSolution("answer", style)
    if style == 3:
        with pytest.raises(cs.ModelFileError, match="report for people"):
            cs.read_solution("answer", problem)
        return
    code, found = verify(problem)
    assert (code, found["objective"], found["stated_objective"]) == (0, objective, objective)
    assert ("optimal" in found["proved"]) == (problem is LP and style != 4)


@pytest.mark.parametrize(
    ("command", "problem", "objective", "verdict"),
    [
        ("clp model.mps -solve -printingOptions all -solution answer", LP, -13.5, "proved"),
        ("clp model.mps -solve -solution answer", LP, -13.5, "partly_proved"),
        ("glpsol --freemps model.mps --write answer", LP, -13.5, "proved"),
        ("glpsol --freemps model.mps --write answer", MIP, -13, "partly_proved"),
    ],
)
def test_files_from_other_programs(verify, command, problem, objective, verdict):
    if shutil.which(command.split()[0]) is None:
        pytest.skip("the program is not installed")
    cs.write(problem, "model.mps")
    subprocess.run(command.split(), check=True, capture_output=True)
    code, found = verify(problem)
    assert (code, found["objective"], found["verdict"]) == (0, objective, verdict)
