import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import cysimplex as cs
from cysimplex.cli import _solve, main
from cysimplex.cli._exit_codes import ExitCode

ROOT = Path(__file__).parents[2]
WORKSHOP = str(ROOT / "examples" / "workshop.mps")


def test_version_names_the_instruction_set(capsys):
    assert main(["--version"]) == 0
    pattern = rf"cysimplex {re.escape(cs.__version__)} \(instruction set: (avx2|portable)\)\n"
    assert re.fullmatch(pattern, capsys.readouterr().out)


@pytest.mark.parametrize("command", [[], ["solve"], ["convert"], ["info"], ["benchmark"]])
def test_help_lists_the_exit_codes(command, capsys):
    assert main([*command, "--help"]) == 0
    assert "3 infeasible" in " ".join(capsys.readouterr().out.split())


def test_the_manual_lists_every_exit_code():
    listed = re.findall(r"^\| (\d+) \|", (ROOT / "docs" / "cli.md").read_text("utf-8"), re.MULTILINE)
    assert list(map(int, listed)) == list(ExitCode)


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["optimise"],
        ["solve"],
        ["solve", WORKSHOP, "--method", "barrier"],
        ["solve", WORKSHOP, "--seed", "one"],
        ["solve", WORKSHOP, "--time-limit", "-1"],
    ],
)
def test_a_usage_error_is_one_line(arguments, capsys):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert re.fullmatch(r"cysimplex: error: .+\n", err)
    assert out == ""


@pytest.mark.parametrize(
    ("error", "code", "text"),
    [
        (KeyboardInterrupt(), 130, "interrupted"),
        (MemoryError(), 1, "out of memory"),
        (RuntimeError("two\nlines"), 1, "unexpected RuntimeError: two lines"),
    ],
)
def test_an_exception_during_the_solve_is_one_line(error, code, text, monkeypatch, capsys):
    def fail(problem, **options):
        raise error

    monkeypatch.setattr(_solve, "solve", fail)
    assert main(["solve", WORKSHOP]) == code
    assert capsys.readouterr().err == f"cysimplex: error: {text}\n"


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe as another error")
@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_a_closed_pipe_ends_the_command_quietly(flags, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)  # buffered output fails again at exit
    read_end, write_end = os.pipe()
    os.close(read_end)
    with open(write_end, "wb") as pipe:
        command = [sys.executable, "-m", "cysimplex", "solve", WORKSHOP, *flags]
        result = subprocess.run(command, stdout=pipe, stderr=subprocess.PIPE)
    assert (result.returncode, result.stderr) == (141, b"")


def test_the_exit_code_needs_no_output_streams(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert main(["solve", WORKSHOP]) == 0


def test_solving_imports_no_extra():
    script = (
        "import sys; from cysimplex.cli import main; main(['solve', sys.argv[1]]);"
        "print({'cylp', 'highspy', 'matplotlib', 'ortools', 'pooch', 'tqdm'} & set(sys.modules))"
    )
    result = subprocess.run([sys.executable, "-c", script, WORKSHOP], capture_output=True, text=True)
    assert result.stdout.splitlines()[-1] == "set()"
