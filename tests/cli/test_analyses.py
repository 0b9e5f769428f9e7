import json
from pathlib import Path

import pytest

from cysimplex.cli import _analyses, main

WORKSHOP = str(Path(__file__).parents[2] / "examples" / "workshop.mps")


@pytest.fixture
def infeasible(tmp_path):
    path = tmp_path / "infeasible.mps"
    path.write_text(
        "NAME\nROWS\n N cost\n L spare\n G demand\nCOLUMNS\n y spare 1\n x demand 1 spare 1\n"
        "RHS\n rhs demand 3 spare 9\nBOUNDS\n UP bound x 2\nENDATA\n"
    )
    return str(path)


def test_ranging_and_trace_follow_the_result(capsys):
    assert main(["solve", WORKSHOP, "--ranging", "--trace", "--pricing", "bland"]) == 0
    out = capsys.readouterr().out
    assert out.index("Status") < out.index("step 1, primal") < out.index("obj at lower")


def test_analyses_join_the_json_object(capsys):
    assert main(["solve", WORKSHOP, "--ranging", "--trace", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert len(document["trace"]["steps"]) == document["iterations"] + 1
    assert len(document["ranging"]["costs"]) == 3


def test_an_infeasible_set_by_name(infeasible, capsys):
    assert main(["solve", infeasible, "--iis"]) == 3
    assert "demand: x >= 3\n  x <= 2\n" in capsys.readouterr().out
    assert main(["solve", infeasible, "--iis", "--json"]) == 3
    expected = {"rows": ["demand"], "lower_bounds": [], "upper_bounds": ["x"], "irreducible": True}
    assert json.loads(capsys.readouterr().out)["iis"] == expected


def test_an_analysis_that_does_not_suit_the_status_is_skipped_with_a_word(infeasible, capsys):
    assert main(["solve", infeasible, "--ranging"]) == 3
    assert "--ranging needs the status optimal" in capsys.readouterr().err
    assert main(["solve", WORKSHOP, "--iis", "--json"]) == 0
    captured = capsys.readouterr()
    assert "iis" not in json.loads(captured.out) and "--iis needs" in captured.err


@pytest.mark.parametrize("error", [TimeoutError, RuntimeError])
def test_a_failed_search_for_a_set_is_one_line_and_keeps_the_result(error, infeasible, monkeypatch, capsys):
    def fail(problem, **options):
        raise error("not proved")

    monkeypatch.setattr(_analyses, "iis", fail)
    assert main(["solve", infeasible, "--iis", "--json"]) == 3
    out, err = capsys.readouterr()
    assert json.loads(out)["status"] == "infeasible"
    assert err == "cysimplex: warning: --iis found no set: not proved\n"
