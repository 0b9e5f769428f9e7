import json
import subprocess
import sys
from math import inf
from xml.etree import ElementTree

import numpy as np
import pytest
from pytest import approx

import cysimplex as cs
from cysimplex.analysis import ranging


def ranged(problem):
    return ranging(problem, cs.solve(problem))


def gadgets(**names):
    A = [[1, 2], [1, 1], [2, 1]]
    return ranged(cs.Problem([5, 4], A, row_upper=[120, 70, 100], maximize=True, **names))


def test_text_has_a_summary_and_three_aligned_tables():
    summary, costs, rows, bounds = str(gadgets(row_names=["metal", "labour", "paint"])).split("\n\n")
    assert summary == "Maximum 310: unique, not degenerate"
    assert rows.splitlines() == [
        "Rows",
        "name    status  activity  dual  rhs  lower     upper  obj at lower  obj at upper",
        "metal   basic        110     0  120    110       inf           310           310",
        "labour  upper         70     3   70     50  73.33333           250           320",
        "paint   upper        100     1  100     90       140           300           350",
    ]
    assert costs.splitlines()[2].split() == ["C0", "basic", "30", "0", "5", "4", "8", "280", "400"]
    assert bounds.splitlines()[3].split() == ["C1", "basic", "40", "0", "0", "-inf", "40", "310", "310"]


def test_text_of_fixed_and_free_columns_without_rows():
    problem = cs.Problem([1, 0], None, col_lower=[2, None], col_upper=[2, None], col_names=["a\nb", "c"])
    summary, _, bounds = str(ranged(problem)).split("\n\n")
    assert summary == "Minimum 2: not unique, not degenerate"
    assert bounds.splitlines()[2].split()[:2] == [r"'a\nb'", "fixed"]
    assert bounds.splitlines()[3].split()[:5] == ["c", "zero", "0", "0", "-"]


def test_html_escapes_names():
    names = ["<b>bold</b>", "R&D"]
    page = ElementTree.fromstring(f"<div>{gadgets(col_names=names)._repr_html_()}</div>")
    assert [table.findtext("caption") for table in page.iter("table")] == ["Costs", "Rows", "Column bounds"]
    assert [row[0].text for row in page.find("table/tbody")] == names
    assert page.find(".//b") is None


def test_html_says_when_it_cuts_a_table_short():
    html = ranged(cs.Problem(np.ones(300), None))._repr_html_()
    assert "Costs (the first 200 of 300)" in html
    assert "C199" in html and "C200" not in html


def test_the_dict_is_strict_json():
    report = json.loads(json.dumps(gadgets().to_dict(), allow_nan=False))
    assert (report["objective"], report["is_unique"], report["is_degenerate"]) == (310, True, False)
    line = {"name": "R0", "status": "basic", "activity": 110, "dual": 0, "rhs": 120}
    line |= {"lower": 110, "upper": None, "objective_at_lower": 310, "objective_at_upper": 310}
    assert report["rows"][0] == approx(line)
    assert len(report["costs"]) == len(report["bounds"]) == 2


def test_frames_are_indexed_by_name():
    pytest.importorskip("pandas")
    frames = gadgets(col_names=["widgets", "gizmos"]).to_frames()
    assert list(frames) == ["costs", "rows", "bounds"]
    assert frames["costs"].loc["widgets", ["lower", "upper"]].tolist() == approx([4, 8])
    assert frames["rows"]["upper"].tolist() == approx([inf, 220 / 3, 140])


def test_frames_without_pandas_name_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match=r"cysimplex\[pandas\]"):
        gadgets().to_frames()


def test_a_report_loads_neither_scipy_nor_pandas():
    code = (
        "import sys, cysimplex as cs; from cysimplex.analysis import ranging\n"
        "p = cs.Problem([1, 1], [[1, 1]], row_lower=1); str(ranging(p, cs.solve(p)))\n"
        "print({'scipy', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
