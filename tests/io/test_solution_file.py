import csv
import dataclasses
import gzip
import io
import json

import numpy as np
import pytest

import cysimplex as cs
from cysimplex.io._solution_file import write_solution

PROBLEM = cs.Problem([1, 2], [[3, 3]], row_lower=1, name="pair", row_names=["need"], col_names=["x", "é"])


def written(problem, format, solution=None):
    stream = io.StringIO()
    write_solution(problem, solution or cs.solve(problem), stream, format=format)
    return stream.getvalue()


def as_json(problem, solution=None):
    return json.loads(written(problem, "json", solution), parse_constant=pytest.fail)


def as_csv(problem):
    return list(csv.DictReader(io.StringIO(written(problem, "csv"), newline="")))


def test_json_holds_the_solution_to_the_last_bit():
    solution = cs.solve(PROBLEM)
    document = as_json(PROBLEM, solution)
    assert (document["format_version"], document["status"], document["sense"]) == (1, "optimal", "minimize")
    assert document["objective"] == solution.objective
    assert document["columns"] == [
        {"name": "x", "value": solution.x[0], "dual": 0, "basis": "basic", "ray": None},
        {"name": "é", "value": 0, "dual": solution.reduced_costs[1], "basis": "lower", "ray": None},
    ]
    assert document["rows"] == [
        {"name": "need", "value": 1, "dual": solution.row_duals[0], "basis": "lower", "ray": None}
    ]


def test_csv_holds_the_status_and_every_line():
    table = as_csv(PROBLEM)
    assert [(line["kind"], line["name"], line["basis"]) for line in table] == [
        ("objective", "optimal", ""),
        ("column", "x", "basic"),
        ("column", "é", "lower"),
        ("row", "need", "lower"),
    ]
    assert [float(line["value"]) for line in table] == pytest.approx([1 / 3, 1 / 3, 0, 1], abs=1e-15)


def test_rays_are_written_under_default_names():
    (row,) = as_json(cs.Problem([1], [[1]], row_upper=-1))["rows"]
    assert (row["name"], row["ray"]) == ("R0", -1)
    (column,) = as_json(cs.Problem([-1], None))["columns"]
    assert (column["name"], column["ray"]) == ("C0", 1)


def test_numbers_that_are_not_finite_are_null():
    broken = dataclasses.replace(cs.solve(PROBLEM), objective=np.inf, x=np.array([np.nan, -np.inf]))
    document = as_json(PROBLEM, broken)
    assert [document["objective"], *(column["value"] for column in document["columns"])] == [None] * 3


def test_a_name_like_a_formula_stays_text():
    marked, plain = ["=1+1", "+a", "-a", "@a", " =a", "\ta", "\ra", "'a"], ["a-b", 'a,"b"', "a\nb"]
    problem = cs.Problem([1] * 11, None, col_lower=-2, col_names=marked + plain)
    columns = as_csv(problem)[1:]
    assert [line["name"] for line in columns] == ["'" + name for name in marked] + plain
    assert {line["value"] for line in columns} == {"-2.0"}
    assert [line["name"] for line in as_json(problem)["columns"]] == marked + plain


def test_the_name_gives_format_and_compression(tmp_path):
    write_solution(PROBLEM, cs.solve(PROBLEM), tmp_path / "out.CSV.gz")
    assert gzip.decompress((tmp_path / "out.CSV.gz").read_bytes()).decode() == written(PROBLEM, "csv")


@pytest.mark.parametrize(
    ("problem", "format", "cause"),
    [
        (PROBLEM, None, "does not end in .json, .csv or .sol"),
        (PROBLEM, "xml", "not 'xml'"),
        (cs.Problem([1], [[1]]), "csv", "has 2 columns, and the problem has 1"),
    ],
)
def test_a_refusal_leaves_the_file_as_it_was(problem, format, cause, tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("before")
    with pytest.raises(ValueError, match=cause):
        write_solution(problem, cs.solve(PROBLEM), path, format=format)
    assert path.read_text() == "before"


def test_an_integer_solution_has_its_bound_and_a_relaxation_is_marked():
    problem = cs.Problem([1], [[2]], row_lower=1, integer=True)
    keys = "objective", "bound", "gap", "nodes", "relaxed"
    assert [as_json(problem)[key] for key in keys] == [1, 1, 0, 1, False]
    assert [as_json(problem, cs.solve(problem, relax=True))[key] for key in keys] == [
        0.5,
        None,
        None,
        0,
        True,
    ]
    assert [(line["kind"], float(line["value"]), line["dual"]) for line in as_csv(problem)] == [
        *(("objective", 1, ""), ("bound", 1, ""), ("gap", 0, ""), ("nodes", 1, "")),
        *(("column", 1, ""), ("row", 2, "")),
    ]
    assert as_json(cs.Problem([1], [[2]], 1, 1, integer=True))["bound"] is None


@pytest.mark.parametrize("num_cols", [1, 4096, 4097])
def test_json_is_indented_across_batches(num_cols):
    names = [f'}},\n      {{"{col}' for col in range(num_cols)]
    text = written(cs.Problem(np.ones(num_cols), None, col_names=names), "json")
    assert text == json.dumps(json.loads(text), indent=2) + "\n"
    assert [column["name"] for column in json.loads(text)["columns"]] == names
